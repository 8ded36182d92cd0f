package org.tripline.gateway.replay;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.tripline.gateway.settings.Settings;
import org.tripline.testset.inject.MergingUnits;

/** A replay of made-up waves, with all that was learnt from it. */
record Played(
    Settings settings, List<Trace> traces, List<Replay.Moment> full, List<Replay.Moment> brief) {
  static final double RATED_VOLTS = 20e3 / Math.sqrt(3);

  /** One bay, F, of 600 A and 20 kV. */
  static Settings bay(String functions) {
    return settings("streams: {F: {}}\nbays: {F: {ct: 600 A, voltage: 20 kV, " + functions + "}}");
  }

  static Settings settings(String text) {
    return Settings.parse(Path.of("site.yaml"), "frequency: 50 Hz\n" + text);
  }

  /** Phase A carries these amperes and the others 200 A, at a share of the rated voltage. */
  static MergingUnits.Waveform waves(DoubleUnaryOperator ampsInA, DoubleUnaryOperator voltShare) {
    return (seconds, values) -> {
      for (int phase = 0; phase < 3; phase++) {
        double wave = Math.sqrt(2) * Math.sin(2 * Math.PI * (50 * seconds - phase / 3.0));
        values[phase] = wave * (phase == 0 ? ampsInA.applyAsDouble(seconds) : 200);
        values[4 + phase] = wave * RATED_VOLTS * voltShare.applyAsDouble(seconds);
      }
    };
  }

  static Played ofAmps(Settings settings, double seconds, DoubleUnaryOperator ampsInA) {
    return of(settings, seconds, stream -> waves(ampsInA, t -> 1));
  }

  static Played of(Settings settings, double seconds, Streams streams) {
    Replay replay = new Replay(settings);
    List<Trace> traces = replay.trace();
    Explanation explanation = replay.explain();
    List<Replay.Moment> played =
        replay.play(new MergingUnits(Playback.units(settings, streams::of), false), seconds);
    return new Played(settings, traces, explanation.inFull(played), explanation.inBrief(played));
  }

  /** The waves of each stream. */
  interface Streams {
    MergingUnits.Waveform of(String stream);
  }

  List<Replay.Moment> all(String type) {
    return full.stream().filter(each -> type.equals(each.report().fields().get("type"))).toList();
  }

  Map<String, Object> nearest(String element, String place) {
    return all("nearest").stream()
        .map(each -> each.report().fields())
        .filter(fields -> element.equals(fields.get("element")))
        .filter(fields -> place.equals(fields.getOrDefault("terminal", fields.get("zone"))))
        .findAny()
        .orElseThrow();
  }

  Window window() {
    return Focus.of(traces, full).window();
  }
}
