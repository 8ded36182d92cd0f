package org.tripline.logic.line;

import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Element;

/**
 * A tapped line's pickups, and the least faults that they see. With no load a fault's current I
 * gives I_t = I / 2, so it restrains itself by half of each slope.
 *
 * @param plain the pickups that the line would have with no tap
 */
public record TappedPickups(Taps taps, LineSettings settings, Thresholds plain, Sampling sampling) {
  public double risePeakAmps() {
    return plain.samplePeakAmps() + TapRestraint.riseAmps(taps, sampling);
  }

  public double phaseAmps() {
    return plain.phaseAmps() + taps.lowSideAmps();
  }

  /** 87LP's, while the voltages show that the current is not the taps'. */
  public double lowPhaseAmps() {
    return plain.phaseAmps() + taps.loadAmps();
  }

  public boolean seesEarthFaults() {
    return settings.elements().contains(Element.ZERO_SEQUENCE);
  }

  public double leastEarthFaultAmps() {
    return plain.sensitiveAmps()
        / (1 - TapEarthElement.SEQUENCE_SLOPE - TapEarthElement.THROUGH_SLOPE / 2);
  }

  public double leastFaultAmps() {
    return phaseAmps() / (1 - settings.slope() / 2);
  }

  public double leastSolidFaultAmps() {
    return Math.min(leastFaultAmps(), lowPhaseAmps() / (1 - TapRestraint.LOW_PICKUP_SLOPE / 2));
  }
}
