package org.tripline.gateway.analyse;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.Recording;
import org.tripline.comtrade.Resampler;
import org.tripline.logic.fault.Waves;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Rotation;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Triple;

/** Reads a record's channels at 80 samples a cycle, and says what kind of wave they carry. */
final class Probe {
  private static final int PER_CYCLE = 80;
  private static final double[] GRID_HERTZ = {50, 60, 50 / 3.0, 25};

  /** A sine's RMS value is 0.71 of its amplitude, and an inrush's fundamental about half. */
  private static final double WAVE_OF_AMPLITUDE = 0.45;

  /** A channel that is not connected shows a few steps of the converter. */
  private static final int LEAST_STEPS = 12;

  /** In samples. One that a slow recorder loses takes four of its own from the interpolation. */
  private static final int LONGEST_BRIDGE = PER_CYCLE * 3 / 8;

  private static final double ROUGHLY_BALANCED = 0.3;
  private static final double WELL_BALANCED = 0.15;
  private static final double FREQUENCY_SECONDS = 3;
  private static final int FREQUENCY_CHANNELS = 12;

  private final Recording record;
  private final Sampling sampling;
  private final int length;

  Probe(Recording record, double hertz) {
    this.record = record;
    sampling = new Sampling(hertz, PER_CYCLE);
    length = (int) (record.durationSeconds() * sampling.perSecond()) + 1;
  }

  /** The nominal frequency that the first channels' waves show; NaN if they show none. */
  static double hertzOf(Recording record) {
    double best = Double.NaN;
    double strongest = 0.3;
    int millis = (int) (1e3 * Math.min(FREQUENCY_SECONDS, record.durationSeconds()));
    for (Recording.Analog channel : record.analogs().stream().limit(FREQUENCY_CHANNELS).toList()) {
      Resampler resampler = new Resampler(record, channel, 1000);
      double[] byMilli =
          IntStream.range(0, millis).mapToDouble(n -> resampler.at(n / 1e3)).toArray();
      for (double hertz : GRID_HERTZ) {
        double share = shareAt(byMilli, hertz);
        best = share > strongest ? hertz : best;
        strongest = Math.max(strongest, share);
      }
    }
    return best;
  }

  /** How much of a channel's alternating power lies near a frequency, over stretches of 120 ms. */
  private static double shareAt(double[] byMilli, double hertz) {
    int stretch = 120;
    Complex turn = Complex.polar(1, 2 * Math.PI * hertz / 1e3);
    double near = 0;
    double all = 0;
    for (int from = 0; from + stretch <= byMilli.length; from += stretch) {
      double mean = Arrays.stream(byMilli, from, from + stretch).average().orElseThrow();
      Complex sum = Complex.ZERO;
      for (int n = from; n < from + stretch && Double.isFinite(mean); n++) {
        double value = byMilli[n] - mean;
        sum = sum.times(turn).plus(new Complex(value, 0));
        all += value * value;
      }
      near += 2 * Math.pow(sum.abs(), 2) / stretch;
    }
    return all > 0 ? near / all : 0;
  }

  Sampling sampling() {
    return sampling;
  }

  int length() {
    return length;
  }

  /** The three phases of a set, multiplied by a ratio. */
  double[][] read(PhaseSet set, double ratio) {
    List<double[]> raw = set.channels().stream().map(this::read).toList();
    double[][] phases = new double[3][length];
    for (int phase = 0; phase < 3; phase++) {
      int own = phase;
      Arrays.setAll(phases[phase], n -> ratio * set.phase(own, channel -> raw.get(channel)[n]));
    }
    return phases;
  }

  private double[] read(int channel) {
    Resampler resampler =
        new Resampler(record, record.analogs().get(channel), sampling.perSecond());
    double[] values = new double[length];
    Arrays.setAll(values, n -> resampler.at(n / sampling.perSecond()));
    bridgeGaps(values);
    return values;
  }

