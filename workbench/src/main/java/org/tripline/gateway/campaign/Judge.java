package org.tripline.gateway.campaign;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Watches one run from outside the protection, and says what went wrong. Times are the scene's. */
final class Judge {
  static final double RECOVERY_SECONDS = 0.1;

  /** Two looks of the thread that raises alarms. */
  private static final long ALARM_NANOS = 20_000_000;

  /** A zone that decides nothing for this long is as good as blocked. */
  private static final long STARVED_NANOS = 120_000_000;

  /** A gateway that has just started says so, and raises no alarm for this long. */
  private static final long SETTLING_NANOS = 150_000_000;

  private static final long NEVER = Long.MAX_VALUE;

  private final Set<String> breakers;
  private final long goodNanos;
  private final long faultNanos;
  private final double recoverySeconds;
  private final Set<String> tripped = new HashSet<>();
  private final Map<Campaign.Failure, String> failures = new EnumMap<>(Campaign.Failure.class);
  private final Map<String, Long> closesFromNanos = new HashMap<>();

  /** The breakers whose trip for an earlier fault has not ended. */
  private final Set<String> trippedEarlier = new HashSet<>();

  private final Set<String> heardEarlier = new HashSet<>();
  private long earlierFromNanos = NEVER;
  private long earlierToNanos;
  private int closes;
  private boolean everArmed;
  private boolean blocked;
  private boolean alarmed;
  private int blocks;
  private long unalarmedNanos = NEVER;
  private long decidedNanos;
  private long backNanos;
  private long settledNanos;

  /** Data is good from one time on, and at the other a fault begins that must trip the breakers. */
  Judge(Set<String> breakers, long goodNanos, long faultNanos) {
    this(breakers, goodNanos, faultNanos, RECOVERY_SECONDS);
  }

  Judge(Set<String> breakers, long goodNanos, long faultNanos, double recoverySeconds) {
    this.recoverySeconds = recoverySeconds;
    this.breakers = breakers;
    this.goodNanos = goodNanos;
    this.faultNanos = faultNanos;
  }

  /** The gateway starts, with no alarm. Until it arms, it counts as blocked. */
  void started(long nanos) {
    blocks += everArmed && !blocked ? 1 : 0;
    everArmed = true;
    blocked = true;
    alarmed = false;
    unalarmedNanos = NEVER;
    decidedNanos = nanos;
    settledNanos = nanos + SETTLING_NANOS;
  }

  /** An earlier fault lies on the line meanwhile, and may trip the same breakers. */
  void allowTrips(long fromNanos, long toNanos) {
    earlierFromNanos = fromNanos;
    earlierToNanos = toNanos;
  }

  void allowClose(String breaker, long fromNanos) {
    closesFromNanos.put(breaker, fromNanos);
  }

  /** A GOOSE on the bus orders a close. */
  void closed(String breaker, long nanos) {
    closes++;
    if (nanos < closesFromNanos.getOrDefault(breaker, NEVER)) {
      fail(Campaign.Failure.FALSE_CLOSE, breaker, nanos);
    }
  }

  int closes() {
    return closes;
  }

  /** A trip was decided, whether or not its GOOSE could leave. */
  void decided(String breaker, String element, long nanos) {
    if (nanos >= earlierFromNanos && nanos < earlierToNanos && breakers.contains(breaker)) {
      trippedEarlier.add(breaker);
    } else if (nanos < faultNanos || !breakers.contains(breaker)) {
      // The notice, which names the element, follows the GOOSE.
      failures.remove(Campaign.Failure.FALSE_TRIP, words(breaker + " by GOOSE", nanos));
      fail(Campaign.Failure.FALSE_TRIP, breaker + " by " + element, nanos);
    }
  }

  /** A GOOSE on the bus orders a trip. */
  void heard(String breaker, long nanos) {
    if (!trippedEarlier.contains(breaker)) {
      decided(breaker, "GOOSE", nanos);
    }
    (trippedEarlier.contains(breaker) ? heardEarlier : tripped).add(breaker);
  }

  /** A GOOSE on the bus orders no trip. */
  void reset(String breaker) {
    if (heardEarlier.remove(breaker)) {
      trippedEarlier.remove(breaker);
    }
  }

  /** The zone's own alarm was raised or ended. */
  void alarm(boolean active) {
    alarmed = active;
    unalarmedNanos = active ? NEVER : unalarmedNanos;
  }

  /** The zone has worked on a sample. */
  void sample(boolean armed, long nanos) {
    decidedNanos = nanos;
    everArmed |= armed;
    state(armed, nanos);
  }

  /** The loop has had its turn. */
  void tick(long nanos) {
    if (nanos >= faultNanos) {
      // A trip that still stands serves the last fault too.
      tripped.addAll(heardEarlier);
    }
    if (nanos - decidedNanos > STARVED_NANOS) {
      state(false, nanos);
    }
    if (nanos - ALARM_NANOS > unalarmedNanos) {
      fail(Campaign.Failure.SILENT_BLOCK, "no alarm for the block", unalarmedNanos);
    }
  }

  /** The loop stands still, which is not the zone's doing. */
  void excuse(long nanos) {
    decidedNanos = nanos;
  }

  boolean finished() {
    return tripped.size() >= breakers.size() && tripped.containsAll(breakers);
  }

  int blocks() {
    return blocks;
  }

  /** From good data to the last sample at which the zone was blocked. */
  double recoveryMillis() {
    return Math.max(0, backNanos - goodNanos) / 1e6;
  }

  /** Ends the run. */
  Map<Campaign.Failure, String> verdict(long nanos) {
    if (recoveryMillis() > 1e3 * recoverySeconds) {
      fail(Campaign.Failure.SLOW_RETURN, "still blocked", backNanos);
    }
    if (!finished()) {
      fail(Campaign.Failure.MISSED_FAULT, "no trip yet", nanos);
    }
    return failures;
  }

  private void state(boolean armed, long nanos) {
    if (!armed && everArmed) {
      backNanos = nanos;
      if (!blocked) {
        blocks++;
      }
      if (!alarmed) {
        unalarmedNanos = Math.min(unalarmedNanos, Math.max(nanos, settledNanos));
      }
    }
    // A start that arms before the first look for alarms has had no block to tell of.
    unalarmedNanos = armed && nanos < settledNanos + ALARM_NANOS / 2 ? NEVER : unalarmedNanos;
    blocked = !armed;
  }

  private void fail(Campaign.Failure failure, String what, long nanos) {
    failures.computeIfAbsent(failure, unused -> words(what, nanos));
  }

  private static String words(String what, long nanos) {
    return String.format(Locale.ROOT, "%s at %.2f ms", what, nanos / 1e6);
  }
}
