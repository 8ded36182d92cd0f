package org.tripline.logic.line;

import org.tripline.logic.signal.Sampling;

/**
 * How many samples one end's frames arrive after the other's. A count that jumps breaks the data,
 * and moves this lag. So does a new path, and only the phasors can tell which it was.
 */
final class FrameLag {
  private static final double HARMLESS_CYCLES = 1.5 / 80;
  private static final double SMOOTHING_SECONDS = 0.005;

  /** A queue that comes and goes must leave the good lag where it was. */
  private static final double GOOD_SAMPLES_A_SECOND = 2;

  private final double harmlessSamples;
  private final double share;
  private final double goodStepSamples;

  private double samples;
  private double goodSamples = Double.NaN;
  private double skewedSamples;
  private boolean following;

  FrameLag(Sampling sampling) {
    harmlessSamples = HARMLESS_CYCLES * sampling.perCycle();
    share = 1 - sampling.decay(SMOOTHING_SECONDS);
    goodStepSamples = GOOD_SAMPLES_A_SECOND / sampling.perSecond();
  }

  void measure(double newSamples) {
    samples += share * (newSamples - samples);
  }

  /** Call at each sample. The lag is good while the clocks are trusted. */
  void learn(boolean trusted) {
    if (trusted) {
      goodSamples =
          following ? goodSamples + Math.copySign(goodStepSamples, samples - goodSamples) : samples;
    }
    following = trusted;
  }

  void noteSkew() {
    skewedSamples = samples;
  }

  boolean neverGood() {
    return Double.isNaN(goodSamples);
  }

  boolean movedSinceGood() {
    return Math.abs(samples - goodSamples) > harmlessSamples;
  }

  boolean sameAsAtSkew() {
    return Math.abs(samples - skewedSamples) < harmlessSamples / 2;
  }

  void takeOver(FrameLag before) {
    goodSamples = before.goodSamples;
  }
}