  /** Fills each short gap with the sine through its two edges, so that it hides no fault. */
  private static void bridgeGaps(double[] values) {
    double step = 2 * Math.PI / PER_CYCLE;
    int last = -1;
    for (int n = 0; n < values.length; n++) {
      if (Double.isFinite(values[n])) {
        for (int gap = last + 1; last >= 0 && n - last <= LONGEST_BRIDGE && gap < n; gap++) {
          values[gap] =
              (values[last] * Math.sin(step * (n - gap))
                      + values[n] * Math.sin(step * (gap - last)))
                  / Math.sin(step * (n - last));
        }
        last = n;
      }
    }
  }

  /** Its largest amplitude, if it ever alternates at the grid's frequency; else 0. */
  double peakOfWave(PhaseSet set) {
    double step = set.channels().stream().mapToDouble(this::converterStep).min().orElseThrow();
    Waves waves = waves(read(set, 1));
    double peak = waves.largestAmplitude(Waves.AMPS, 0, length);
    boolean alternates =
        peak > LEAST_STEPS * step
            && windows()
                .anyMatch(
                    from -> {
                      double amplitude = waves.largestAmplitude(Waves.AMPS, from, from + PER_CYCLE);
                      // A spike, or a fault in the last cycle, dwarfs a sound load.
                      boolean counts =
                          amplitude > 0.2 * peak
                              || (amplitude > LEAST_STEPS * step
                                  && rotationAt(waves, from, WELL_BALANCED) != null);
                      return counts
                          && waves.phasors(Waves.AMPS, from).largest()
                              > WAVE_OF_AMPLITUDE * amplitude;
                    });
    return alternates ? peak : 0;
  }

  /** Whether three channels are at some time a balanced set, in either rotation. */
  boolean isBalanced(List<Integer> channels, double tolerance) {
    Waves waves = waves(channels.stream().map(this::read).toArray(double[][]::new));
    return windows().filter(from -> rotationAt(waves, from, tolerance) != null).limit(2).count()
            >= Math.min(2, windows().count())
        && length > 2 * PER_CYCLE;
  }

  /** That of the first balanced cycle; null if there is none. */
  @Nullable Rotation rotationOf(double[][] phases) {
    Waves waves = waves(phases);
    return windows()
        .mapToObj(from -> rotationAt(waves, from, ROUGHLY_BALANCED))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** The phase that is wired the wrong way, in a set that is balanced only with it turned round. */
  OptionalInt reversedPhase(double[][] phases) {
    if (rotationOf(phases) != null) {
      return OptionalInt.empty();
    }
    Waves waves = waves(phases);
    return IntStream.range(0, 3)
        .filter(
            phase ->
                windows()
                    .filter(
                        from ->
                            rotationOf(
                                    waves.phasors(Waves.AMPS, from).withPhaseTimes(phase, -1),
                                    waves,
                                    from,
                                    WELL_BALANCED)
                                != null)
                    .skip(1)
                    .findAny()
                    .isPresent())
        .findFirst();
  }

  private static @Nullable Rotation rotationAt(Waves waves, int from, double tolerance) {
    return rotationOf(waves.phasors(Waves.AMPS, from), waves, from, tolerance);
  }

  private static @Nullable Rotation rotationOf(
      Triple phasors, Waves waves, int from, double tolerance) {
    if (!(phasors.mean() > 0.55 * waves.largestAmplitude(Waves.AMPS, from, from + PER_CYCLE))) {
      return null;
    }
    return phasors.unbalance() < tolerance
        ? Rotation.ABC
        : phasors.turning(true).unbalance() < tolerance ? Rotation.ACB : null;
  }

  private IntStream windows() {
    return IntStream.range(0, Math.max(0, (length - PER_CYCLE / 8) / PER_CYCLE))
        .map(cycle -> cycle * PER_CYCLE);
  }

  private Waves waves(double[][] phases) {
    double[] none = {};
    return new Waves(sampling, new double[][] {phases[0], phases[1], phases[2], none, none, none});
  }

  private double converterStep(int channel) {
    double[] values =
        Arrays.stream(record.analogs().get(channel).values())
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return IntStream.range(1, values.length)
        .mapToDouble(n -> values[n] - values[n - 1])
        .filter(step -> step > 0)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
