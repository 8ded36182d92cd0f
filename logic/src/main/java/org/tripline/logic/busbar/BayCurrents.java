package org.tripline.logic.busbar;

import java.util.Arrays;
import org.tripline.logic.signal.Sampling;

/** Every bay's currents: now, a cycle ago, and their size. Channels are 3·bay + phase. */
final class BayCurrents {
  /** A bay's current is taken to flow from this share of its CT's rating. */
  private static final double FLOWING_OF_RATED = 0.02;

  final double[] now;
  final double[] cycleAgo;
  final double[] ratedAmps;
  final int[] overRange = new int[3];

  private final double[] past;
  private final MeanSize sizes;
  private int oldest;

  BayCurrents(BusSettings settings, Sampling sampling) {
    ratedAmps = settings.bays().stream().mapToDouble(BusSettings.Bay::ratedAmps).toArray();
    now = new double[3 * ratedAmps.length];
    cycleAgo = new double[now.length];
    past = new double[now.length * sampling.perCycle()];
    sizes = new MeanSize(sampling, now.length);
    forget();
  }

  void take(BusInput input) {
    double[] amps = input.amps;
    double[] now = this.now;
    double[] cycleAgo = this.cycleAgo;
    double[] past = this.past;
    int ignored = input.ignored();
    for (int channel = 0; channel < now.length; channel++) {
      double value = Bits.has(ignored, channel / 3) ? 0 : amps[channel];
      now[channel] = value;
      cycleAgo[channel] = past[oldest + channel];
      past[oldest + channel] = value;
      sizes.add(channel, value);
    }
    oldest = (oldest + now.length) % past.length;
    for (int phase = 0; phase < 3; phase++) {
      overRange[phase] = input.overRange[phase] & ~ignored;
    }
  }

  /** The direct part of a current: the mean of the newest sample and that of half a cycle ago. */
  double offsetAmps(int channel) {
    int halfAgo = oldest + past.length / 2 - now.length;
    return (now[channel] + past[halfAgo % past.length + channel]) / 2;
  }

  void renew() {
    sizes.renew();
  }

  void forget() {
    Arrays.fill(past, Double.NaN);
  }

  double rms(int bay, int phase) {
    return sizes.of(3 * bay + phase);
  }

  /** That of its largest phase; NaN if any is unknown. */
  double rms(int bay) {
    return Math.max(rms(bay, 0), Math.max(rms(bay, 1), rms(bay, 2)));
  }

  double flowingAmps(int bay) {
    return FLOWING_OF_RATED * ratedAmps[bay];
  }

  boolean flows(int bay) {
    return rms(bay) > flowingAmps(bay);
  }

  /** Not the opposite of {@link #flows}: an unknown current does neither. */
  boolean isDead(int bay) {
    return rms(bay) <= flowingAmps(bay);
  }
}
