package org.tripline.ethernet.linux;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Native;
import java.nio.ByteBuffer;
import java.util.LinkedHashSet;
import java.util.Set;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.MacAddress;

/**
 * Ties a packet socket to whichever interface has a name. When an interface is deleted, the kernel
 * unbinds the socket and forgets its memberships, but keeps its ring and its filter. So the same
 * socket is bound again, and its loop has nothing to change.
 *
 * <p>Any thread but a loop's may use it, since it can wait for the kernel.
 */
@SuppressWarnings("ByteBufferBackingArray") // Libc.struct gives whole heap buffers
final class Binding {
  /** Stands for every multicast address among the groups. */
  static final MacAddress ALL_GROUPS = new MacAddress(-1);

  private static final int PACKET_ADD_MEMBERSHIP = 1;
  private static final int PACKET_DROP_MEMBERSHIP = 2;
  private static final short JOIN_ONE = 0;
  private static final short JOIN_ALL = 2;
  private static final int ENODEV = 19;
  private static final int ETH_P_ALL = 3;

  // Requests with a struct ifreq, whose answer follows the name.
  private static final int SIOCGIFFLAGS = 0x8913;
  private static final int SIOCGIFHWADDR = 0x8927;
  private static final int SIOCGIFINDEX = 0x8933;
  private static final int REQUEST_BYTES = 40;
  private static final int ANSWER_AT = 16;
  private static final int IFF_UP = 1;
  private static final int ARPHRD_ETHER = 1;
  private static final int ARPHRD_LOOPBACK = 772;

  /** In struct sockaddr_ll. */
  private static final int INDEX_AT = 4;

  private final int fd;
  private final String name;
  private final Set<MacAddress> groups = new LinkedHashSet<>();
  private MacAddress address;

  /** Of the interface that the groups were joined on. */
  private int index;

  /** False from when an attempt to attach begins until one succeeds. */
  private boolean whole = true;

  private boolean released;

  Binding(int fd, String name) {
    this.fd = fd;
    this.name = name;
    // Bound to a single EtherType, the socket would not be told the VLAN.
    address = PacketSocket.bind(fd, name, ETH_P_ALL);
    index = socketName().getInt(INDEX_AT);
  }

  synchronized MacAddress address() {
    return address;
  }

  /** While the interface is away, the group is only noted. */
  synchronized void join(MacAddress group) {
    if (whole && !groups.contains(group)) {
      int result = setMembership(PACKET_ADD_MEMBERSHIP, group);
      if (result == -1 && Native.getLastError() != ENODEV) {
        Libc.check(result, "join a multicast group on " + name);
      }
    }
    groups.add(group);
  }

  synchronized InterfaceState look() {
    ByteBuffer request = request();
    if (released || !ask(SIOCGIFINDEX, request)) {
      return InterfaceState.GONE;
    }
    // A new interface may have the old one's index, so the kernel is asked what we are bound to.
    ByteBuffer bound = socketName();
    if (!whole || bound.getInt(INDEX_AT) != request.getInt(ANSWER_AT)) {
      return InterfaceState.DETACHED;
    }
    if (!ask(SIOCGIFFLAGS, request)) {
      return InterfaceState.GONE;
    }
    // udev often sets the address just after the interface appears.
    address = new MacAddress(BigEndian.unsigned(bound.array(), PacketSocket.MAC_AT, 6));
    // Going down leaves an error, which would cost a loop that spins its next frame.
    Libc.getsockopt(
        fd, PacketSocket.SOL_SOCKET, PacketSocket.SO_ERROR, new int[1], new int[] {Integer.BYTES});
    return (request.getShort(ANSWER_AT) & IFF_UP) == 0 ? InterfaceState.DOWN : InterfaceState.UP;
  }

  synchronized void attach() {
    ByteBuffer request = request();
    if (released || !ask(SIOCGIFHWADDR, request)) {
      return;
    }
    int kind = request.getChar(ANSWER_AT);
    if (kind != ARPHRD_ETHER && kind != ARPHRD_LOOPBACK) {
      throw new IllegalStateException("it is not an Ethernet interface");
    }
    whole = false;
    // An interface that was only renamed still has them.
    groups.forEach(group -> setMembership(PACKET_DROP_MEMBERSHIP, group));
    address = PacketSocket.bind(fd, name, ETH_P_ALL);
    index = socketName().getInt(INDEX_AT);
    for (MacAddress group : groups) {
      Libc.check(setMembership(PACKET_ADD_MEMBERSHIP, group), "join a multicast group on " + name);
    }
    whole = true;
  }

  /** After this the descriptor may be closed, and its number be another file's. */
  synchronized void release() {
    released = true;
    whole = false;
  }

  private int setMembership(int option, MacAddress group) {
    ByteBuffer value = Libc.struct(16).putInt(index);
    if (group.equals(ALL_GROUPS)) {
      value.putShort(JOIN_ALL);
    } else {
      value.putShort(JOIN_ONE).putShort((short) 6).put(group.bytes());
    }
    return Libc.setsockopt(fd, PacketSocket.SOL_PACKET, option, value.array(), value.capacity());
  }

  private ByteBuffer socketName() {
    ByteBuffer bound = Libc.struct(PacketSocket.ADDRESS_BYTES);
    Libc.check(
        Libc.getsockname(fd, bound.array(), new int[] {bound.capacity()}),
        "read what the socket is bound to");
    return bound;
  }

  private ByteBuffer request() {
    return Libc.struct(REQUEST_BYTES).put(name.getBytes(UTF_8));
  }

  /** False if no interface has the name. It asks on our own socket, so it needs no descriptor. */
  private boolean ask(int question, ByteBuffer request) {
    int result = Libc.ioctl(fd, question, request.array());
    if (result == -1 && Native.getLastError() == ENODEV) {
      return false;
    }
    Libc.check(result, "ask about " + name);
    return true;
  }
}
