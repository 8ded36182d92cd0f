package org.tripline.gateway.mms;

import java.util.List;
import org.tripline.gateway.station.Attribute;

/** Encodes the type descriptions of MMS. A negative size means "up to". */
final class MmsTypes {
  static final byte[] FLAG = Ber.of(0x83);
  static final byte[] REFERENCE = Ber.number(0x8A, -129);
  static final byte[] ENTRY_TIME = Ber.flag(0x8C, true);

  private static final byte[] TEXT255 = Ber.number(0x8A, -255);
  private static final byte[] TIMESTAMP = Ber.of(0x91);
  private static final byte[] FLOAT32 =
      Ber.of(0xA7, Ber.number(Ber.INTEGER, 32), Ber.number(Ber.INTEGER, 8));

  private MmsTypes() {}

  static byte[] bits(int count) {
    return Ber.number(0x84, count);
  }

  static byte[] integer(int bits) {
    return Ber.number(0x85, bits);
  }

  static byte[] unsigned(int bits) {
    return Ber.number(0x86, bits);
  }

  static byte[] octets(int count) {
    return Ber.number(0x89, count);
  }

  static byte[] structure(List<Variable> parts) {
    return Ber.of(
        0xA2,
        Ber.of(
            0xA1,
            parts.stream()
                .map(
                    part ->
                        Ber.of(
                            Ber.SEQUENCE, Ber.text(0x80, part.name()), Ber.of(0xA1, part.type())))
                .toList()));
  }

  static byte[] of(Attribute.BasicType type) {
    return switch (type) {
      case BOOLEAN -> FLAG;
      case INT32 -> integer(32);
      case ENUM -> integer(8);
      case INT8U -> unsigned(8);
      case FLOAT32 -> FLOAT32;
      case DBPOS -> bits(2);
      case CHECK -> bits(-2);
      case QUALITY -> bits(-13);
      case TIMESTAMP -> TIMESTAMP;
      case TEXT255 -> TEXT255;
      case REFERENCE, TEXT129 -> REFERENCE;
      case UNICODE255 -> Ber.number(0x90, -255);
      case INT32U -> unsigned(32);
      case INT64 -> integer(64);
      case OCTET64 -> octets(-64);
      case STRUCT -> throw new IllegalArgumentException("a structure is described by its parts");
    };
  }
}
