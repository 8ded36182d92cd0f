package org.tripline.ethernet.linux;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.routable.Datagrams;
import org.tripline.ethernet.routable.Envelope;

/**
 * A Linux UDP socket that neither waits nor allocates. Once on a loop, it belongs to that loop. It
 * is never connected, so the kernel keeps ICMP errors from it.
 */
public final class UdpSocket implements Datagrams, LoopSocket, AutoCloseable {
  /** The loop then serves its other sockets and its tick, and comes back for the rest. */
  static final int MOST_PER_DRAIN = 64;

  /** More than the receive buffer holds, and still an end under a flood. */
  private static final int MOST_DISCARDED = 65_536;

  /** A datagram that is too long is cut to one octet too many, so that it is still refused. */
  private static final int BUFFER_BYTES = Envelope.LARGEST_BYTES + 1;

  private static final int SO_MEMINFO = 55;
  private static final int MEMINFO_DROPS_AT = 32;
  private static final int OPTION_BYTES = 36;

  // The native memory: an option and its length, a datagram, and the destinations.
  private static final int DATAGRAM_AT = 64;
  private static final int DESTINATIONS_AT = 2048;

  private final int fd;
  private final int destinations;
  private final Memory memory;
  private final ByteBuffer bytes;
  private final byte[] received = new byte[BUFFER_BYTES];
  private FrameHandler handler = (datagram, length, nowNanos) -> {};
  private int kernelsCount;
  private long drops;
  private boolean closed;

  /**
   * @param listen an address of this machine, the wildcard, or a group to join
   * @param multicastInterface where groups are joined and sent to; null follows the routing table
   */
  public UdpSocket(
      InetSocketAddress listen,
      List<InetSocketAddress> sendTo,
      @Nullable String multicastInterface,
      int dscp,
      int timeToLive) {
    int index = multicastInterface == null ? 0 : PacketSocket.indexOf(multicastInterface);
    fd = new UdpSetup(listen, sendTo, index, dscp, timeToLive).open();
    destinations = sendTo.size();
    memory = new Memory(destinationAt(destinations));
    bytes = memory.getByteBuffer(0, memory.size()).order(ByteOrder.nativeOrder());
    for (int i = 0; i < destinations; i++) {
      bytes.put(destinationAt(i), SocketAddresses.struct(sendTo.get(i), index));
    }
  }

  private static int destinationAt(int destination) {
    return DESTINATIONS_AT + destination * SocketAddresses.BYTES;
  }

  /** The port that it listens on, which the kernel chose if 0 was asked for. It allocates. */
  public int port() {
    byte[] name = new byte[SocketAddresses.BYTES];
    Libc.check(Libc.getsockname(fd, name, new int[] {name.length}), "read the UDP port");
    return BigEndian.uint16(name, SocketAddresses.PORT_AT);
  }

  @Override
  public boolean send(byte[] datagram, int length) {
    if (closed || length > Envelope.LARGEST_BYTES) {
      return false;
    }
    bytes.put(DATAGRAM_AT, datagram, 0, length);
    boolean all = true;
    for (int i = 0; i < destinations; i++) {
      long to = address(destinationAt(i));
      all &= Libc.sendto(fd, address(DATAGRAM_AT), length, 0, to, SocketAddresses.BYTES) == length;
    }
    return all;
  }

  @Override
  public void receiveWith(FrameHandler receiver) {
    handler = receiver;
  }

  @Override
  public int drain(long nowNanos) {
    int count = 0;
    while (count < MOST_PER_DRAIN) {
      int length = receive();
      if (length < 0) {
        break;
      }
      count++;
      bytes.get(DATAGRAM_AT, received, 0, length);
      handler.onFrame(received, length, nowNanos);
    }
    return count;
  }

  private int receive() {
    return closed ? -1 : (int) Libc.recv(fd, address(DATAGRAM_AT), BUFFER_BYTES, 0);
  }

  @Override
  public void discardWaiting() {
    int discarded = 0;
    while (discarded < MOST_DISCARDED && receive() >= 0) {
      discarded++;
    }
    kernelDrops();
    drops = 0;
  }

  @Override
  public long kernelDrops() {
    if (get(SO_MEMINFO)) {
      // The kernel's count has 32 bits, and wraps.
      int count = bytes.getInt(MEMINFO_DROPS_AT);
      drops += Integer.toUnsignedLong(count - kernelsCount);
      kernelsCount = count;
    }
    return drops;
  }

  @Override
  public void clearError() {
    get(PacketSocket.SO_ERROR);
  }

  private boolean get(int option) {
    bytes.putInt(OPTION_BYTES, OPTION_BYTES);
    return !closed
        && Libc.getsockopt(fd, PacketSocket.SOL_SOCKET, option, address(0), address(OPTION_BYTES))
            == 0;
  }

  private long address(int offset) {
    return Pointer.nativeValue(memory) + offset;
  }

  @Override
  public int fd() {
    return fd;
  }

  /** Its loop must have stopped. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      Libc.close(fd);
    }
  }
}
