package org.tripline.ethernet;

/** A reusable cursor over BER elements with one-byte tags. It never reads past its end. */
public final class BerReader {
  private static final int LONG_FORM = 0x80;
  private static final int MOST_LENGTH_BYTES = 4;

  private byte[] bytes = new byte[0];
  private int end;
  private int tag;
  private int valueAt;
  private int valueEnd;

  public void wrap(byte[] source, int from, int to) {
    bytes = source;
    valueEnd = from;
    end = to;
  }

  /** Moves to the next element; false at the end, or if it does not fit. */
  public boolean next() {
    int at = valueEnd;
    if (at + 2 > end) {
      return false;
    }
    tag = bytes[at++] & 0xFF;
    long length = bytes[at++] & 0xFF;
    if (length >= LONG_FORM) {
      int width = (int) length - LONG_FORM;
      if (width == 0 || width > MOST_LENGTH_BYTES || at + width > end) {
        return false;
      }
      length = BigEndian.unsigned(bytes, at, width);
      at += width;
    }
    if (length > end - at) {
      return false;
    }
    valueAt = at;
    valueEnd = at + (int) length;
    return true;
  }

  /** Moves to the next element with this tag; false if there is none. */
  public boolean seek(int wanted) {
    while (next()) {
      if (tag == wanted) {
        return true;
      }
    }
    return false;
  }

  /** Narrows the cursor to the inside of the present element. */
  public void enter() {
    end = valueEnd;
    valueEnd = valueAt;
  }

  /** Whether every byte was read; false after an element that did not fit. */
  public boolean finished() {
    return valueEnd == end;
  }

  public int tag() {
    return tag;
  }

  public int valueAt() {
    return valueAt;
  }

  public int valueEnd() {
    return valueEnd;
  }

  /** The value as an unsigned number of any width, since publishers differ on that. */
  public long unsigned() {
    return BigEndian.unsigned(bytes, valueAt, valueEnd - valueAt);
  }
}
