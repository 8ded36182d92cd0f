package org.tripline.gateway.station;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Stamp;

/**
 * A data attribute of a common data class, or a part of one.
 *
 * @param fc its functional constraint, such as ST
 * @param typeName for a Struct or an Enum, the name of that type
 * @param reader gives it from the point's value; null if the data object holds it as a constant, or
 *     it is a Struct or part of a command
 */
public record Attribute(
    String name,
    String fc,
    BasicType type,
    String typeName,
    List<Attribute> parts,
    @Nullable Function<Value, Object> reader) {
  /** The basic types, with the Java class that a value of each has. */
  public enum BasicType {
    /** Boolean. */
    BOOLEAN("BOOLEAN"),
    /** Integer. */
    INT32("INT32"),
    /** Integer. */
    INT8U("INT8U"),
    /** Integer. */
    ENUM("Enum"),
    /** Float. */
    FLOAT32("FLOAT32"),
    /** Integer: 0 is intermediate, 1 off, 2 on and 3 faulty. */
    DBPOS("Dbpos"),
    /** Integer; see {@link Value#qualityBits}. */
    QUALITY("Quality"),
    /** {@link Stamp}. */
    TIMESTAMP("Timestamp"),
    /** String. */
    TEXT255("VisString255"),
    /** String. */
    REFERENCE("ObjRef"),
    /** Only in commands. */
    OCTET64("Octet64"),
    /** Only in commands. */
    CHECK("Check"),
    STRUCT("Struct"),
    /** Integer or Long. */
    INT32U("INT32U"),
    /** Long. */
    INT64("INT64"),
    /** String. */
    TEXT129("VisString129"),
    /** String. */
    UNICODE255("Unicode255");

    private final String sclName;

    BasicType(String sclName) {
      this.sclName = sclName;
    }

    public String sclName() {
      return sclName;
    }
  }

  static Attribute basic(
      String name, String fc, BasicType type, @Nullable Function<Value, Object> reader) {
    return new Attribute(name, fc, type, "", List.of(), reader);
  }

  static Attribute choice(
      String name, String fc, String enumName, @Nullable Function<Value, Object> reader) {
    return new Attribute(name, fc, BasicType.ENUM, enumName, List.of(), reader);
  }

  static Attribute struct(String name, String typeName, Attribute... parts) {
    return new Attribute(name, parts[0].fc(), BasicType.STRUCT, typeName, List.of(parts), null);
  }
}
