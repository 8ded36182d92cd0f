package org.tripline.gateway.monitor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.engine.Tape;
import org.tripline.gateway.engine.TerminalTracks;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.station.DipPoints;
import org.tripline.gateway.station.Point;
import org.tripline.logic.measure.HalfCycleRms;
import org.tripline.logic.measure.Variation;
import org.tripline.logic.measure.VariationDetector;
import org.tripline.logic.signal.Sampling;

/** Reports the dips and swells of one terminal's voltages. */
final class DipMonitor {
  private final String name;
  private final DipPoints points;
  private HalfCycleRms rms;
  private VariationDetector dips;
  private VariationDetector swells;

  DipMonitor(String name, Sampling sampling, double ratedVolts, DipPoints points) {
    this.name = name;
    this.points = points;
    rms = new HalfCycleRms(sampling, ratedVolts);
    dips = VariationDetector.dips(sampling);
    swells = VariationDetector.swells(sampling);
  }

  void succeed(DipMonitor before) {
    rms = before.rms;
    dips = before.dips;
    swells = before.swells;
  }

  /** Returns whether a dip has just begun. */
  boolean step(Tape tape, long row, TerminalTracks tracks, Mode mode, List<Finding> findings) {
    if (!rms.step(tracks.value(row, 3), tracks.value(row, 4), tracks.value(row, 5))) {
      return false;
    }
    boolean wasDip = dips.active();
    boolean wasSwell = swells.active();
    Variation dip = dips.step(mode == Mode.OFF ? Double.NaN : rms.lowest());
    Variation swell = swells.step(mode == Mode.OFF ? Double.NaN : rms.highest());
    // A swell goes first, so that the values left standing are those of the dip that caused it.
    if (swell != null || swells.active() != wasSwell) {
      findings.add(finding("swell", swell, tape.time(row), mode));
    }
    if (dip != null || dips.active() != wasDip) {
      findings.add(finding("dip", dip, tape.time(row), mode));
    }
    return dips.active() && !wasDip;
  }

  /** Without a variation to report, it has just begun. */
  private Finding finding(String kind, @Nullable Variation variation, Stamp time, Mode mode) {
    Map<Point, Number> numbers = new LinkedHashMap<>();
    Report report =
        variation == null
            ? Report.of(kind + " at " + name + " began", "type", kind + "_start", "breaker", name)
            : describe(kind, variation, numbers);
    numbers.put(points.dip(), dips.active() ? 1 : 0);
    numbers.put(points.swell(), swells.active() ? 1 : 0);
    numbers.put(points.any(), dips.active() || swells.active() ? 1 : 0);
    return new Finding(time, mode, report, numbers);
  }

  private Report describe(String kind, Variation variation, Map<Point, Number> numbers) {
    List<Variation.Stage> stages = variation.stages();
    numbers.put(points.extreme(), percent(variation.extreme()));
    numbers.put(points.duration(), variation.seconds());
    numbers.put(points.stageCount(), stages.size());
    for (int i = 0; i < points.stages().size(); i++) {
      numbers.put(
          points.stages().get(i).level(),
          i < stages.size() ? percent(stages.get(i).level()) : Double.NaN);
      numbers.put(
          points.stages().get(i).duration(),
          i < stages.size() ? stages.get(i).seconds() : Double.NaN);
    }
    String ending =
        switch (variation.end()) {
          case RECOVERED -> "";
          case CONTINUES -> " so far";
          case DATA_LOST -> ", until the data was lost";
        };
    String steps =
        stages.size() < 2
            ? ""
            : stages.stream()
                .map(stage -> percent(stage.level()) + " % for " + millis(stage.seconds()) + " ms")
                .collect(Collectors.joining(", then ", ": ", ""));
    return Report.of(
        kind
            + " at "
            + name
            + " to "
            + percent(variation.extreme())
            + " % for "
            + millis(variation.seconds())
            + " ms"
            + ending
            + steps,
        "type",
        kind,
        "breaker",
        name,
        "percent",
        percent(variation.extreme()),
        "ms",
        millis(variation.seconds()),
        "stages",
        stages.stream()
            .map(
                stage ->
                    Report.named("percent", percent(stage.level()), "ms", millis(stage.seconds())))
            .toList(),
        "end",
        variation.end().name().toLowerCase(Locale.ROOT));
  }

  private static double percent(double share) {
    return Report.rounded(100 * share, 1);
  }

  private static long millis(double seconds) {
    return Math.round(seconds * 1e3);
  }
}
