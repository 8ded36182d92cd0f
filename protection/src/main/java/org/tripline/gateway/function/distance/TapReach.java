package org.tripline.gateway.function.distance;

import java.util.LinkedHashMap;
import java.util.Map;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.distance.DistanceData;
import org.tripline.logic.distance.Reach;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.line.Taps;

/**
 * Finds zones that see through a tapped transformer. With the far end open, a fault on its low side
 * lies at the line's impedance to the tap plus the transformer's own. Inrush lies no nearer.
 */
final class TapReach {
  /** For the tap changer and the tolerance of the impedance. */
  private static final double LEAST_OF_IMPEDANCE = 0.85;

  private TapReach() {}

  static Map<String, String> doubts(DistanceFunction function) {
    Site site = function.site();
    LineModel line = function.data().line();
    Taps taps = Taps.of(line, site.ratedVolts());
    Map<String, String> doubts = new LinkedHashMap<>();
    if (taps == null) {
      return doubts;
    }
    double lineOhms = function.data().lineOhms(site.sampling()).abs();
    double lowSide = taps.nearest(site.terminal()) + LEAST_OF_IMPEDANCE * taps.ohms() / lineOhms;
    String sees =
        "it sees through the tapped transformer, whose low side can lie at "
            + Unit.FRACTION.format(Math.floor(100 * lowSide) / 100)
            + " of the line. ";
    for (int i = 0; i < function.zones().size(); i++) {
      DistanceFunction.Timing zone = function.zones().get(i);
      Reach reach = function.data().zones().get(i);
      if (zone.trips() && !reach.reverse() && reach.ofLine() > lowSide) {
        doubts.put(
            "distance.zone" + zone.number(),
            sees
                + (zone.delaySeconds() > 0
                    ? "Shorten it, or let its delay outlast the low side's protection and the inrush."
                    : "Shorten it, or it trips for faults there and for inrush."));
      }
    }
    if (function.set().switchOntoFault() && DistanceData.CLOSING_REACH_OF_LINE > lowSide) {
      doubts.put("distance.switch_onto_fault", sees + "Set it to false, or inrush can trip it.");
    }
    return doubts;
  }
}
