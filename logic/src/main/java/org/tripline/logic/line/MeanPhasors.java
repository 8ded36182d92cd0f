package org.tripline.logic.line;

import java.util.Arrays;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.PhasorFilter;
import org.tripline.logic.signal.Sampling;

/**
 * The mean of some renewals in a row of the line's phasors, and the means to correct it.
 *
 * <p>Off nominal frequency the filter's gain is wrong, by 10 % at 5 Hz, and its phasors turn and
 * ripple. The differential does not mind, since both ends are alike, but a report does. All of that
 * is linear: a true phasor X gives the mean Re X·C + Im X·S, where C and S are what the same filter
 * and the same renewals make of X = 1 and X = j. Solving for X leaves no error for a steady wave.
 */
final class MeanPhasors {
  private final Sampling sampling;
  private final Phasor[] mean;
  private final long lastSample;
  private final int renewals;
  private final double hertz;

  /** {@code lastSample} is how many samples the filter had taken at the last renewal. */
  MeanPhasors(Sampling sampling, Phasor[] mean, long lastSample, int renewals, double hertz) {
    this.sampling = sampling;
    this.lastSample = lastSample;
    this.renewals = renewals;
    this.hertz = hertz;
    this.mean = Phasor.array(mean.length);
    Arrays.setAll(this.mean, i -> this.mean[i].set(mean[i]));
  }

  /** The true phasors, all turned by one angle. It allocates, and runs off the trip path. */
  Phasor[] corrected() {
    Phasor[] unit = meansOfOneAndJ();
    Phasor c = unit[0];
    Phasor s = unit[1];
    Phasor[] x = Phasor.array(mean.length);
    for (int i = 0; i < x.length; i++) {
      x[i].set(cross(mean[i], s) / cross(c, s), cross(c, mean[i]) / cross(c, s));
    }
    return x;
  }

  private Phasor[] meansOfOneAndJ() {
    int span = (renewals - 1) * LineSignals.PHASOR_SAMPLES;
    // Time to settle, and then the same place in the filter's cycle as the line's had.
    int cycles = 3 + span / sampling.perCycle();
    int samples = sampling.cycles(cycles) + Math.floorMod(lastSample, sampling.perCycle());
    PhasorFilter filter = new PhasorFilter(sampling, 2);
    Phasor[] now = Phasor.array(2);
    Phasor[] means = Phasor.array(2);
    for (int left = samples - 1; left >= 0; left--) {
      double radians = -2 * Math.PI * hertz * left / sampling.perSecond();
      filter.push(
          new double[] {Math.sqrt(2) * Math.cos(radians), -Math.sqrt(2) * Math.sin(radians)});
      if (left <= span && left % LineSignals.PHASOR_SAMPLES == 0) {
        filter.read(now);
        means[0].add(now[0], 1.0 / renewals);
        means[1].add(now[1], 1.0 / renewals);
      }
    }
    return means;
  }

  private static double cross(Phasor a, Phasor b) {
    return a.re() * b.im() - a.im() * b.re();
  }
}
