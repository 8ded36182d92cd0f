package org.tripline.gateway.settings;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.Line.Constants;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.line.LineModel;

/** The stretch from one of a line's three ends to the tee. */
public record Leg(
    @Setting(doc = "Its length, such as 40 km.", unit = Unit.KILOMETRES, min = 0.01, max = 500)
        double lengthKm,
    @Setting(doc = "Its positive-sequence constants, if they are not the line's.")
        @Nullable Constants positive,
    @Setting(doc = "Its zero-sequence constants, if they are not the line's.")
        @Nullable Constants zero,
    @Setting(
            doc =
                "Whether this end's line disconnector is open for work. Its samples are then ignored, and the differential does not trip its breaker.",
            orElse = "false")
        boolean isolated,
    @Setting(
            doc =
                "The GOOSE status that is on while this end's line disconnector is closed. While it is off, the end is isolated.")
        @Nullable Status disconnector,
    @Setting(
            doc =
                "For this end's zone 2: the most current that joins at the tee from another end, as a share of this end's. By default it is the ratio of their CTs, and at least 100 %.",
            unit = Unit.FRACTION,
            min = 0,
            max = 20)
        @Nullable Double infeedFraction) {
  public Leg {
    InvalidSetting.unless(
        (positive == null) == (zero == null), "give both positive and zero, or neither.");
  }

  /** Checks what a line's ends say about a tee. */
  static void require(Map<String, End> ends, double lineKm, boolean lineHasConstants) {
    ends.forEach(
        (name, end) -> {
          Leg leg = end.leg();
          if (ends.size() != 3) {
            InvalidSetting.unless(
                leg == null,
                "this is for a line with three ends. Add the other ends, or remove this key.",
                "ends",
                name,
                "leg");
            return;
          }
          InvalidSetting.unless(
              leg != null,
              "each of three ends needs its length to the tee, such as leg: {length: 40 km}.",
              "ends",
              name);
          InvalidSetting.unless(
              end.reactor() == null,
              "a reactor inside the zone is not allowed for with three ends. Give its CTs as this end's second_breaker, so that it lies outside.",
              "ends",
              name,
              "reactor");
          InvalidSetting.unless(
              lineHasConstants || of(end).positive() == null,
              "a leg's constants stand in for the line's. Give the line positive and zero too.",
              "ends",
              name,
              "leg");
        });
    if (ends.size() == 3) {
      double km = ends.values().stream().mapToDouble(end -> of(end).lengthKm()).sum();
      InvalidSetting.unless(
          Math.abs(km - lineKm) <= 0.01 * km,
          "with three ends it is that of all the legs, which add up to "
              + Unit.KILOMETRES.format(km)
              + ". Correct it, or a leg's.",
          "length");
      InvalidSetting.unless(
          ends.values().stream().filter(end -> of(end).isolated()).count() < 2,
          "only one end can be isolated, since the differential needs two. Take the line out of service by its mode instead.",
          "ends");
    }
  }

  /** Of one of three ends. */
  static Leg of(End end) {
    return Objects.requireNonNull(end.leg());
  }

  Leg with(Status otherDisconnector) {
    return new Leg(lengthKm, positive, zero, isolated, otherDisconnector, infeedFraction);
  }

  LineModel model(LineModel line) {
    return new LineModel(
        lengthKm,
        positive == null ? line.positive() : positive.mode(),
        zero == null ? line.zero() : zero.mode());
  }

  boolean estimated() {
    return (positive != null && positive.estimated()) || (zero != null && zero.estimated());
  }
}
