package org.tripline.ethernet;

/** Writes BER backwards, last element first, so that each length is known when it is needed. */
public final class BerWriter {
  private final byte[] bytes = new byte[Link.LARGEST_FRAME_BYTES];
  private int start = bytes.length;

  public void clear() {
    start = bytes.length;
  }

  public int size() {
    return bytes.length - start;
  }

  /** Puts a tag and length before all that was written since {@link #size} gave the mark. */
  public void enclose(int tag, int mark) {
    int length = size() - mark;
    int width = length > 0xFF ? 2 : 1;
    raw(width, length);
    if (length >= 0x80) {
      raw(1, 0x80 + width);
    }
    raw(1, tag);
  }

  public void octets(int tag, byte[] value) {
    int mark = size();
    System.arraycopy(value, 0, bytes, reserve(value.length), value.length);
    enclose(tag, mark);
  }

  public void fixed(int tag, int width, long value) {
    int mark = size();
    raw(width, value);
    enclose(tag, mark);
  }

  /** A number that is not negative, in the fewest bytes that keep its sign bit clear. */
  public void unsigned(int tag, long value) {
    fixed(tag, (Long.SIZE - Long.numberOfLeadingZeros(value)) / 8 + 1, value);
  }

  public void raw(int width, long value) {
    BigEndian.put(bytes, reserve(width), width, value);
  }

  /** Copies what was written behind a header, and returns the frame's length. */
  public int toFrame(
      byte[] frame, Destination to, MacAddress from, int etherType, boolean simulated) {
    FrameHeader.write(frame, to, from, etherType, simulated, size());
    System.arraycopy(bytes, start, frame, FrameHeader.WRITTEN_BYTES, size());
    return FrameHeader.WRITTEN_BYTES + size();
  }

  private int reserve(int count) {
    if (start - count < FrameHeader.WRITTEN_BYTES) {
      throw new IllegalArgumentException("the data does not fit in one Ethernet frame");
    }
    start -= count;
    return start;
  }
}
