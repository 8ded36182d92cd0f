package org.tripline.gateway.sweep.terminal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.transients.BlownFuse;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.Scenario;

/** An event and the answers to it, in words. */
final class Wording {
  private Wording() {}

  static String of(Trial trial) {
    Scenario scenario = trial.scenario;
    List<String> parts = new ArrayList<>();
    parts.add(
        format(
            "%s %s, ratios %.2f and %.2f, M leads by %.0f°, %.1f Hz, %s VTs, CT knees %.0f and %.0f times the rating",
            scenario.tower.name().toLowerCase(Locale.ROOT),
            trial.surroundings.preset.name().toLowerCase(Locale.ROOT),
            scenario.sourceRatio(0),
            scenario.sourceRatio(1),
            scenario.leadDegrees,
            scenario.hertz,
            scenario.cvtDamping > 0 ? "capacitive" : "ideal",
            scenario.ctKneeAmps[0] / Math.sqrt(2) / trial.surroundings.ctAmps[0],
            scenario.ctKneeAmps[1] / Math.sqrt(2) / trial.surroundings.ctAmps[1]));
    for (int end = 0; end < 2; end++) {
      if (scenario.closeSeconds[end] > 0) {
        parts.add(
            format("%s closes at %.1f ms", Trial.ENDS.get(end), 1e3 * scenario.closeSeconds[end]));
      }
    }
    scenario.faults.forEach(fault -> parts.add(of(fault, scenario)));
    for (BlownFuse fuse : scenario.blownFuses) {
      parts.add(
          format(
              "%s's voltages %s fall to %.0f %% at %.1f ms",
              Trial.ENDS.get(fuse.end()),
              fuse.phases(),
              100 * fuse.leftShare(),
              1e3 * fuse.seconds()));
    }
    if (scenario.swingDegrees != 0) {
      parts.add(format("swings by %.0f° at %.1f Hz", scenario.swingDegrees, scenario.swingHertz));
    }
    if (scenario.slipHertz != 0) {
      parts.add(format("slips at %.1f Hz", scenario.slipHertz));
    }
    Cycle cycle = trial.cycle;
    if (cycle != null) {
      parts.add(
          format(
              "%s leads %s the arc check, three-pole shots: %d%s",
              Trial.ENDS.get(cycle.leader()),
              cycle.checksArc() ? "with" : "without",
              cycle.shots(),
              cycle.afterEvolving() ? "" : ", none after an evolving fault"));
    }
    return String.join("; ", parts);
  }

  static String of(Order order) {
    String end = Trial.ENDS.get(order.end());
    return order.closes()
        ? format(
            "%s closes %s at %.1f ms", end, Poles.letters(order.poles()), 1e3 * order.seconds())
        : format(
            "%s trips %s by %s at %.1f ms",
            end, Poles.letters(order.poles()), order.cause(), 1e3 * order.seconds());
  }

  private static String of(Fault fault, Scenario scenario) {
    int end = fault.place() < 0 ? 0 : 1;
    String place =
        fault.internal()
            ? format("at %.2f", fault.place())
            : format(
                "%.2f of the line past bus %s",
                scenario.outsideShare[end] * scenario.sourceRatio(end), Trial.ENDS.get(end));
    return format(
            "%s of %.2f ohm %s from %.1f ms",
            fault.type(), fault.ohms(), place, 1e3 * fault.startSeconds())
        + (Double.isFinite(fault.clearSeconds())
            ? format(" to %.0f ms", 1e3 * fault.clearSeconds())
            : "")
        + (Double.isFinite(fault.arcSeconds())
            ? format(", arcing for %.0f ms", 1e3 * fault.arcSeconds())
            : "");
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
