package org.tripline.gateway.mms;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.station.Attribute;

/** Encodes the values of MMS, as IEC 61850-8-1 maps its types to them. */
final class MmsData {
  static final int STRUCTURE = 0xA2;

  private static final long DAY_MILLIS = 86_400_000;
  private static final long YEAR_1984_MILLIS = Instant.parse("1984-01-01T00:00:00Z").toEpochMilli();

  // The same time qualities as in the gateway's GOOSE.
  private static final int ACCURATE_TO_1_MS = 10;
  private static final int NOT_SYNCHRONISED = 0x3F;

  private MmsData() {}

  static byte[] flag(boolean value) {
    return Ber.flag(0x83, value);
  }

  static byte[] bits(int count, BitSet set) {
    return Ber.bits(0x84, count, set);
  }

  /** The string's first bit is the lowest of the mask. */
  static byte[] bits(int count, int mask) {
    return bits(count, BitSet.valueOf(new long[] {mask}));
  }

  static byte[] integer(long value) {
    return Ber.number(0x85, value);
  }

  static byte[] unsigned(long value) {
    return Ber.number(0x86, value);
  }

  static byte[] float32(float value) {
    return Ber.of(0x87, ByteBuffer.allocate(5).put((byte) 8).putFloat(value).array());
  }

  static byte[] octets(byte[] value) {
    return Ber.of(0x89, value);
  }

  static byte[] entryId(long id) {
    return octets(ByteBuffer.allocate(Long.BYTES).putLong(id).array());
  }

  static byte[] text(String value) {
    return Ber.text(0x8A, value);
  }

  /** Milliseconds of the day, then days from 1984. */
  static byte[] entryTime(Stamp time) {
    long millis = Math.max(0, time.instant().toEpochMilli() - YEAR_1984_MILLIS);
    return Ber.of(
        0x8C,
        ByteBuffer.allocate(6)
            .putInt((int) (millis % DAY_MILLIS))
            .putShort((short) (millis / DAY_MILLIS))
            .array());
  }

  static byte[] timestamp(Stamp time) {
    Instant instant = time.instant();
    // Rounded up, so that a client that cuts it to milliseconds gets the right one.
    long fraction =
        Math.min(0xFFFFFF, (((long) instant.getNano() << 24) + 999_999_999) / 1_000_000_000);
    int quality = time.synchronised() ? ACCURATE_TO_1_MS : NOT_SYNCHRONISED;
    return Ber.of(
        0x91,
        ByteBuffer.allocate(8)
            .putInt((int) instant.getEpochSecond())
            .putInt((int) (fraction << 8 | quality))
            .array());
  }

  /** A value of the model; without one, the type's zero. */
  static byte[] of(Attribute.BasicType type, @Nullable Object value) {
    Number number = value instanceof Number given ? given : 0;
    return switch (type) {
      case BOOLEAN -> flag(value instanceof Boolean given && given);
      case INT32, ENUM -> integer(number.intValue());
      case INT8U -> unsigned(number.intValue());
      case FLOAT32 -> float32(number.floatValue());
      case DBPOS, CHECK -> bits(2, Integer.reverse(number.intValue()) >>> 30);
      case QUALITY -> bits(13, Integer.reverse(number.intValue()) >>> 16);
      case TIMESTAMP -> timestamp(value instanceof Stamp time ? time : new Stamp(0, false));
      case TEXT255, TEXT129, REFERENCE -> text(Objects.toString(value, ""));
      case UNICODE255 -> Ber.of(0x90, Objects.toString(value, "").getBytes(StandardCharsets.UTF_8));
      case INT32U -> unsigned(number.longValue());
      case INT64 -> integer(number.longValue());
      case OCTET64 -> octets(new byte[0]);
      case STRUCT -> throw new IllegalArgumentException("a structure has no value of its own");
    };
  }
}
