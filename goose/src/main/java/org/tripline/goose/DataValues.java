package org.tripline.goose;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.tripline.ethernet.BerReader;
import org.tripline.ethernet.BigEndian;

/**
 * Decodes a data set of any layout into Booleans, Numbers, Strings and Lists of those. Bit strings,
 * times, and whatever else has no such form, become their bytes in hexadecimal.
 */
final class DataValues {
  private static final int LIMIT_DEPTH = 16;
  private static final int FLOAT_BYTES = 5;

  private DataValues() {}

  static List<Object> read(byte[] bytes, int from, int to, int depth) {
    List<Object> values = new ArrayList<>();
    BerReader reader = new BerReader();
    for (reader.wrap(bytes, from, to); reader.next(); ) {
      values.add(value(bytes, reader, depth));
    }
    return values;
  }

  private static Object value(byte[] bytes, BerReader member, int depth) {
    int tag = member.tag();
    int at = member.valueAt();
    int size = member.valueEnd() - at;
    if ((tag == GooseTags.STRUCTURE || tag == GooseTags.ARRAY) && depth < LIMIT_DEPTH) {
      return read(bytes, at, at + size, depth + 1);
    } else if (tag == GooseTags.BOOLEAN) {
      return member.unsigned() != 0;
    } else if (tag == GooseTags.INTEGER && size > 0) {
      return new BigInteger(bytes, at, size);
    } else if (tag == GooseTags.UNSIGNED) {
      return member.unsigned();
    } else if (tag == GooseTags.FLOAT && size == FLOAT_BYTES) {
      return Float.intBitsToFloat(BigEndian.int32(bytes, at + 1));
    } else if (tag == GooseTags.TEXT) {
      return new String(bytes, at, size, UTF_8);
    }
    // A bit string's first byte only counts its unused bits.
    return HexFormat.of()
        .formatHex(bytes, tag == GooseTags.BIT_STRING && size > 0 ? at + 1 : at, at + size);
  }
}
