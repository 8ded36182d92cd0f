package org.tripline.logic.signal;

/** Counts how long a condition has held without a break. */
public final class Timer {
  private final int delaySamples;
  private int heldSamples;

  public Timer(int delaySamples) {
    this.delaySamples = Math.max(1, delaySamples);
  }

  /** Returns whether the condition has now held for the delay. */
  public boolean run(boolean condition, int samples) {
    heldSamples = condition ? Math.min(heldSamples + samples, delaySamples) : 0;
    return expired();
  }

  public boolean expired() {
    return heldSamples == delaySamples;
  }
}
