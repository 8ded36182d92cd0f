package org.tripline.gateway.scan;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.tripline.gateway.engine.Report;

/** The fundamental and harmonics of a run of samples, under a Hann window at its own frequency. */
final class Spectrum {
  private static final int HIGHEST_ORDER = 25;
  private static final double LEAST_PERCENT = 0.2;

  final double hertz;
  private final List<int[]> samples;
  private final int rate;
  private final int strongest;

  Spectrum(List<int[]> samples, int rate) {
    this.samples = samples;
    this.rate = rate;
    strongest =
        IntStream.range(0, samples.get(0).length)
            .boxed()
            .max(Comparator.comparingDouble(channel -> Math.round(Math.log(1 + rms(channel)))))
            .orElse(0);
    int span = rate / 25;
    double nominal =
        phasor(strongest, 50, 0, span).abs() > phasor(strongest, 60, 0, span).abs() ? 50 : 60;
    int shift = Math.min(span, samples.size() - span);
    double turn =
        phasor(strongest, nominal, shift, span)
            .multiply(phasor(strongest, nominal, 0, span).conjugate())
            .getArgument();
    hertz = nominal + turn / (2 * Math.PI) * rate / shift;
  }

  /** Angles count from the first of the largest channels, which is usually VA. */
  Map<String, Object> describe(int channel, String name, double unitsPerCount) {
    Complex fundamental = phasor(channel, hertz, 0, samples.size());
    Map<Integer, Double> harmonics = new TreeMap<>();
    // In a channel that holds mere noise, harmonics of the fundamental mean nothing.
    for (int order = 2; order <= HIGHEST_ORDER && fundamental.abs() > rms(channel) / 2; order++) {
      double percent =
          100 * phasor(channel, order * hertz, 0, samples.size()).abs() / fundamental.abs();
      if (percent >= LEAST_PERCENT) {
        harmonics.put(order, Report.rounded(percent, 2));
      }
    }
    double degrees =
        Math.toDegrees(
            fundamental
                .multiply(phasor(strongest, hertz, 0, samples.size()).conjugate())
                .getArgument());
    return Report.of(
            "",
            "channel",
            name,
            "rms",
            Report.rounded(rms(channel) * unitsPerCount, 1),
            "degrees",
            Report.rounded(degrees, 1),
            "harmonics_percent",
            harmonics)
        .fields();
  }

  private double rms(int channel) {
    int count = samples.size();
    return Math.sqrt(
        IntStream.range(0, count)
                .mapToDouble(n -> window(n, count) * Math.pow(samples.get(n)[channel], 2))
                .sum()
            / count);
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
