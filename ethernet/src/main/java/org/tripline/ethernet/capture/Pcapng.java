package org.tripline.ethernet.capture;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Reads the blocks of a pcapng file. Each section has its own byte order and interfaces. */
final class Pcapng {
  static final int SECTION_BLOCK = 0x0A0D0D0A;
  private static final int BYTE_ORDER_MARK = 0x1A2B3C4D;
  private static final int INTERFACE_BLOCK = 1;
  private static final int OBSOLETE_PACKET_BLOCK = 2;
  private static final int SIMPLE_PACKET_BLOCK = 3;
  private static final int ENHANCED_PACKET_BLOCK = 6;

  /** Journal entries and custom blocks hold no packet, but Wireshark gives them a number. */
  private static final Set<Integer> NUMBERED_BLOCKS = Set.of(9, 0xBAD, 0x40000BAD);

  private static final int FLAGS_OPTION = 2;
  private static final int RESOLUTION_OPTION = 9;
  private static final int FCS_OPTION = 13;
  private static final int OFFSET_OPTION = 14;
  private static final int PACKET_AT = 20;
  private static final int LIMIT_INTERFACES = 4096;

  private record Described(
      Packet.Port port, long ticksPerSecond, long offsetSeconds, int fcsBytes) {
    long epochNanos(long ticks) {
      return (Long.divideUnsigned(ticks, ticksPerSecond) + offsetSeconds) * 1_000_000_000
          + Math.round(Long.remainderUnsigned(ticks, ticksPerSecond) * 1e9 / ticksPerSecond);
    }
  }

  private final CaptureInput in;
  private final TimeOrder out;
  private final List<Described> interfaces = new ArrayList<>();
  private int ports;
  private long lastNanos;

  private Pcapng(CaptureInput in, Consumer<Packet> packets) {
    this.in = in;
    out = new TimeOrder(packets);
  }

  static void read(CaptureInput in, Consumer<Packet> packets) throws IOException {
    Pcapng file = new Pcapng(in, packets);
    try {
      while (in.hasMore()) {
        file.readBlock();
      }
    } catch (IOException cutShort) {
      file.out.flush();
      throw cutShort;
    }
    file.out.flush();
  }

  private void readBlock() throws IOException {
    ByteBuffer header = in.take(8);
    int type = header.getInt(0);
    if (type == SECTION_BLOCK) {
      in.order = ByteOrder.BIG_ENDIAN;
      in.order = in.peekInt() == BYTE_ORDER_MARK ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      in.require(in.peekInt() == BYTE_ORDER_MARK);
      interfaces.clear();
      out.flush();
    }
    int blockBytes = header.order(in.order).getInt(4);
    in.require(blockBytes >= 12);
    int bodyBytes = blockBytes - 12;
    switch (type) {
      case INTERFACE_BLOCK -> describe(in.take(bodyBytes));
      case ENHANCED_PACKET_BLOCK, OBSOLETE_PACKET_BLOCK -> readTimed(type, in.take(bodyBytes));
      case SIMPLE_PACKET_BLOCK -> readSimple(in.take(bodyBytes));
      default -> {
        in.skip(bodyBytes);
        in.frames += NUMBERED_BLOCKS.contains(type) ? 1 : 0;
      }
    }
    in.skip(4);
  }

  private void describe(ByteBuffer body) {
    in.require(body.limit() >= 8);
    if (interfaces.size() == LIMIT_INTERFACES) {
      throw in.refusal(
          "more than " + LIMIT_INTERFACES + " interfaces. Capture on the process bus alone.");
    }
    int resolution =
        option(body, 8, RESOLUTION_OPTION, 1).map(value -> (int) value.get()).orElse(6);
    double ticksPerSecond = Math.pow(resolution < 0 ? 2 : 10, resolution & 0x7F);
    int fcs = option(body, 8, FCS_OPTION, 1).map(value -> value.get() & 0xFF).orElse(0);
    interfaces.add(
        new Described(
            new Packet.Port(ports++, body.getChar(0), Integer.toUnsignedLong(body.getInt(4))),
            (long) ticksPerSecond,
            option(body, 8, OFFSET_OPTION, 8).map(ByteBuffer::getLong).orElse(0L),
            // Writers differ on whether this is in bits or bytes.
            fcs < Byte.SIZE ? fcs : fcs / Byte.SIZE));
  }

  private void readTimed(int type, ByteBuffer body) {
    in.require(body.limit() >= PACKET_AT);
    Described source = described(type == OBSOLETE_PACKET_BLOCK ? body.getChar(0) : body.getInt(0));
    byte[] bytes = bytes(body, PACKET_AT, body.getInt(12));
    int flags =
        option(body, PACKET_AT + padded(bytes.length), FLAGS_OPTION, 4)
            .map(ByteBuffer::getInt)
            .orElse(0);
    int fcsBytes = flags >> 5 & 0xF;
    lastNanos =
        source.epochNanos((long) body.getInt(4) << 32 | Integer.toUnsignedLong(body.getInt(8)));
    deliver(source, true, bytes, body.getInt(16), fcsBytes == 0 ? source.fcsBytes() : fcsBytes);
  }

  /** Such a block is of the first interface, and has neither a time nor a captured length. */
  private void readSimple(ByteBuffer body) {
    in.require(body.limit() >= 4);
    Described source = described(0);
    long snapBytes = source.port().snapBytes();
    long kept = Math.min(Integer.toUnsignedLong(body.getInt(0)), body.limit() - 4L);
    byte[] bytes = bytes(body, 4, (int) (snapBytes == 0 ? kept : Math.min(kept, snapBytes)));
    deliver(source, false, bytes, body.getInt(0), source.fcsBytes());
  }

  private void deliver(Described source, boolean timed, byte[] bytes, int wireBytes, int fcsBytes) {
    out.add(
        new Packet(
            ++in.frames,
            source.port(),
            lastNanos,
            timed,
            bytes,
            Integer.toUnsignedLong(wireBytes),
            fcsBytes));
  }

  private Described described(int id) {
    in.require(id >= 0 && id < interfaces.size());
    return interfaces.get(id);
  }

  private byte[] bytes(ByteBuffer body, int at, int length) {
    in.require(length >= 0 && length <= body.limit() - at);
    byte[] bytes = new byte[length];
    body.get(at, bytes);
    return bytes;
  }

  private static Optional<ByteBuffer> option(ByteBuffer body, int from, int code, int width) {
    for (int at = from;
        at + 4 + width <= body.limit() && body.getChar(at) != 0;
        at += 4 + padded(body.getChar(at + 2))) {
      if (body.getChar(at) == code && body.getChar(at + 2) >= width) {
        return Optional.of(body.slice(at + 4, width).order(body.order()));
      }
    }
    return Optional.empty();
  }

  private static int padded(int length) {
    return (length + 3) / 4 * 4;
  }
}
