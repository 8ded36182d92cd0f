package org.tripline.logic.user;

/**
 * What one rule remembers. Its condition passes these in turn:
 *
 * <pre>
 * delay     on once the condition has been on for so long without a break
 * dropoff   on for so long after that has gone off
 * latch     on from then until the reset is on and the rest is off
 * </pre>
 *
 * The timers run twice: on what is surely on, and on what may be. Where the two differ, the result
 * is unknown. A latch is moved only by what is known.
 */
public final class RuleMemory {
  private final Timers surely = new Timers();
  private final Timers possibly = new Timers();
  private boolean latched;

  private static final class Timers {
    private long onNanos = -1;
    private long offNanos = -1;

    boolean run(boolean on, long elapsedNanos, long delayNanos, long dropoffNanos) {
      onNanos = !on ? -1 : onNanos < 0 ? 0 : Math.min(delayNanos, onNanos + elapsedNanos);
      if (onNanos >= delayNanos) {
        offNanos = 0;
        return true;
      }
      offNanos =
          offNanos < 0 || offNanos + elapsedNanos > dropoffNanos ? -1 : offNanos + elapsedNanos;
      return offNanos >= 0 && dropoffNanos > 0;
    }
  }

  /** The condition after both timers. */
  public Truth timed(Truth condition, long elapsedNanos, long delayNanos, long dropoffNanos) {
    boolean sure = surely.run(condition == Truth.ON, elapsedNanos, delayNanos, dropoffNanos);
    boolean possible = possibly.run(condition != Truth.OFF, elapsedNanos, delayNanos, dropoffNanos);
    return sure ? Truth.ON : possible ? Truth.UNKNOWN : Truth.OFF;
  }

  /** While it is not set, it is as unknown as what would set it. */
  public Truth latch(Truth set, Truth reset) {
    latched = set == Truth.ON || (latched && !(reset == Truth.ON && set == Truth.OFF));
    return latched ? Truth.ON : set;
  }

  public boolean isLatched() {
    return latched;
  }

  public void unlatch() {
    latched = false;
  }

  /** Drops all timing, and puts the latch as it is given. */
  public void restart(boolean latch) {
    surely.onNanos = -1;
    surely.offNanos = -1;
    possibly.onNanos = -1;
    possibly.offNanos = -1;
    latched = latch;
  }
}
