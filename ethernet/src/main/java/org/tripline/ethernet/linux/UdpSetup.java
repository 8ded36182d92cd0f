package org.tripline.ethernet.linux;

import static org.tripline.ethernet.linux.PacketSocket.SOL_SOCKET;
import static org.tripline.ethernet.linux.SocketAddresses.isIpv6;
import static org.tripline.ethernet.linux.SocketAddresses.text;

import com.sun.jna.Native;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import org.tripline.input.BadInputException;

/**
 * Opens and binds a UDP socket, or says why it cannot.
 *
 * @param interfaceIndex for multicast; 0 leaves it to the routing table
 */
@SuppressWarnings("ByteBufferBackingArray") // Libc.struct gives whole heap buffers
record UdpSetup(
    InetSocketAddress listen,
    List<InetSocketAddress> sendTo,
    int interfaceIndex,
    int dscp,
    int timeToLive) {
  private static final int SOCK_DGRAM = 2;
  private static final int SO_REUSEADDR = 2;
  private static final int SO_SNDBUF = 7;
  private static final int SO_RCVBUF = 8;
  private static final int SO_RCVBUFFORCE = 33;

  private static final int SOL_IP = 0;
  private static final int IP_TOS = 1;
  private static final int IP_TTL = 2;
  private static final int IP_MULTICAST_IF = 32;
  private static final int IP_MULTICAST_TTL = 33;
  private static final int IP_MULTICAST_LOOP = 34;
  private static final int IP_ADD_MEMBERSHIP = 35;
  private static final int IP_MULTICAST_ALL = 49;

  private static final int SOL_IPV6 = 41;
  private static final int IPV6_UNICAST_HOPS = 16;
  private static final int IPV6_MULTICAST_IF = 17;
  private static final int IPV6_MULTICAST_HOPS = 18;
  private static final int IPV6_MULTICAST_LOOP = 19;
  private static final int IPV6_ADD_MEMBERSHIP = 20;
  private static final int IPV6_V6ONLY = 26;
  private static final int IPV6_TCLASS = 67;

  private static final int EACCES = 13;
  private static final int EINVAL = 22;
  private static final int EAFNOSUPPORT = 97;
  private static final int EADDRINUSE = 98;
  private static final int EADDRNOTAVAIL = 99;

  private static final int RECEIVE_BUFFER_BYTES = 4 << 20;

  /** More than the kernel queues for a neighbour that is silent, so that the others are served. */
  private static final int SEND_BUFFER_BYTES = 1 << 20;

  int open() {
    check();
    int family = isIpv6(listen) ? SocketAddresses.AF_INET6 : SocketAddresses.AF_INET;
    int fd = Libc.socket(family, SOCK_DGRAM | Libc.NONBLOCK_AND_CLOEXEC, 0);
    if (fd < 0 && Native.getLastError() == EAFNOSUPPORT) {
      throw cannotListen("IPv6 is switched off on this machine. Use IPv4 addresses.");
    }
    Libc.check(fd, "open a UDP socket");
    try {
      setBuffers(fd);
      if (isIpv6(listen)) {
        setIpv6(fd);
      } else {
        setIpv4(fd);
      }
      if (listensToGroup()) {
        set(fd, SOL_SOCKET, SO_REUSEADDR, 1);
        join(fd);
      }
      bind(fd);
      return fd;
    } catch (RuntimeException e) {
      Libc.close(fd);
      throw e;
    }
  }

  private void check() {
    if (dscp < 0 || dscp > 63) {
      throw new BadInputException("there is no DSCP " + dscp + ". Give 0 to 63.");
    }
    if (timeToLive < 1 || timeToLive > 255) {
      throw new BadInputException("there is no time to live " + timeToLive + ". Give 1 to 255.");
    }
    if (listen.isUnresolved()) {
      throw cannotListen("the name is unknown. Give an IP address.");
    }
    for (InetSocketAddress to : sendTo) {
      if (to.isUnresolved() || to.getPort() == 0 || to.getAddress().isAnyLocalAddress()) {
        throw new BadInputException(
            "cannot send to " + text(to) + ". Give the other end's IP address and port.");
      }
      if (isIpv6(to) != isIpv6(listen)) {
        throw new BadInputException(
            "cannot send to "
                + text(to)
                + " from "
                + text(listen)
                + ". Use IPv4 for both, or IPv6 for both.");
      }
    }
  }

  private boolean listensToGroup() {
    return listen.getAddress().isMulticastAddress();
  }

  /** Others on this machine hear what we send to a group, unless we would hear it ourselves. */
  private int loopsBack() {
    return sendTo.contains(listen) ? 0 : 1;
  }

  private static void setBuffers(int fd) {
    // Only CAP_NET_ADMIN may pass net.core.rmem_max; others get as much as that allows.
    if (!trySet(fd, SOL_SOCKET, SO_RCVBUFFORCE, Libc.struct(4).putInt(RECEIVE_BUFFER_BYTES))) {
      set(fd, SOL_SOCKET, SO_RCVBUF, RECEIVE_BUFFER_BYTES);
    }
    set(fd, SOL_SOCKET, SO_SNDBUF, SEND_BUFFER_BYTES);
  }

  private void setIpv4(int fd) {
    set(fd, SOL_IP, IP_TOS, dscp << 2);
    set(fd, SOL_IP, IP_TTL, timeToLive);
    set(fd, SOL_IP, IP_MULTICAST_TTL, timeToLive);
    set(fd, SOL_IP, IP_MULTICAST_LOOP, loopsBack());
    // Otherwise it would also hear what other sockets have joined, on any interface.
    set(fd, SOL_IP, IP_MULTICAST_ALL, 0);
    if (interfaceIndex != 0) {
      set(fd, SOL_IP, IP_MULTICAST_IF, Libc.struct(12).putInt(8, interfaceIndex));
    }
  }

  private void setIpv6(int fd) {
    set(fd, SOL_IPV6, IPV6_V6ONLY, 1);
    set(fd, SOL_IPV6, IPV6_TCLASS, dscp << 2);
    set(fd, SOL_IPV6, IPV6_UNICAST_HOPS, timeToLive);
    set(fd, SOL_IPV6, IPV6_MULTICAST_HOPS, timeToLive);
    set(fd, SOL_IPV6, IPV6_MULTICAST_LOOP, loopsBack());
    if (interfaceIndex != 0) {
      set(fd, SOL_IPV6, IPV6_MULTICAST_IF, interfaceIndex);
    }
  }

  private void join(int fd) {
    byte[] group = listen.getAddress().getAddress();
    boolean joined =
        isIpv6(listen)
            ? trySet(
                fd,
                SOL_IPV6,
                IPV6_ADD_MEMBERSHIP,
                Libc.struct(20).put(group).putInt(interfaceIndex))
            : trySet(
                fd,
                SOL_IP,
                IP_ADD_MEMBERSHIP,
                Libc.struct(12).put(group).putInt(8, interfaceIndex));
    if (!joined) {
      throw cannotListen(
          "the group cannot be joined ("
              + Libc.strerror(Native.getLastError())
              + "). Name the interface that carries it.");
    }
  }

  private void bind(int fd) {
    if (Libc.bind(fd, SocketAddresses.struct(listen, interfaceIndex), SocketAddresses.BYTES) == 0) {
      return;
    }
    int error = Native.getLastError();
    throw cannotListen(
        switch (error) {
          case EADDRINUSE -> "the UDP port is in use. Stop what uses it, or choose another port.";
          case EADDRNOTAVAIL ->
              "this machine has no such address. Give one that 'ip address' shows.";
          case EACCES ->
              "a port below 1024 needs the capability CAP_NET_BIND_SERVICE. Choose a higher port, or run from a systemd unit with AmbientCapabilities=CAP_NET_BIND_SERVICE.";
          case EINVAL -> "the address holds on one interface only. Name that interface.";
          default -> Libc.strerror(error) + ". Check the address and the port.";
        });
  }

  private BadInputException cannotListen(String problemAndCure) {
    return new BadInputException("cannot listen on " + text(listen) + ": " + problemAndCure);
  }

  private static void set(int fd, int level, int option, int value) {
    set(fd, level, option, Libc.struct(4).putInt(value));
  }

  private static void set(int fd, int level, int option, ByteBuffer value) {
    Libc.check(trySet(fd, level, option, value) ? 0 : -1, "set UDP option " + level + "/" + option);
  }

  private static boolean trySet(int fd, int level, int option, ByteBuffer value) {
    return Libc.setsockopt(fd, level, option, value.array(), value.capacity()) == 0;
  }
}
