package org.tripline.gateway.function.line;

import java.util.List;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Gauge;
import org.tripline.gateway.function.Reading;
import org.tripline.logic.line.LineProtection;
import org.tripline.logic.line.LineSettings;
import org.tripline.logic.trip.Element;

/** What a replay shows of each differential element that is in force. */
final class LineGauges {
  private static final String SECURE = "secure mode was on";

  private LineGauges() {}

  /** In the order of their gauges. */
  static List<Element> inForce(LineSettings settings) {
    return Differential.ELEMENTS.stream().filter(settings.elements()::contains).toList();
  }

  static Gauge gauge(Element element) {
    return switch (element) {
      case TIME_DOMAIN -> restrained(element, "instantaneous differential current");
      case PHASE -> restrained(element, "differential current");
      case NEGATIVE_SEQUENCE -> restrained(element, "differential 3I2");
      case ZERO_SEQUENCE -> restrained(element, "differential 3I0");
      default ->
          new Gauge(Declaration.ZONE, element.code(), "angle between the ends", "°", "limit", 180);
    };
  }

  private static Gauge restrained(Element element, String quantity) {
    return new Gauge(Declaration.ZONE, element.code(), quantity, "A", "restraint", 0);
  }

  static Reading read(LineProtection line, Element element) {
    double value = line.operateQuantity(element);
    String hindrance = line.secure() ? SECURE : "";
    if (element == Element.PHASE_COMPARISON && Double.isNaN(value)) {
      hindrance = "the current never changed enough at both ends to have an angle";
    } else if (hindrance.isEmpty() && element != Element.TIME_DOMAIN && !line.started()) {
      hindrance = "the differential had not started";
    }
    return new Reading(
        value, line.limit(element), (line.operating() & element.bit()) != 0, hindrance);
  }
}
