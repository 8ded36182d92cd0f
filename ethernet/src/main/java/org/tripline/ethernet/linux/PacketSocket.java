package org.tripline.ethernet.linux;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.input.BadInputException;

/**
 * A Linux packet socket that receives SV and GOOSE. Once on a loop, it belongs to that loop, but
 * for the methods that say otherwise.
 */
@SuppressWarnings("ByteBufferBackingArray") // Libc.struct gives whole heap buffers
public final class PacketSocket implements Link, LoopSocket, AutoCloseable {
  static final int SOL_SOCKET = 1;
  static final int SO_ERROR = 4;
  static final int SOL_PACKET = 263;
  static final int ADDRESS_BYTES = 20;
  static final int MAC_AT = 12;

  private static final int AF_PACKET = 17;
  private static final int SOCK_RAW = 3;
  private static final int PACKET_STATISTICS = 6;
  private static final int PACKET_IGNORE_OUTGOING = 23;
  private static final int EPERM = 1;
  private static final int LEAST_RING_FRAMES = 16_384;
  private static final int MOST_RING_FRAMES = 65_536;

  private final int fd;
  private final ReceiveRing ring;
  private final @Nullable Binding binding;
  private final Memory scratch = new Memory(LARGEST_FRAME_BYTES);
  private final ByteBuffer scratchBytes =
      scratch.getByteBuffer(0, LARGEST_FRAME_BYTES).order(ByteOrder.nativeOrder());
  private FrameHandler handler = (frame, length, now) -> {};
  private long drops;

  /** A copy of the binding's, so that the warm-up runs the same code as a real trip. */
  private volatile MacAddress address = new MacAddress(0);

  public PacketSocket(String interfaceName) {
    this(interfaceName, 0);
  }

  /** Its ring holds 200 ms of that many frames a second, within limits. */
  public PacketSocket(String interfaceName, int framesPerSecond) {
    // A wrong name is refused before anything is opened.
    indexOf(interfaceName);
    fd = open();
    takeSvOnlyTo(null);
    set(fd, PACKET_IGNORE_OUTGOING, Libc.struct(4).putInt(1));
    ring =
        new ReceiveRing(
            fd, Math.max(LEAST_RING_FRAMES, Math.min(framesPerSecond / 5, MOST_RING_FRAMES)));
    binding = new Binding(fd, interfaceName);
    address = binding.address();
  }

  private PacketSocket() {
    fd = open();
    ring = new ReceiveRing(fd, 1);
    binding = null;
  }

  /** A socket on no interface. The kernel refuses whatever is sent on it. */
  public static PacketSocket unbound() {
    return new PacketSocket();
  }

  /** Protocol 0 receives nothing until the socket is bound. */
  static int open() {
    int fd = Libc.socket(AF_PACKET, SOCK_RAW | Libc.NONBLOCK_AND_CLOEXEC, 0);
    if (fd < 0 && Native.getLastError() == EPERM) {
      throw new BadInputException(
          "raw Ethernet needs the capability CAP_NET_RAW. Run with sudo, or from a systemd unit with AmbientCapabilities=CAP_NET_RAW.");
    }
    Libc.check(fd, "open a packet socket");
    return fd;
  }

  /** Returns the interface's address. */
  static MacAddress bind(int fd, String interfaceName, int etherType) {
    ByteBuffer name = Libc.struct(ADDRESS_BYTES).putShort((short) AF_PACKET);
    name.put((byte) (etherType >> 8)).put((byte) etherType).putInt(indexOf(interfaceName));
    Libc.check(Libc.bind(fd, name.array(), ADDRESS_BYTES), "bind to " + interfaceName);
    Libc.check(
        Libc.getsockname(fd, name.array(), new int[] {ADDRESS_BYTES}), "read the MAC address");
    return new MacAddress(BigEndian.unsigned(name.array(), MAC_AT, 6));
  }

