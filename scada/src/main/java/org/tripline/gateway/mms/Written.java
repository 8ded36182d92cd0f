package org.tripline.gateway.mms;

import com.beanit.jasn1.ber.types.BerBitString;
import com.beanit.openiec61850.internal.mms.asn1.Data;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.mms.AccessFailure.Why;

/** A value that a client writes. Each way to read it fails if it has another type or range. */
record Written(Data data) {
  boolean flag() throws AccessFailure {
    return typed(data.getBool()).value;
  }

  long integer(long least, long most) throws AccessFailure {
    return inRange(typed(data.getInteger()).value, least, most);
  }

  long unsigned(long most) throws AccessFailure {
    return inRange(typed(data.getUnsigned()).value, 0, most);
  }

  /** The string's first bit is the lowest. */
  int bits(int most) throws AccessFailure {
    BerBitString string = typed(data.getBitString());
    int mask = 0;
    // Some clients pad the string to whole bytes.
    AccessFailure.unless(string.value.length <= (most + 7) / 8, Why.WRONG_TYPE);
    for (int bit = 0; bit < Math.min(most, string.numBits); bit++) {
      mask |= (string.value[bit / 8] >> (7 - bit % 8) & 1) << bit;
    }
    return mask;
  }

  byte[] octets(int most) throws AccessFailure {
    byte[] value = typed(data.getOctetString()).value;
    AccessFailure.unless(value.length <= most, Why.BAD_VALUE);
    return value;
  }

  String reference() throws AccessFailure {
    String text = typed(data.getVisibleString()).toString();
    AccessFailure.unless(text.matches("[ -~]{0,129}"), Why.BAD_VALUE);
    return text;
  }

  void requireTimestamp() throws AccessFailure {
    AccessFailure.unless(typed(data.getUtcTime()).value.length == 8, Why.WRONG_TYPE);
  }

  List<Written> parts(int count) throws AccessFailure {
    List<Data> parts = typed(data.getStructure()).getData();
    AccessFailure.unless(parts.size() == count, Why.WRONG_TYPE);
    return parts.stream().map(Written::new).toList();
  }

  private static long inRange(BigInteger value, long least, long most) throws AccessFailure {
    AccessFailure.unless(
        value.bitLength() < Long.SIZE && value.longValue() >= least && value.longValue() <= most,
        Why.BAD_VALUE);
    return value.longValue();
  }

  private static <T> T typed(@Nullable T value) throws AccessFailure {
    if (value == null) {
      throw new AccessFailure(Why.WRONG_TYPE);
    }
    return value;
  }
}
