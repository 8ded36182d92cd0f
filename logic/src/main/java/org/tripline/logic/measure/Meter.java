package org.tripline.logic.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/** Measures ten cycles under a Hann window, at their own frequency. It is off the trip path. */
public final class Meter {
  private static final int CYCLES = 10;
  private static final int HIGHEST_ORDER = 25;

  /** Two windows this far apart give the frequency, within nominal ±12 Hz. */
  private static final int SHIFT_CYCLES = 2;

  private static final int VOLTAGES = 3;

  /** Below this share of the rating, or this voltage, a channel holds mere noise. */
  private static final double LEAST_OF_RATING = 0.005;

  private static final double LEAST_VOLTS = 20;

  private final Sampling sampling;
  private final double leastAmps;
  private final double leastVolts;
  private final double[] window;
  private final double[] shortWindow;

  /** A rated voltage that is not known is 0. */
  public Meter(Sampling sampling, double ratedAmps, double ratedVolts) {
    this.sampling = sampling;
    leastAmps = LEAST_OF_RATING * ratedAmps;
    leastVolts = Math.max(LEAST_VOLTS, LEAST_OF_RATING * ratedVolts);
    window = hann(sampling.cycles(CYCLES));
    shortWindow = hann(sampling.cycles(CYCLES - SHIFT_CYCLES));
  }

  public int samples() {
    return window.length;
  }

  /** Takes three currents and then three voltages, each of {@link #samples} values. */
  public Readings measure(double[][] channels) {
    double[] rms =
        Arrays.stream(channels).mapToDouble(values -> Math.sqrt(mean(values, values))).toArray();
    int guide =
        IntStream.of(3, 4, 5, 0, 1, 2).filter(i -> rms[i] > least(i)).findFirst().orElse(-1);
    double hertz = guide < 0 ? Double.NaN : hertz(channels[guide]);
    double step =
        2 * Math.PI * (guide < 0 ? sampling.nominalHertz() : hertz) / sampling.perSecond();
    Phasor[][] spectra =
        Arrays.stream(channels)
            .map(values -> spectrum(values, 0, window, step, HIGHEST_ORDER))
            .toArray(Phasor[][]::new);
    Phasor[] fundamentals =
        Arrays.stream(spectra).map(spectrum -> spectrum[0]).toArray(Phasor[]::new);
    Phasor reference = guide < 0 ? new Phasor() : fundamentals[guide];
    List<Readings.Channel> all =
        IntStream.range(0, 6)
            .mapToObj(i -> channel(rms[i], spectra[i], reference, least(i)))
            .toList();
    double watts = 0;
    double vars = 0;
    for (int phase = 0; phase < 3; phase++) {
      Phasor volts = fundamentals[VOLTAGES + phase];
      watts += mean(channels[phase], channels[VOLTAGES + phase]);
      vars += volts.im() * fundamentals[phase].re() - volts.re() * fundamentals[phase].im();
    }
    return new Readings(
        hertz,
        all.subList(0, 3),
        all.subList(3, 6),
        sequences(fundamentals, 0, reference),
        sequences(fundamentals, VOLTAGES, reference),
        watts,
        vars,
        IntStream.range(0, 3)
            .mapToObj(phase -> lineVoltage(channels, fundamentals, phase, reference))
            .toList());
  }

  /** From that phase to the next. */
  private Readings.Polar lineVoltage(
      double[][] channels, Phasor[] fundamentals, int phase, Phasor reference) {
    int from = VOLTAGES + phase;
    int to = VOLTAGES + (phase + 1) % 3;
    double[] volts = new double[window.length];
    Arrays.setAll(volts, n -> channels[from][n] - channels[to][n]);
    Phasor fundamental =
        new Phasor()
            .set(
                fundamentals[from].re() - fundamentals[to].re(),
                fundamentals[from].im() - fundamentals[to].im());
    return new Readings.Polar(
        Math.sqrt(mean(volts, volts)), degrees(fundamental, reference, leastVolts));
  }

  private double least(int channel) {
    return channel < VOLTAGES ? leastAmps : leastVolts;
  }

  private double hertz(double[] values) {
    double step = 2 * Math.PI / sampling.perCycle();
    Phasor early = spectrum(values, 0, shortWindow, step, 1)[0];
    Phasor late = spectrum(values, sampling.cycles(SHIFT_CYCLES), shortWindow, step, 1)[0];
    return sampling.nominalHertz() * (1 + late.radiansFrom(early) / (2 * Math.PI * SHIFT_CYCLES));
  }

  private static Readings.Channel channel(
      double rms, Phasor[] spectrum, Phasor reference, double least) {
    double fundamental = spectrum[0].abs();
    List<Double> percents =
        Arrays.stream(spectrum)
            .skip(1)
            .map(harmonic -> fundamental > least ? 100 * harmonic.abs() / fundamental : Double.NaN)
            .toList();
    double thd = Math.sqrt(percents.stream().mapToDouble(percent -> percent * percent).sum());
    return new Readings.Channel(
        new Readings.Polar(rms, degrees(spectrum[0], reference, least)), thd, percents);
  }

  private List<Readings.Polar> sequences(Phasor[] fundamentals, int first, Phasor reference) {
    return IntStream.of(1, 2, 0)
        .mapToObj(
            order ->
                new Phasor().setSequence(sampling.rotation().order(order), fundamentals, first))
        .map(
            sequence ->
                new Readings.Polar(sequence.abs(), degrees(sequence, reference, least(first))))
        .toList();
  }

  private static double degrees(Phasor phasor, Phasor reference, double least) {
    return phasor.abs() > least ? Math.toDegrees(phasor.radiansFrom(reference)) : 0;
  }

  private double mean(double[] one, double[] other) {
    double sum = 0;
    for (int n = 0; n < window.length; n++) {
      sum += window[n] * one[n] * other[n];
    }
    return sum;
  }

  /** Goertzel's recurrence, since the orders do not fall on the bins of an FFT off nominal. */
  private static Phasor[] spectrum(
      double[] values, int from, double[] weights, double stepRadians, int orders) {
    double[] twoCos =
        IntStream.rangeClosed(1, orders)
            .mapToDouble(order -> 2 * Math.cos(order * stepRadians))
            .toArray();
    double[] last = new double[orders];
    double[] before = new double[orders];
    for (int n = 0; n < weights.length; n++) {
      double value = weights[n] * values[from + n];
      for (int k = 0; k < orders; k++) {
        double next = value + twoCos[k] * last[k] - before[k];
        before[k] = last[k];
        last[k] = next;
      }
    }
    Phasor[] spectrum = Phasor.array(orders);
    for (int k = 0; k < orders; k++) {
      spectrum[k]
          .set(last[k] - twoCos[k] / 2 * before[k], Math.sin((k + 1) * stepRadians) * before[k])
          .multiply(Math.sqrt(2), 0);
    }
    return spectrum;
  }

  /** Its weights add up to 1. */
  private static double[] hann(int count) {
    return IntStream.range(0, count)
        .mapToDouble(n -> (1 - Math.cos(2 * Math.PI * (n + 0.5) / count)) / count)
        .toArray();
  }
}
