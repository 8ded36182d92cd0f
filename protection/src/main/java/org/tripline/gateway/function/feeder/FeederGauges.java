package org.tripline.gateway.function.feeder;

import java.util.List;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Gauge;
import org.tripline.gateway.function.Plot;
import org.tripline.gateway.function.Reading;
import org.tripline.logic.feeder.BlockingScheme;
import org.tripline.logic.feeder.Direction;
import org.tripline.logic.feeder.FeederInput;
import org.tripline.logic.feeder.RelayView;
import org.tripline.logic.feeder.SchemeSettings;

/** What a replay shows of each relay: its three currents against their pickups, and its angle. */
record FeederGauges(FeederFunction function, BlockingScheme scheme, FeederInput input) {
  private static final int GAUGES_A_RELAY = 3;
  private static final int CURVES_A_RELAY = GAUGES_A_RELAY + 1;
  private static final int HIGHEST_MULTIPLE = 4;

  static void declare(Declaration.Builder declared, int terminal, SchemeSettings settings) {
    double sector = settings.sectorDegrees();
    declared
        .gauge(Gauge.ofCurrent(terminal, "67", "largest phase current"))
        .gauge(Gauge.ofCurrent(terminal, "67N", "residual current"))
        .gauge(Gauge.ofCurrent(terminal, "67Q", "negative-sequence current"))
        .plot(
            new Plot(
                "Current over pickup: 67 (solid), 67N (dashed), 67Q (dotted)",
                "",
                List.of(Plot.Line.SOLID, Plot.Line.DASHED, Plot.Line.DOTTED),
                new Plot.Axis(
                    0,
                    HIGHEST_MULTIPLE,
                    List.of(
                        new Plot.Level(0, "0", 0),
                        new Plot.Level(1, "picks up", 0),
                        new Plot.Level(HIGHEST_MULTIPLE, HIGHEST_MULTIPLE + " or more", 0))),
                terminal))
        .plot(
            new Plot(
                "Angle of the current from the reference; the sectors are shaded",
                "",
                List.of(Plot.Line.SOLID),
                new Plot.Axis(
                    -90,
                    270,
                    List.of(
                        new Plot.Level(0, "forward 0°", sector),
                        new Plot.Level(180, "reverse 180°", sector))),
                terminal));
  }

  Reading read(int gauge) {
    int terminal = gauge / GAUGES_A_RELAY;
    RelayView view = scheme.view(terminal, input);
    SchemeSettings set = function.settings();
    return switch (gauge % GAUGES_A_RELAY) {
      case 0 -> reading(terminal, view, view.phaseAmps(), set.phaseAmps());
      case 1 -> reading(terminal, view, view.earthAmps(), set.earthAmps());
      default -> reading(terminal, view, view.negativeAmps(), set.negativeAmps());
    };
  }

  double plotted(int curve) {
    int terminal = curve / CURVES_A_RELAY;
    if (!scheme.armed()) {
      return Double.NaN;
    } else if (curve % CURVES_A_RELAY == GAUGES_A_RELAY) {
      double degrees = scheme.view(terminal, input).degrees();
      return degrees < -90 ? degrees + 360 : degrees;
    }
    Reading reading = read(GAUGES_A_RELAY * terminal + curve % CURVES_A_RELAY);
    return Math.min(HIGHEST_MULTIPLE, reading.value() / reading.limit());
  }

  private Reading reading(int terminal, RelayView view, double amps, double pickupAmps) {
    int relay = function.local().get(terminal).number();
    return new Reading(
        amps, pickupAmps, amps > pickupAmps && scheme.faulted(relay), hindrance(relay, view));
  }

  private String hindrance(int relay, RelayView view) {
    SchemeSettings set = function.settings();
    if (scheme.forward(relay)) {
      if (!set.relays().get(relay).head()) {
        return "it heads no section, and so only blocks";
      }
      return scheme.released(relay, input) ? "" : "a relay beyond it blocked, or was not heard";
    } else if (view.directedAmps() <= set.disturbanceAmps()) {
      return "the positive-sequence current that gives the direction was too small";
    } else if (Double.isNaN(view.degrees())) {
      return "there was no reference for the direction";
    }
    return switch (Direction.of(view.degrees(), set.sectorDegrees())) {
      case REVERSE -> "the direction was reverse";
      case UNKNOWN -> "the angle lay between the sectors";
      case FORWARD -> "";
    };
  }
}
