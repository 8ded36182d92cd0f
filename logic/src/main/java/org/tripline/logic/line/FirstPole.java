package org.tripline.logic.line;

import java.util.Arrays;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;
import org.tripline.logic.trip.Poles;

/**
 * Keeps a single-pole trip to its pole while that fault is being cleared.
 *
 * <p>The selectors go by ratios, and assume one steady fault. On currents alone they also need a
 * healthy past to compare with. Neither holds once the fault is a cycle old and its ends open one
 * after the other, and a healthy phase's charging current can then pass for a second fault. So the
 * trip spreads only if another phase has a fault current of its own:
 *
 * <pre>|I_d| > sensitive (+ 1.75·Ic on currents alone) + what stood before, and not falling</pre>
 *
 * The rule lapses when the first phase's current has gone, so it can delay a trip but not lose one.
 */
final class FirstPole {
  private static final double FLUSH_CYCLES = 1.25;
  private static final double MEMORY_SECONDS = 0.04;
  private static final double NOT_FALLING_SHARE = 0.9;

  /** A current has stopped when no sample in this time reaches this share of its phasor. */
  private static final double STOPPED_CYCLES = 0.6;

  private static final double STOPPED_SHARE = 0.3;

  /** A healthy phase's voltage rises in an earth fault. Reactors only lessen what it draws. */
  private static final double CHARGING_MARGIN = 1.75;

  private enum State {
    /** No single pole has been chosen. */
    IDLE,
    /** One has, and its fault current flows. */
    FLOWING,
    /**
     * That current has stopped, but is still in the phasors. It must not ask for the pole again: a
     * breaker whose trip had reset would take that for a second fault, and open all three.
     */
    CLEARED
  }

  private final LineSignals signals;
  private final LineSupervision supervision;
  private final StandingCurrent standing;
  private final double sensitiveAmps;
  private final double healthyAmps;
  private final Timer stopped;
  private final Timer flushed;
  private final Peak[] recentAmps = new Peak[3];

  private State state = State.IDLE;
  private int phase;
  private boolean secondFault;

  FirstPole(
      LineSignals signals,
      LineSupervision supervision,
      StandingCurrent standing,
      LineSettings settings,
      Sampling sampling) {
    this.signals = signals;
    this.supervision = supervision;
    this.standing = standing;
    sensitiveAmps = settings.sensitiveAmps();
    healthyAmps = CHARGING_MARGIN * settings.chargingAmps(sampling.nominalHertz());
    stopped = new Timer(sampling.cycles(STOPPED_CYCLES));
    flushed = new Timer(sampling.cycles(FLUSH_CYCLES));
    double decay = Math.pow(sampling.decay(MEMORY_SECONDS), LineSignals.PHASOR_SAMPLES);
    Arrays.setAll(recentAmps, i -> new Peak(decay));
  }

  /** The poles to trip, given those that a selector wants. */
  int limit(int wanted) {
    if (state == State.IDLE) {
      if (wanted != Poles.ALL) {
        follow(wanted);
      }
      return wanted;
    }
    return secondFault && isNotAllOf(wanted) ? wanted : stillWanted();
  }

  /** The chosen pole, while its fault current flows. */
  int stillWanted() {
    return state == State.FLOWING ? Poles.of(phase) : Poles.NONE;
  }

  /** Whether one pole has been chosen, and these phases hold another. */
  boolean isNotAllOf(int phases) {
    return state != State.IDLE && (phases & ~Poles.of(phase)) != 0;
  }

  void step() {
    if (state == State.FLOWING && stopped.run(nothingFlows(), 1)) {
      state = State.CLEARED;
    } else if (state == State.CLEARED && flushed.run(true, 1)) {
      state = State.IDLE;
    }
  }

  void stepPhasors() {
    if (state == State.IDLE) {
      return;
    }
    double leastAmps = sensitiveAmps + (supervision.compensated() ? 0 : healthyAmps);
    double tapAmps = signals.tap == null ? 0 : signals.tap.loadAmps;
    secondFault = false;
    for (int other = 0; other < 3; other++) {
      double id = signals.differentialAmps(other);
      recentAmps[other].fade();
      recentAmps[other].reach(id);
      boolean falling = id < NOT_FALLING_SHARE * recentAmps[other].value();
      secondFault |= other != phase && id > leastAmps + standing.amps(other) + tapAmps && !falling;
    }
  }

  private boolean nothingFlows() {
    double amps = Math.abs(signals.differential[phase]);
    return amps < supervision.pickups().sensitiveAmps() + standing.balancedAmps()
        || amps < STOPPED_SHARE * signals.differentialAmps(phase);
  }

  private void follow(int pole) {
    state = State.FLOWING;
    phase = Integer.numberOfTrailingZeros(pole);
    secondFault = false;
    stopped.run(false, 0);
    flushed.run(false, 0);
    for (Peak peak : recentAmps) {
      peak.clear();
    }
  }
}
