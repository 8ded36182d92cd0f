package org.tripline.gateway.function.line;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.line.LineSettings;
import org.tripline.logic.line.Tap;
import org.tripline.logic.line.TappedPickups;
import org.tripline.logic.line.Taps;
import org.tripline.logic.line.Thresholds;
import org.tripline.logic.signal.Sampling;

/** What check says of a tapped line's pickups. */
final class TapSummary {
  private TapSummary() {}

  static List<String> of(Taps taps, LineSettings settings, Sampling sampling) {
    List<String> lines = new ArrayList<>();
    for (Tap tap : taps.all()) {
      lines.add(
          String.format(
              Locale.ROOT,
              "tap %s: %s at %s, rated %.0f A, %.1f ohm; it passes %s",
              tap.name(),
              Unit.VOLT_AMPS.format(tap.voltAmps()),
              Unit.KILOMETRES.format(tap.km()),
              tap.ratedAmps(settings.lineVolts()),
              tap.ohms(settings.lineVolts()),
              tap.earthed()
                  ? "zero sequence, so 87LG is off and earth faults need as much current as others"
                  : "no zero sequence"));
    }
    lines.add(
        String.format(
            Locale.ROOT,
            "allowed for taps: %.0f A of load, and %.0f A for inrush or a fault on the low side, which is not cleared",
            taps.loadAmps(),
            taps.lowSideAmps()));
    if (settings.compensate()) {
      describe(
          lines,
          "with voltages",
          new TappedPickups(taps, settings, Thresholds.compensated(settings), sampling),
          true);
    }
    describe(
        lines,
        "on currents alone",
        new TappedPickups(taps, settings, Thresholds.currentsOnly(settings, sampling), sampling),
        false);
    return lines;
  }

  private static void describe(
      List<String> lines, String when, TappedPickups pickups, boolean withVoltages) {
    boolean earth = pickups.seesEarthFaults();
    Thresholds plain = pickups.plain();
    lines.add(
        when
            + ": 87LT a rise of "
            + amps(pickups.risePeakAmps())
            + " in 1/8 cycle"
            + (pickups.taps().earthed()
                ? ""
                : " or " + amps(plain.samplePeakAmps()) + " peak to earth")
            + ", 87LP "
            + amps(pickups.phaseAmps())
            + (withVoltages
                ? " or " + amps(pickups.lowPhaseAmps()) + " if the voltage rules out the taps"
                : "")
            + (earth ? ", 87LG " + amps(plain.sensitiveAmps()) : ""));
    lines.add(
        when
            + ", the least fault seen at no load: "
            + (earth ? amps(pickups.leastEarthFaultAmps()) + " to earth, " : "")
            + amps(pickups.leastFaultAmps())
            + (earth ? " between phases" : " of any kind")
            + (withVoltages
                ? ", or about " + amps(pickups.leastSolidFaultAmps()) + " if it is solid"
                : ""));
  }

  private static String amps(double value) {
    return String.format(Locale.ROOT, "%.0f A", value);
  }
}
