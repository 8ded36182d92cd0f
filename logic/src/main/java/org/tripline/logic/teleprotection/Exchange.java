package org.tripline.logic.teleprotection;

import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * One signal each way between the ends of a line.
 *
 * <pre>
 * guard        a fault is behind, or was within the guard time
 * permissive   send = forward (underreach: zone 1) and no guard, or an echo, or zone 1 has just tripped
 *              trip = forward and no guard and received
 * blocking     send = guard
 *              trip = forward and no guard and known not received, for the wait, and then heard again
 * </pre>
 *
 * It belongs to one thread and never allocates.
 */
public final class Exchange {
  /** A reverse element that is on for less is a filter's transient, and starts no guard time. */
  private static final double BEHIND_CYCLES = 0.5;

  /** The far end may see the fault, or end its guard, only once this end has opened. */
  private static final double PROLONGED_SECONDS = 0.12;

  /**
   * Its times.
   *
   * @param delaySeconds for which a forward element must have started before it counts
   */
  public record Times(double delaySeconds, double guardSeconds, double waitSeconds) {}

  private final Principle principle;
  private final Timer delay;
  private final Timer behind;
  private final Hold guard;
  private final Hold prolonged;
  private final Timer wait;
  private final long waitNanos;
  private final Echo echo;
  private long unblockedNanos;
  private boolean waited;
  private boolean guarded = true;
  private boolean sends;
  private boolean trips;

  public Exchange(Principle principle, Times times, Sampling sampling) {
    this.principle = principle;
    delay = new Timer(sampling.samplesIn(times.delaySeconds()));
    behind = new Timer(sampling.cycles(BEHIND_CYCLES));
    guard = new Hold(sampling.samplesIn(times.guardSeconds()));
    prolonged = new Hold(sampling.samplesIn(PROLONGED_SECONDS));
    wait = new Timer(sampling.samplesIn(times.waitSeconds()));
    waitNanos = Math.round(times.waitSeconds() * 1e9);
    echo = new Echo(sampling);
    reset();
  }

  /** Takes the samples since the last run, which may be none, and the monotonic time. */
  public void run(Observation seen, int samples, long nowNanos) {
    guarded = guard.run(behind.run(seen.behind, samples), samples) || seen.behind;
    boolean forward = delay.run(seen.forward, samples) && !guarded;
    boolean received = seen.known && seen.received;
    if (principle == Principle.BLOCKING) {
      sends = guarded;
      runBlocking(forward && seen.known && !received, seen.heard, samples, nowNanos);
      return;
    }
    echo.run(received, seen.answers && !guarded, seen.forward, samples);
    boolean permits =
        principle == Principle.PERMISSIVE_UNDERREACH
            ? seen.underreaching && !guarded
            : forward || echo.sends();
    sends = prolonged.run(seen.underreaching && seen.tripping, samples) || permits;
    trips = forward && received;
  }

  /** The wait runs on both clocks, since a burst of samples gives the channel no time. */
  private void runBlocking(boolean unblocked, boolean heard, int samples, long nowNanos) {
    unblockedNanos = unblocked ? unblockedNanos : nowNanos;
    // Only a frame that comes after the wait proves that the channel could have brought a block.
    trips = unblocked && (trips || (waited && heard));
    waited = wait.run(unblocked, samples) && nowNanos - unblockedNanos >= waitNanos;
  }

  public boolean sends() {
    return sends;
  }

  public boolean trips() {
    return trips;
  }

  public boolean guarded() {
    return guarded;
  }

  public boolean echoes() {
    return principle == Principle.PERMISSIVE_OVERREACH && echo.sends();
  }

  /** Whether the far end sees a fault that is not behind this end, and this end sees none. */
  public boolean weak() {
    return echo.answering();
  }

  /** Starts as after a fault behind, which it cannot rule out. */
  public void reset() {
    guard.run(true, 0);
    guarded = true;
    delay.run(false, 0);
    wait.run(false, 0);
    prolonged.clear();
    echo.reset();
    waited = false;
    trips = false;
    sends = principle == Principle.BLOCKING;
  }
}
