package org.tripline.logic.signal;

/** Follows the frequency, within nominal ±5 Hz, from how a positive-sequence phasor turns. */
public final class FrequencyTracker {
  private static final double RANGE_HERTZ = 5.5;

  /** A fault turns the phasor once; a change of frequency turns it again and again. */
  private static final double AGREEMENT_HERTZ = 0.1;

  private final Sampling sampling;
  private final Phasor previous = new Phasor();
  private double previousOffsetHertz;
  private int agreements;
  private double offsetHertz;

  public FrequencyTracker(Sampling sampling) {
    this.sampling = sampling;
  }

  /** Takes the phasor each time that so many samples have passed. */
  public void update(Phasor positiveSequence, boolean largeEnough, int samplesPassed) {
    double measured =
        positiveSequence.radiansFrom(previous)
            / (2 * Math.PI)
            * sampling.perSecond()
            / samplesPassed;
    boolean steady =
        largeEnough
            && Math.abs(measured - previousOffsetHertz) < AGREEMENT_HERTZ
            && Math.abs(measured) < RANGE_HERTZ;
    agreements = steady ? Math.min(agreements + 1, 2) : 0;
    if (agreements == 2) {
      offsetHertz = previousOffsetHertz;
    }
    previousOffsetHertz = measured;
    previous.set(positiveSequence);
  }

  public double hertz() {
    return sampling.nominalHertz() + offsetHertz;
  }

  public double periodSamples() {
    return sampling.perSecond() / hertz();
  }

  /** How far a steady phasor turns in so many samples. */
  public double turnRadians(long samples) {
    return 2 * Math.PI * offsetHertz * samples / sampling.perSecond();
  }
}
