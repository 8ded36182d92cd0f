package org.tripline.logic.signal;

/** The grid's waves, and their sample rate, which is a whole number of samples in each cycle. */
public record Sampling(double nominalHertz, int perCycle, Rotation rotation) {
  public Sampling(double nominalHertz, int perCycle) {
    this(nominalHertz, perCycle, Rotation.ABC);
  }

  public double perSecond() {
    return nominalHertz * perCycle;
  }

  public double radiansPerSecond() {
    return 2 * Math.PI * nominalHertz;
  }

  public int samplesIn(double seconds) {
    return (int) Math.round(seconds * perSecond());
  }

  public int cycles(double count) {
    return (int) Math.round(count * perCycle);
  }

  /** What a value that dies away with this time constant is multiplied by at each sample. */
  public double decay(double seconds) {
    return Math.exp(-1 / (seconds * perSecond()));
  }
}