  static int indexOf(String interfaceName) {
    int index = Libc.if_nametoindex(interfaceName);
    if (index == 0) {
      throw new BadInputException(
          "there is no network interface '"
              + interfaceName
              + "'. Use one of: "
              + interfaceNames()
              + ".");
    }
    return index;
  }

  /** Has the interface accept frames to a multicast address. Any thread may call it. */
  public void join(MacAddress group) {
    binding().join(group);
  }

  public void joinAllGroups() {
    binding().join(Binding.ALL_GROUPS);
  }

  /** Also takes up a change of the interface's address. Any thread but a loop's may call it. */
  public InterfaceState lookAtInterface() {
    InterfaceState state = binding().look();
    address = binding().address();
    return state;
  }

  /**
   * Moves to the interface that now has the name, if any, with the same groups and filter, or
   * throws the reason why it cannot. Any thread but a loop's may call it.
   */
  public void reattach() {
    binding().attach();
    address = binding().address();
  }

  private Binding binding() {
    return Objects.requireNonNull(binding, "this socket is on no interface");
  }

  @Override
  public MacAddress address() {
    return address;
  }

  @Override
  public void receiveWith(FrameHandler receiver) {
    handler = receiver;
  }

  @Override
  public boolean send(byte[] frame, int length) {
    scratchBytes.put(0, frame, 0, length);
    return Libc.send(fd, Pointer.nativeValue(scratch), length, 0) == length;
  }

  @Override
  public long kernelDrops() {
    // The kernel answers {packets, drops} and starts again from zero.
    if (get(SOL_PACKET, PACKET_STATISTICS)) {
      drops += Integer.toUnsignedLong(scratchBytes.getInt(4));
    }
    return drops;
  }

  /** Receives a tagged frame as if from the wire. Only an {@link #unbound} socket can. */
  public void rehearse(byte[] frame, int length, long nowNanos) {
    if (binding != null) {
      throw new IllegalStateException("this socket is on a real interface");
    }
    ring.put(frame, length);
    drain(nowNanos);
  }

  @Override
  public int drain(long nowNanos) {
    return ring.drain(handler, nowNanos);
  }

  @Override
  public void discardWaiting() {
    ring.drain((frame, length, nowNanos) -> {}, 0);
    get(SOL_PACKET, PACKET_STATISTICS);
  }

  /** When the kernel received the frame that the handler has in hand. */
  public long arrivalEpochNanos() {
    return ring.arrivalEpochNanos;
  }

  /** A link that went down leaves one. */
  @Override
  public void clearError() {
    get(SOL_SOCKET, SO_ERROR);
  }

  @Override
  public int fd() {
    return fd;
  }

  @Override
  public void close() {
    if (binding != null) {
      binding.release();
    }
    ring.close();
    Libc.close(fd);
  }

  static void set(int fd, int option, ByteBuffer value) {
    Libc.check(
        Libc.setsockopt(fd, SOL_PACKET, option, value.array(), value.capacity()),
        "set packet option " + option);
  }

  private boolean get(int level, int option) {
    long at = Pointer.nativeValue(scratch);
    scratchBytes.putInt(8, 8);
    return Libc.getsockopt(fd, level, option, at, at + 8) == 0;
  }

  /**
   * Has the kernel pass GOOSE, HSR, and SV to these addresses; all SV if they are null. Any thread
   * may call it.
   */
  public void takeSvOnlyTo(@Nullable List<MacAddress> groups) {
    SocketFilter.processBus(groups).attachTo(fd);
  }

  /** Has the kernel pass frames of every kind, for a tool that says what else is on the wire. */
  public void takeEverything() {
    SocketFilter.everything().attachTo(fd);
  }

  private static String interfaceNames() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/self/net/dev"))) {
      return lines
          .filter(line -> line.contains(":"))
          .map(line -> line.substring(0, line.indexOf(':')).strip())
          .collect(Collectors.joining(", "));
    } catch (IOException e) {
      return "those that 'ip link' shows";
    }
  }
}
