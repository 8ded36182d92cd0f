package org.tripline.gateway.scan;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.tripline.gateway.engine.Report;

/** The fundamental and harmonics of a run of samples, under a Hann window at its own frequency. */
final class Spectrum {
  private static final int HIGHEST_ORDER = 25;
  private static final double LEAST_PERCENT = 0.2;

  /** In a channel this far below the largest of its kind, harmonics are noise. */
  private static final double IDLE = 0.02;

  private final List<int[]> samples;
  private final List<Column> columns;
  private final int rate;
  private final double[] rms;
  private final int reference;
  private final double hertz;

  Spectrum(List<int[]> samples, List<Column> columns, int rate) {
    this.samples = samples;
    this.columns = columns;
    this.rate = rate;
    rms = IntStream.range(0, columns.size()).mapToDouble(this::rmsCounts).toArray();
    double largest = Arrays.stream(rms).max().orElseThrow();
    reference =
        IntStream.concat(
                channels("V").filter(channel -> rms[channel] > largest / 10),
                IntStream.range(0, rms.length).filter(channel -> rms[channel] >= largest / 2))
            .findFirst()
            .orElseThrow();
    int span = rate / 25;
    double nominal =
        phasor(reference, 50, 0, span).abs() > phasor(reference, 60, 0, span).abs() ? 50 : 60;
    int shift = Math.min(span, samples.size() - span);
    double turn =
        phasor(reference, nominal, shift, span)
            .multiply(phasor(reference, nominal, 0, span).conjugate())
            .getArgument();
    hertz = nominal + turn / (2 * Math.PI) * rate / shift;
  }

  /** Empty if the channels hold nothing, or mere noise. */
  OptionalDouble hertz() {
    return alternates(reference) ? OptionalDouble.of(hertz) : OptionalDouble.empty();
  }

  /** Angles count from the first live voltage, or else from the first large channel. */
  List<Measurement> measurements() {
    return IntStream.range(0, rms.length).mapToObj(this::measure).toList();
  }

  private Measurement measure(int channel) {
    Column column = columns.get(channel);
    Complex fundamental = harmonic(channel, 1);
    Map<Integer, Double> harmonics = new TreeMap<>();
    if (alternates(channel)
        && channels(column.unit()).allMatch(other -> rms[channel] > IDLE * rms[other])) {
      for (int order = 2; order <= HIGHEST_ORDER; order++) {
        double percent = 100 * harmonic(channel, order).abs() / fundamental.abs();
        if (percent >= LEAST_PERCENT) {
          harmonics.put(order, Report.rounded(percent, 2));
        }
      }
    }
    double radians =
        rms[channel] == 0
            ? 0
            : fundamental.multiply(harmonic(reference, 1).conjugate()).getArgument();
    return new Measurement(
        column.name(),
        Report.rounded(rms[channel] * column.unitsPerCount(), 2),
        column.unit(),
        Report.rounded(Math.toDegrees(radians), 1),
        harmonics);
  }

  private IntStream channels(String unit) {
    return IntStream.range(0, rms.length)
        .filter(channel -> columns.get(channel).unit().equals(unit));
  }

  private boolean alternates(int channel) {
    return harmonic(channel, 1).abs() > rms[channel] / 2;
  }

  private double rmsCounts(int channel) {
    int count = samples.size();
    return Math.sqrt(
        IntStream.range(0, count)
                .mapToDouble(n -> window(n, count) * Math.pow(samples.get(n)[channel], 2))
                .sum()
            / count);
  }

  private Complex harmonic(int channel, int order) {
    return phasor(channel, order * hertz, 0, samples.size());
  }

  private Complex phasor(int channel, double atHertz, int from, int count) {
    double re = 0;
    double im = 0;
    for (int n = 0; n < count; n++) {
      double value = window(n, count) * samples.get(from + n)[channel];
      double angle = 2 * Math.PI * atHertz * (from + n) / rate;
      re += value * Math.cos(angle);
      im -= value * Math.sin(angle);
    }
    return new Complex(re, im).multiply(Math.sqrt(2) / count);
  }

  private static double window(int n, int count) {
    return 1 - Math.cos(2 * Math.PI * (n + 0.5) / count);
  }
}
