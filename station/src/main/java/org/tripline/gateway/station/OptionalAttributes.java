package org.tripline.gateway.station;

import static org.tripline.gateway.station.Attribute.basic;
import static org.tripline.gateway.station.Attribute.choice;
import static org.tripline.gateway.station.Attribute.struct;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.tripline.gateway.station.Attribute.BasicType;

/** The attributes that an object has only where it has a value for them, and those values. */
final class OptionalAttributes {
  private static final int LIMIT_CHARACTERS = 255;

  /** A deadband is given in thousandths of a percent of its reference. */
  private static final double DB_OF_ALL = 100_000;

  private static final double ANGLE_REFERENCE_DEGREES = 100;
  private static final Attribute SELECTED = basic("stSeld", "ST", BasicType.BOOLEAN, null);
  private static final Attribute NAME_SPACE = basic("dataNs", "EX", BasicType.TEXT255, null);

  /** In the order of IEC 61850-7-3, which puts them after those that a {@link Cdc} has. */
  private static final List<Attribute> TRAILING =
      List.of(
          basic("sboTimeout", "CF", BasicType.INT32U, null),
          struct(
              "units",
              "Unit",
              choice("SIUnit", "CF", "SIUnit", null),
              choice("multiplier", "CF", "Multiplier", null)),
          basic("pulsQty", "CF", BasicType.FLOAT32, null),
          basic("db", "CF", BasicType.INT32U, null),
          basic("dbAng", "CF", BasicType.INT32U, null),
          basic("dbRef", "CF", BasicType.FLOAT32, null),
          basic("dbAngRef", "CF", BasicType.FLOAT32, null),
          basic("d", "DC", BasicType.TEXT255, null),
          basic("dU", "DC", BasicType.UNICODE255, null));

  private OptionalAttributes() {}

  static List<Attribute> addTo(List<Attribute> own, Set<String> constants, boolean extension) {
    List<Attribute> all = new ArrayList<>(own);
    List<String> names = own.stream().map(Attribute::name).toList();
    if (constants.contains("sboTimeout") && !names.contains(SELECTED.name())) {
      all.add(names.indexOf("t") + 1, SELECTED);
    }
    for (Attribute attribute : TRAILING) {
      String name = attribute.name();
      String key =
          attribute.parts().isEmpty() ? name : name + "." + attribute.parts().get(0).name();
      if (constants.contains(key) && !names.contains(name)) {
        all.add(attribute);
      }
    }
    if (extension) {
      all.add(NAME_SPACE);
    }
    return all;
  }

  /** Since d holds only ASCII, any other text is given whole in dU too. */
  static Map<String, Object> description(String text) {
    String line = text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ").strip();
    String cut =
        line.codePointCount(0, line.length()) <= LIMIT_CHARACTERS
            ? line
            : line.substring(0, line.offsetByCodePoints(0, LIMIT_CHARACTERS - 3)) + "...";
    String ascii = cut.replaceAll("[^ -~]", "?");
    return cut.isEmpty()
        ? Map.of()
        : ascii.equals(cut) ? Map.of("d", cut) : Map.of("d", ascii, "dU", cut);
  }

  /** The unit and deadband of a point, as an object of that class shows them. */
  static Map<String, Object> scale(Cdc cdc, Point point, double deadbandFraction) {
    Map<String, Object> constants = new HashMap<>();
    if (point.shape() == Point.Shape.COUNTER) {
      constants.putAll(Enumerations.units(point.unit()));
      constants.put("pulsQty", 1f);
    } else if (point.shape() == Point.Shape.ANALOG) {
      constants.putAll(Enumerations.units(point.unit()));
      if (point.isMeasurand()) {
        long db = Math.round(DB_OF_ALL * deadbandFraction);
        constants.put("db", db);
        constants.put("dbRef", (float) (point.deadband() * DB_OF_ALL / db));
      }
      if (cdc == Cdc.CMV) {
        constants.put(
            "dbAng", Math.round(DB_OF_ALL * Station.DEADBAND_DEGREES / ANGLE_REFERENCE_DEGREES));
        constants.put("dbAngRef", (float) ANGLE_REFERENCE_DEGREES);
      }
    }
    return constants;
  }
}
