package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.feeder.SchemeSettings;
import org.tripline.logic.line.LineSettings;

/**
 * A current at which something picks up, against the CT that measures it.
 *
 * @param key its keys under its zone, such as ends.M.overcurrent.pickup
 * @param set whether the file gives it, and it is no default
 */
record Pickup(String key, Kind kind, double amps, boolean set, CtRatio ct) {
  /** What it measures, with the range in which it is usually set, in per unit of the CT rating. */
  enum Kind {
    DIFFERENTIAL(0.1, 2, "CT errors alone can trip it"),
    SENSITIVE_DIFFERENTIAL(0.02, 1, "CT errors alone can trip it"),
    PHASE(0.2, 40, "light load can trip it"),
    UNBALANCE(0.02, 20, "CT errors alone can trip it");

    private final double least;
    private final double most;
    private final String whenLow;

    Kind(double least, double most, String whenLow) {
      this.least = least;
      this.most = most;
      this.whenLow = whenLow;
    }
  }

  static List<Pickup> of(Line line, double nominalHertz) {
    List<Pickup> all =
        new ArrayList<>(line.hasDifferential() ? ofDifferential(line, nominalHertz) : List.of());
    line.ends()
        .forEach(
            (name, end) ->
                all.addAll(of("ends." + name + ".", end.overcurrent(), end.functions(), end.ct())));
    return all;
  }

  private static List<Pickup> ofDifferential(Line line, double nominalHertz) {
    LineSettings differential = line.differential(nominalHertz);
    CtRatio larger =
        line.ends().values().stream()
            .map(End::ct)
            .filter(ct -> ct.ctAmps() == differential.ratedAmps())
            .findFirst()
            .orElseThrow();
    return List.of(
        new Pickup(
            "pickup",
            Kind.DIFFERENTIAL,
            differential.pickupAmps(),
            line.pickupAmps() != null,
            larger),
        new Pickup(
            "sensitive_pickup",
            Kind.SENSITIVE_DIFFERENTIAL,
            differential.sensitiveAmps(),
            line.sensitivePickupAmps() != null,
            larger));
  }

  static List<Pickup> of(Feeder feeder, String gateway) {
    SchemeSettings scheme = feeder.scheme(gateway);
    CtRatio ct = feeder.ct();
    return List.of(
        new Pickup("pickup", Kind.PHASE, scheme.phaseAmps(), feeder.pickupAmps() != null, ct),
        new Pickup(
            "earth_pickup",
            Kind.UNBALANCE,
            scheme.earthAmps(),
            feeder.earthPickupAmps() != null,
            ct),
        new Pickup(
            "negative_pickup",
            Kind.UNBALANCE,
            scheme.negativeAmps(),
            feeder.negativePickupAmps() != null,
            ct));
  }

  static List<Pickup> of(Bay bay) {
    return of("", bay.overcurrent(), bay.functions(), bay.ct());
  }

  private static List<Pickup> of(
      String under, OvercurrentSettings overcurrent, List<FunctionSettings> functions, CtRatio ct) {
    List<Pickup> all = new ArrayList<>();
    add(all, under + "overcurrent.instantaneous", Kind.PHASE, overcurrent.instantaneousAmps(), ct);
    add(all, under + "overcurrent.pickup", Kind.PHASE, overcurrent.pickupAmps(), ct);
    add(all, under + "overcurrent.earth_pickup", Kind.UNBALANCE, overcurrent.earthPickupAmps(), ct);
    for (FunctionSettings function : functions) {
      function
          .pickupsAmps()
          .forEach((key, amps) -> add(all, under + key, Kind.UNBALANCE, amps, ct));
    }
    return all;
  }

  private static void add(
      List<Pickup> all, String key, Kind kind, @Nullable Double amps, CtRatio ct) {
    if (amps != null) {
      all.add(new Pickup(key, kind, amps, true, ct));
    }
  }

  /** Such as "pickup: 400 A, 0.200 pu, 0.200 A secondary". */
  String text() {
    return String.format(
            Locale.ROOT,
            "%s: %s, %.3f pu",
            key,
            Unit.AMPS.format(Math.round(10 * amps) / 10.0),
            amps / ct.ctAmps())
        + (ct.secondaryAmps() == null
            ? ""
            : String.format(Locale.ROOT, ", %.3f A secondary", amps / ct.ratio()))
        + (set ? "" : " (default)");
  }

  /** What is implausible about it, if anything. */
  Optional<String> doubt() {
    double perUnit = amps / ct.ctAmps();
    if (!set || (perUnit >= kind.least && perUnit <= kind.most)) {
      return Optional.empty();
    }
    return Optional.of(
        Unit.AMPS.format(amps)
            + " is "
            + Unit.FRACTION.format(perUnit)
            + " of the CT's "
            + Unit.AMPS.format(ct.ctAmps())
            + (perUnit < kind.least
                ? ", so "
                    + kind.whenLow
                    + ". Amperes are primary: for a share of the rating, write it like 0.5 pu."
                : ", so it can miss a fault. Check its unit, and ct."));
  }
}
