package org.tripline.gateway.replay;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.tripline.gateway.settings.End;
import org.tripline.gateway.settings.Line;
import org.tripline.gateway.settings.Polarity;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.StreamSettings;
import org.tripline.input.BadInputException;
import org.tripline.logic.line.LineModel;

/**
 * Lines up two records of one event whose clocks disagree. The start of the disturbance gives the
 * cycle. The angle comes from before it, when the load that entered one end left by the other.
 */
public final class OffsetFinder {
  private static final int PER_CYCLE = 80;
  private static final double ONSET_SHARE = 0.1;
  private static final double LEAST_LOAD_OF_RATING = 0.01;

  /** The two onsets and the load angle must agree this well, or the files are of other events. */
  private static final double AGREEMENT_CYCLES = 0.25;

  private final Settings settings;
  private final Playback playback;
  private final Line line;
  private final double cycleSeconds;

  private OffsetFinder(Settings settings, Line line, List<Playback.Source> sources) {
    this.settings = settings;
    playback = new Playback(settings, sources);
    this.line = line;
    cycleSeconds = 1 / settings.nominalHertz();
  }

  /** The time in the second record at the first record's first sample. */
  public static double find(Settings settings, List<Playback.Source> sources) {
    Line line =
        settings.lines().values().stream()
            .filter(each -> each.ends().size() == 2)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "the offset between two records is found only for a line with two ends. Give --offset."));
    OffsetFinder finder = new OffsetFinder(settings, line, sources);
    double[] onsets = new double[2];
    Complex[] loads = {Complex.NaN, Complex.NaN};
    finder
        .line
        .ends()
        .forEach(
            (name, end) -> {
              int file = settings.stream(end.streamName(name)).replay().file() - 1;
              onsets[file] =
                  finder.onsetSeconds(name, end, sources.get(file).recording().durationSeconds());
              loads[file] = finder.loadBefore(name, end, onsets[file]);
            });
    double lagCycles = loads[0].divide(loads[1].negate()).getArgument() / (2 * Math.PI);
    double ratio = loads[0].abs() / loads[1].abs();
    if (!(Math.abs(lagCycles) < AGREEMENT_CYCLES && ratio > 0.5 && ratio < 2)) {
      throw new BadInputException(
          sources.get(1).file(),
          "cannot be lined up with "
              + sources.get(0).file()
              + ": they show no common disturbance with matching load before it. Check the channels and their polarity, or give --offset.");
    }
    return onsets[1] - onsets[0] + lagCycles * finder.cycleSeconds;
  }

  private double onsetSeconds(String name, End end, double durationSeconds) {
    double[] change = new double[(int) (durationSeconds / cycleSeconds * PER_CYCLE)];
    for (int n = 0; n < change.length; n++) {
      double seconds = n * cycleSeconds / PER_CYCLE;
      for (int phase = 0; phase < 3; phase++) {
        double step =
            Math.abs(
                amps(name, end, phase, seconds) - amps(name, end, phase, seconds - cycleSeconds));
        change[n] = step > change[n] ? step : change[n];
      }
    }
    double least = ONSET_SHARE * Arrays.stream(change).max().orElse(0);
    int onset =
        IntStream.range(0, change.length).filter(n -> change[n] > least).findFirst().orElse(0);
    return onset * cycleSeconds / PER_CYCLE;
  }

  /** The positive-sequence current less this end's half of the charging; NaN if it is too small. */
  private Complex loadBefore(String name, End end, double onsetSeconds) {
    LineModel model = line.differential(settings.nominalHertz()).model();
    Complex halfShunt =
        new Complex(0, Math.PI / cycleSeconds * model.positive().faradsPerKm() * model.lengthKm());
    String stream = end.voltageStreamName(name);
    Complex sum = Complex.ZERO;
    for (int n = 0; n < 2 * PER_CYCLE; n++) {
      double seconds = onsetSeconds + cycleSeconds * ((double) n / PER_CYCLE - 2.5);
      for (int phase = 0; phase < 3; phase++) {
        double volts = voltsOrZero(stream, end, phase, seconds);
        Complex turn =
            new Complex(
                    0,
                    2
                        * Math.PI
                        * (settings.rotation().order(1) * phase / 3.0 - (double) n / PER_CYCLE))
                .exp();
        sum =
            sum.add(turn.multiply(halfShunt.multiply(-volts).add(amps(name, end, phase, seconds))));
      }
    }
    Complex load = sum.multiply(Math.sqrt(2) / (6 * PER_CYCLE));
    return load.abs() > LEAST_LOAD_OF_RATING * end.ctAmps() ? load : Complex.NaN;
  }

  private double voltsOrZero(String stream, End end, int phase, double seconds) {
    StreamSettings layout = settings.stream(stream);
    String written = end.voltages().isEmpty() ? "" : end.voltages().get(phase);
    String channel = Polarity.channel(written);
    boolean present = layout.channelsOfKind(false).stream().anyMatch(channel::equalsIgnoreCase);
    double volts =
        present
            ? Polarity.sign(written) * playback.value(stream, layout.indexOf(channel), seconds)
            : 0;
    return Double.isNaN(volts) ? 0 : volts;
  }

  private double amps(String name, End end, int phase, double seconds) {
    return end.ctSets(name).stream()
        .mapToDouble(
            cts ->
                cts.sign(phase)
                    * playback.value(
                        cts.stream(),
                        settings.stream(cts.stream()).indexOf(cts.channels().get(phase)),
                        seconds))
        .sum();
  }
}
