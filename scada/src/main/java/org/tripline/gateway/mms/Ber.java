package org.tripline.gateway.mms;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.net.ProtocolException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.tripline.ethernet.BigEndian;

/** Writes BER, and checks it before the library decodes it. A tag is its bytes as one number. */
final class Ber {
  static final int SEQUENCE = 0x30;
  static final int INTEGER = 0x02;
  static final int VISIBLE_STRING = 0x1A;

  private static final int CONSTRUCTED = 0x20;
  private static final int LONG_TAG = 0x1F;

  /** One element within some bytes. */
  record Element(int tag, boolean constructed, int from, int to) {}

  private Ber() {}

  static byte[] of(int tag, byte[]... parts) {
    return of(tag, Arrays.asList(parts));
  }

  static byte[] of(int tag, List<byte[]> parts) {
    int length = parts.stream().mapToInt(part -> part.length).sum();
    ByteArrayOutputStream out = new ByteArrayOutputStream(length + 7);
    if (tag > 0xFF) {
      out.write(tag >> 8);
    }
    out.write(tag);
    int width = (Integer.SIZE - Integer.numberOfLeadingZeros(length) + 7) / 8;
    if (length < 0x80) {
      out.write(length);
    } else {
      out.write(0x80 + width);
      for (int shift = 8 * (width - 1); shift >= 0; shift -= 8) {
        out.write(length >> shift);
      }
    }
    parts.forEach(out::writeBytes);
    return out.toByteArray();
  }

  static byte[] number(int tag, long value) {
    return of(tag, BigInteger.valueOf(value).toByteArray());
  }

  static byte[] flag(int tag, boolean value) {
    return number(tag, value ? 1 : 0);
  }

  /** What is not printable ASCII becomes a question mark. */
  static byte[] text(int tag, String value) {
    byte[] bytes = value.getBytes(StandardCharsets.US_ASCII);
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = bytes[i] < ' ' || bytes[i] > '~' ? (byte) '?' : bytes[i];
    }
    return of(tag, bytes);
  }

  static byte[] bits(int tag, int count, BitSet set) {
    byte[] bytes = new byte[1 + (count + 7) / 8];
    bytes[0] = (byte) (-count & 7);
    set.stream().forEach(bit -> bytes[1 + bit / 8] |= (byte) (0x80 >> bit % 8));
    return of(tag, bytes);
  }

  /** The element that starts there, which must end by the limit. */
  static Element element(byte[] bytes, int start, int limit) throws ProtocolException {
    int at = start;
    require(at + 2 <= limit);
    int tag = bytes[at++] & 0xFF;
    boolean constructed = (tag & CONSTRUCTED) != 0;
    if ((tag & LONG_TAG) == LONG_TAG) {
      // No tag of these protocols is above 127.
      require(at + 2 <= limit && bytes[at] >= 0);
      tag = tag << 8 | bytes[at++];
    }
    long length = bytes[at++] & 0xFF;
    if (length >= 0x80) {
      int width = (int) length - 0x80;
      require(width >= 1 && width <= Integer.BYTES && at + width <= limit);
      length = BigEndian.unsigned(bytes, at, width);
      at += width;
    }
    require(length <= limit - at);
    return new Element(tag, constructed, at, at + (int) length);
  }

  /** Checks every length down to that many levels, and returns whether there are no more levels. */
  static boolean check(byte[] bytes, int from, int to, int levels) throws ProtocolException {
    if (levels == 0) {
      return from == to;
    }
    boolean shallow = true;
    for (int at = from; at < to; ) {
      Element element = element(bytes, at, to);
      shallow &= !element.constructed() || check(bytes, element.from(), element.to(), levels - 1);
      at = element.to();
    }
    return shallow;
  }

  /**
   * The same elements, with every length down to that many levels checked and in its shortest form.
   */
  static byte[] shortest(byte[] bytes, int from, int to, int levels) throws ProtocolException {
    ByteArrayOutputStream out = new ByteArrayOutputStream(to - from);
    for (int at = from; at < to; ) {
      Element element = element(bytes, at, to);
      out.writeBytes(
          of(
              element.tag(),
              element.constructed() && levels > 1
                  ? shortest(bytes, element.from(), element.to(), levels - 1)
                  : Arrays.copyOfRange(bytes, element.from(), element.to())));
      at = element.to();
    }
    return out.toByteArray();
  }

  private static void require(boolean fits) throws ProtocolException {
    if (!fits) {
      throw new ProtocolException("a length does not fit");
    }
  }
}
