package org.tripline.logic.directional;

import java.util.Arrays;
import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * The second harmonic of three currents, over the last 1⅛ cycles:
 *
 * <pre>
 * y(t) = i(t) + i(t − T/2)      has no fundamental and no odd harmonic, at the measured period T
 * z(t) = y(t) − y(t − T/8)      has no DC offset either
 * </pre>
 *
 * and then half a cycle of z is correlated with twice the frequency. That is done only on demand.
 */
final class SecondHarmonic {
  private final Sampling sampling;
  private final DelayLine amps;
  private final double[] cos;
  private final double[] sin;
  private final Phasor[] phases = Phasor.array(3);
  private final Phasor sum = new Phasor();
  private double halfPeriodSamples;
  private boolean fresh;

  SecondHarmonic(Sampling sampling) {
    this.sampling = sampling;
    amps = new DelayLine(3, sampling.cycles(1.5));
    halfPeriodSamples = sampling.perCycle() / 2.0;
    cos = new double[sampling.perCycle() / 2];
    sin = new double[cos.length];
    Arrays.setAll(cos, n -> Math.cos(2 * Math.PI * n / cos.length));
    Arrays.setAll(sin, n -> Math.sin(2 * Math.PI * n / cos.length));
  }

  void push(double[] sample) {
    amps.push(sample);
    fresh = false;
  }

  /** NaN leaves it as it is. */
  void tune(double hertz) {
    if (!Double.isNaN(hertz)) {
      halfPeriodSamples = sampling.perSecond() / hertz / 2;
    }
  }

  double largestAmps() {
    renew();
    return Math.max(phases[0].abs(), Math.max(phases[1].abs(), phases[2].abs()));
  }

  double residualAmps() {
    renew();
    return sum.set(phases[0]).add(phases[1], 1).add(phases[2], 1).abs();
  }

  private void renew() {
    int eighth = cos.length / 4;
    for (int phase = 0; !fresh && phase < 3; phase++) {
      double re = 0;
      double im = 0;
      for (int ago = 0; ago < cos.length; ago++) {
        double z = even(phase, ago) - even(phase, ago + eighth);
        re += z * cos[ago];
        im += z * sin[ago];
      }
      // y doubles the harmonic, and z multiplies it by √2.
      phases[phase].set(re / (2 * cos.length), im / (2 * cos.length));
    }
    fresh = true;
  }

  private double even(int phase, int ago) {
    return amps.at(phase, ago) + amps.between(phase, ago + halfPeriodSamples);
  }
}
