package org.tripline.logic.signal;

/**
 * Runs an element's time out: it operates when ∫dt / t(M) reaches 1. While the element is blind the
 * timer waits. A short wait counts if the element is still picked up after it, and a long one
 * resets the timer, since what comes next may be another event.
 */
public final class OperateTimer {
  /** The operate time of an element that is not picked up. */
  public static final double NEVER = Double.POSITIVE_INFINITY;

  /** The operate time of an element that cannot tell. */
  public static final double BLIND = Double.NaN;

  private static final double LONGEST_BLIND_SECONDS = 0.25;
  private static final double OVERSHOOT_SECONDS = 0.03;

  private double progress;
  private double timedSeconds;
  private double blindSeconds;
  private double lastOperateSeconds = NEVER;
  private boolean started;

  /** Takes the time in which the element would operate on what it measures now. */
  public void run(double operateSeconds, double elapsedSeconds) {
    started = operateSeconds < NEVER;
    if (started) {
      double slower = Math.max(operateSeconds, lastOperateSeconds);
      progress = Math.min(1, progress + elapsedSeconds / operateSeconds + blindSeconds / slower);
      timedSeconds += elapsedSeconds;
      blindSeconds = 0;
      lastOperateSeconds = operateSeconds;
    } else if (operateSeconds == NEVER || blindSeconds + elapsedSeconds > LONGEST_BLIND_SECONDS) {
      reset();
    } else {
      blindSeconds += elapsedSeconds;
    }
  }

  public boolean started() {
    return started;
  }

  /** Whether it has been picked up for longer than a filter's overshoot lasts. */
  public boolean timing() {
    return timedSeconds > OVERSHOOT_SECONDS;
  }

  public boolean operates() {
    return started && progress == 1;
  }

  /** ∫dt / t(M) so far. */
  public double progress() {
    return progress;
  }

  /** How long it has been picked up. */
  public double timedSeconds() {
    return timedSeconds;
  }

  /** Goes on from where the timer of the settings before has come to. */
  public void takeOver(OperateTimer before) {
    if (before.progress > progress) {
      progress = before.progress;
      timedSeconds = before.timedSeconds;
      blindSeconds = before.blindSeconds;
      lastOperateSeconds = before.lastOperateSeconds;
    }
  }

  /** Forgets the time that it has run up towards operating, and stays picked up. */
  public void rewind() {
    progress = 0;
    blindSeconds = 0;
  }

  public void reset() {
    progress = 0;
    timedSeconds = 0;
    blindSeconds = 0;
    lastOperateSeconds = NEVER;
    started = false;
  }
}
