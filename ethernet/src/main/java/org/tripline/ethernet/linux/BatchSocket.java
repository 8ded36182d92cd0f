package org.tripline.ethernet.linux;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;

/**
 * A packet socket that only sends, many frames in one system call, as a test set of many streams
 * must. It belongs to one thread.
 */
public final class BatchSocket implements Link, AutoCloseable {
  private static final int FRAMES = 256;
  private static final int PACKET_QDISC_BYPASS = 20;

  // The layout of struct mmsghdr and struct iovec.
  private static final int HEADER_BYTES = 64;
  private static final int VECTOR_AT = 16;
  private static final int VECTOR_COUNT_AT = 24;
  private static final int VECTOR_BYTES = 16;
  private static final int VECTORS_AT = FRAMES * HEADER_BYTES;
  private static final int FRAMES_AT = VECTORS_AT + FRAMES * VECTOR_BYTES;

  private final int fd = PacketSocket.open();
  private final Memory memory = new Memory(FRAMES_AT + FRAMES * LARGEST_FRAME_BYTES);
  private final ByteBuffer bytes =
      memory.getByteBuffer(0, memory.size()).order(ByteOrder.nativeOrder());
  private final MacAddress address;
  private int waiting;
  private long sent;

  public BatchSocket(String interfaceName) {
    address = PacketSocket.bind(fd, interfaceName, 0);
    PacketSocket.set(fd, PACKET_QDISC_BYPASS, Libc.struct(4).putInt(1));
    memory.clear();
    long base = Pointer.nativeValue(memory);
    for (int i = 0; i < FRAMES; i++) {
      bytes.putLong(i * HEADER_BYTES + VECTOR_AT, base + VECTORS_AT + (long) i * VECTOR_BYTES);
      bytes.putLong(i * HEADER_BYTES + VECTOR_COUNT_AT, 1);
      bytes.putLong(
          VECTORS_AT + i * VECTOR_BYTES, base + FRAMES_AT + (long) i * LARGEST_FRAME_BYTES);
    }
  }

  /** The frame waits for {@link #flush}. */
  @Override
  public boolean send(byte[] frame, int length) {
    if (waiting == FRAMES) {
      flush();
    }
    bytes.put(FRAMES_AT + waiting * LARGEST_FRAME_BYTES, frame, 0, length);
    bytes.putLong(VECTORS_AT + waiting++ * VECTOR_BYTES + Long.BYTES, length);
    return true;
  }

  public void flush() {
    sent +=
        waiting == 0 ? 0 : Math.max(0, Libc.sendmmsg(fd, Pointer.nativeValue(memory), waiting, 0));
    waiting = 0;
  }

  /** How many frames the kernel has taken. */
  public long sent() {
    return sent;
  }

  @Override
  public MacAddress address() {
    return address;
  }

  @Override
  public void receiveWith(FrameHandler handler) {
    throw new UnsupportedOperationException("this socket only sends");
  }

  @Override
  public long kernelDrops() {
    return 0;
  }

  @Override
  public void close() {
    Libc.close(fd);
  }
}
