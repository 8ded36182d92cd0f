package org.tripline.gateway.function.transformer;

import java.util.List;
import java.util.stream.IntStream;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Gauge;
import org.tripline.gateway.function.Plot;
import org.tripline.gateway.function.Reading;
import org.tripline.logic.transformer.RestrictedEarthFault;
import org.tripline.logic.transformer.TransformerProtection;

/** What a replay shows of a transformer differential. Currents are as at the first winding. */
final class TransformerGauges {
  private static final int HIGHEST_RATIO = 4;
  private static final int HIGHEST_PERCENT = 100;
  private static final String SHAPE =
      "the wave was not yet a fault's sine, as in an inrush, overexcitation or CT saturation";

  private final TransformerFunction function;
  private final TransformerProtection protection;

  TransformerGauges(TransformerFunction function, TransformerProtection protection) {
    this.function = function;
    this.protection = protection;
  }

  static void declare(Declaration.Builder declared, TransformerFunction function) {
    int zone = Declaration.ZONE;
    declared
        .gauge(new Gauge(zone, "87T", "differential current", "A", "restraint", 0))
        .gauge(Gauge.ofCurrent(zone, "87U", "differential current"));
    for (int star = 0; star < function.settings().stars().size(); star++) {
      declared.gauge(
          new Gauge(
              zone,
              "87N " + function.windingOf(star),
              "earth differential current",
              "A",
              "restraint",
              0));
    }
    if (function.hasNegative()) {
      declared.gauge(
          new Gauge(zone, "87Q", "negative-sequence differential current", "A", "restraint", 0));
    }
    if (function.settings().fast()) {
      declared.gauge(Gauge.ofCurrent(zone, "87TF", "change of the differential current"));
    }
    declared
        .plot(
            new Plot(
                "Differential current, as at " + function.windings().get(0),
                "A",
                List.of(Plot.Line.PHASE_A, Plot.Line.PHASE_B, Plot.Line.PHASE_C),
                null))
        .plot(
            new Plot(
                "Operate over restraint: 87T (solid), 87Q (dashed), 87N (dotted)",
                "",
                List.of(Plot.Line.SOLID, Plot.Line.DASHED, Plot.Line.DOTTED),
                axis(1, "picks up", HIGHEST_RATIO)))
        .plot(
            new Plot(
                "Distortion of the differential current in %, while 87T is picked up",
                "",
                List.of(Plot.Line.SOLID),
                axis(
                    100 * TransformerProtection.SINE_DISTORTION, "a sine below", HIGHEST_PERCENT)));
  }

  private static Plot.Axis axis(double limit, String label, int highest) {
    return new Plot.Axis(
        0,
        highest,
        List.of(
            new Plot.Level(0, "0", 0),
            new Plot.Level(limit, label, 0),
            new Plot.Level(highest, highest + " or more", 0)));
  }

  double plotted(int curve) {
    if (!protection.armed()) {
      return Double.NaN;
    }
    return switch (curve) {
      case 0, 1, 2 -> function.baseAmps() * protection.instantPu(curve);
      case 3 -> Math.min(HIGHEST_RATIO, ratio(nearestPhase()));
      case 4 ->
          function.hasNegative()
              ? Math.min(HIGHEST_RATIO, protection.negativePu() / protection.negativeThresholdPu())
              : Double.NaN;
      case 5 -> Math.min(HIGHEST_RATIO, earthRatio());
      default -> Math.min(HIGHEST_PERCENT, 100 * protection.distortion());
    };
  }

  private double earthRatio() {
    double largest = Double.NaN;
    for (int number = 0; number < function.settings().stars().size(); number++) {
      RestrictedEarthFault star = protection.star(number);
      double ratio = star.differentialAmps() / star.thresholdAmps();
      largest = star.armed() && !(largest > ratio) ? ratio : largest;
    }
    return largest;
  }

  private double ratio(int phase) {
    return protection.differentialPu(phase) / protection.thresholdPu(phase);
  }

  private int nearestPhase() {
    int nearest = ratio(1) > ratio(0) ? 1 : 0;
    return ratio(2) > ratio(nearest) ? 2 : nearest;
  }

  Reading read(int gauge, boolean blocked) {
    if (!protection.armed()) {
      return Reading.NONE;
    }
    Reading own = read(gauge);
    String common =
        blocked
            ? "its block input was on"
            : gauge != 1 && protection.openCtWinding() >= 0 ? "a CT seemed open" : "";
    return common.isEmpty() ? own : new Reading(own.value(), own.limit(), false, common);
  }

  private Reading read(int gauge) {
    int stars = function.settings().stars().size();
    if (gauge == 0) {
      int phase = nearestPhase();
      return inAmps(
          protection.differentialPu(phase),
          protection.thresholdPu(phase),
          protection.biasedOperates(),
          SHAPE);
    } else if (gauge == 1) {
      double largest =
          IntStream.range(0, 3).mapToDouble(protection::differentialPu).max().orElseThrow();
      return inAmps(
          largest,
          protection.highSetPu(),
          protection.highSetOperates(),
          "only a few samples were large");
    } else if (gauge < 2 + stars) {
      RestrictedEarthFault star = protection.star(gauge - 2);
      return star.armed()
          ? reading(
              star.differentialAmps(),
              star.thresholdAmps(),
              star.operates(),
              star.started()
                  ? SHAPE
                  : "the neutral's current was too small, left by the terminals, or was the phases' sum")
          : Reading.NONE;
    } else if (gauge == 2 + stars && function.hasNegative()) {
      return inAmps(
          protection.negativePu(),
          protection.negativeThresholdPu(),
          protection.negativeOperates(),
          protection.secure() ? "secure mode was on" : SHAPE);
    }
    return inAmps(
        protection.changePu(),
        TransformerProtection.FAST_PU,
        protection.fastOperates(),
        protection.fastArmed()
            ? "it did not last, or passed through"
            : "it acts only on the first change after steady load");
  }

  private Reading inAmps(double valuePu, double limitPu, boolean operates, String hindrance) {
    return reading(
        function.baseAmps() * valuePu, function.baseAmps() * limitPu, operates, hindrance);
  }

  private static Reading reading(double value, double limit, boolean operates, String hindrance) {
    return new Reading(value, limit, operates, value > limit && !operates ? hindrance : "");
  }
}
