package org.tripline.logic.signal;

/** Stays on for a time after it was last set. */
public final class Hold {
  private final int holdSamples;
  private int leftSamples;

  public Hold(int holdSamples) {
    this.holdSamples = holdSamples;
  }

  public boolean run(boolean set, int samples) {
    leftSamples = set ? holdSamples : Math.max(0, leftSamples - samples);
    return isOn();
  }

  public boolean isOn() {
    return leftSamples > 0;
  }

  public void clear() {
    leftSamples = 0;
  }
}
