package org.tripline.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;

/** Builds a pcapng file block by block, and the frames that odd captures hold. */
@SuppressWarnings("ByteBufferBackingArray") // Every buffer is a whole array of its own
public final class CaptureFile {
  public static final int ETHERNET = 1;
  public static final int COOKED_V1 = 113;
  public static final int COOKED_V2 = 276;

  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  public CaptureFile() {
    section(order);
  }

  public CaptureFile section(ByteOrder next) {
    order = next;
    return block(
        0x0A0D0D0A, buffer(16).putInt(0x1A2B3C4D).putChar((char) 1).putLong(8, -1).array());
  }

  /** Describes an interface, whose times are in microseconds unless an option says otherwise. */
  public CaptureFile port(int linkType, int snapBytes, byte[]... options) {
    return block(1, buffer(8).putChar((char) linkType).putInt(4, snapBytes).array(), join(options));
  }

  public byte[] option(int code, int width, long value) {
    ByteBuffer option = buffer(width == 8 ? 12 : 8).putChar((char) code).putChar((char) width);
    return (switch (width) {
          case 1 -> option.put((byte) value);
          case 4 -> option.putInt((int) value);
          default -> option.putLong(value);
        })
        .array();
  }

  public CaptureFile packet(int port, long ticks, byte[] bytes, byte[]... options) {
    return timed(6, buffer(20).putInt(port), ticks, bytes, bytes.length, options);
  }

  public CaptureFile cutPacket(int port, long ticks, byte[] bytes, int keptBytes) {
    return timed(6, buffer(20).putInt(port), ticks, Arrays.copyOf(bytes, keptBytes), bytes.length);
  }

  /** Its count of drops is not zero, so that it cannot pass for half of the interface's number. */
  public CaptureFile obsoletePacket(int port, long ticks, byte[] bytes) {
    return timed(2, buffer(20).putChar((char) port).putChar((char) 7), ticks, bytes, bytes.length);
  }

  public CaptureFile simplePacket(byte[] bytes, int keptBytes) {
    return block(3, buffer(4).putInt(bytes.length).array(), Arrays.copyOf(bytes, keptBytes));
  }

  private CaptureFile timed(
      int type, ByteBuffer head, long ticks, byte[] bytes, int wireBytes, byte[]... options) {
    head.putInt((int) (ticks >>> 32)).putInt((int) ticks).putInt(bytes.length).putInt(wireBytes);
    return block(type, head.array(), padded(bytes), join(options));
  }

  public CaptureFile block(int type, byte[]... parts) {
    byte[] body = padded(join(parts));
    int size = body.length + 12;
    file.writeBytes(buffer(size).putInt(type).putInt(size).put(body).putInt(size).array());
    return this;
  }

  public Path write(Path path) {
    try {
      return Files.write(path, file.toByteArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A frame with one VLAN tag, given these tags in its place. */
  public static byte[] retagged(byte[] frame, String hexTags) {
    return join(
        Arrays.copyOf(frame, 12), hex(hexTags), Arrays.copyOfRange(frame, 16, frame.length));
  }

  public static byte[] withFcs(byte[] frame) {
    CRC32 crc = new CRC32();
    crc.update(frame);
    return join(
        frame,
        ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt((int) crc.getValue()).array());
  }

  /** A multicast frame under a cooked header. Only the second version holds the interface. */
  public static byte[] cooked(int linkType, int interfaceIndex, byte[] frame) {
    byte[] source = Arrays.copyOf(Arrays.copyOfRange(frame, 6, 12), 8);
    byte[] type = Arrays.copyOfRange(frame, 12, 14);
    byte[] rest = Arrays.copyOfRange(frame, 14, frame.length);
    return linkType == COOKED_V1
        ? join(hex("0002 0001 0006"), source, type, rest)
        : join(type, hex("0000 %08x 0001 02 06".formatted(interfaceIndex)), source, rest);
  }

  public static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  private static byte[] padded(byte[] bytes) {
    return Arrays.copyOf(bytes, (bytes.length + 3) / 4 * 4);
  }

  private ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(order);
  }
}
