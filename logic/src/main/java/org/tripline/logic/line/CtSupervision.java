package org.tripline.logic.line;

import java.util.Arrays;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;
import org.tripline.logic.trip.Poles;

/**
 * Finds an open CT: one end's current in a phase drops to nothing while the other ends' go on as
 * before. That looks like a fault as large as the load, so it restrains from its first sample.
 */
final class CtSupervision {
  private static final double DEAD_OF_RATING = 0.015;
  private static final double WATCHED_OF_RATING = 0.06;

  /** Any current whose loss could operate 87LQ or 87LG must be watched. */
  private static final double WATCHED_OF_PICKUP = 0.9;

  private static final double UNCHANGED_SHARE = 0.05;
  private static final double RIPPLE_OF_DEVIATION = 2;

  private final LineSignals signals;
  private final Disturbance disturbance;
  private final double watchedAmps;
  private final double deadAmps;
  private final double decay;
  private final Timer[] dead;
  private final Timer[] alive;
  private final Timer[] lasting;
  private final Hold[] returned;
  private final boolean[] suspect;

  /** Whether the current flowed at the last sample, and no timer of {@link #step} is running. */
  private final boolean[] idle;

  /** By current, and then by which of the other ends. */
  private final double[][] farBeforeAmps;

  private final double[] lostAmps;
  private final int currents;
  private final int perCycle;
  private double missingAmps;
  private int open;

  CtSupervision(
      LineSignals signals, Disturbance disturbance, LineSettings settings, Sampling sampling) {
    this.signals = signals;
    this.disturbance = disturbance;
    watchedAmps =
        Math.min(
            WATCHED_OF_RATING * settings.ratedAmps(), WATCHED_OF_PICKUP * settings.sensitiveAmps());
    deadAmps = Math.min(DEAD_OF_RATING * settings.ratedAmps(), watchedAmps / 2);
    decay = sampling.decay(0.004);
    currents = 3 * settings.ends();
    perCycle = sampling.perCycle();
    dead = new Timer[currents];
    alive = new Timer[currents];
    lasting = new Timer[currents];
    returned = new Hold[currents];
    suspect = new boolean[currents];
    idle = new boolean[currents];
    lostAmps = new double[currents];
    farBeforeAmps = new double[currents][settings.ends() - 1];
    Arrays.setAll(dead, i -> new Timer(sampling.cycles(0.25)));
    Arrays.setAll(alive, i -> new Timer(sampling.cycles(1)));
    Arrays.setAll(returned, i -> new Hold(sampling.cycles(1.25)));
    Arrays.setAll(lasting, i -> new Timer(sampling.cycles(3)));
  }

  void step() {
    missingAmps *= decay;
    for (int i = 0; i < currents; i++) {
      boolean nothing = Math.abs(signals.amps[i]) < deadAmps;
      if (idle[i] && !nothing) {
        continue;
      }
      boolean wasDead = dead[i].expired();
      if (dead[i].run(nothing, 1)
          && !wasDead
          && disturbance.before(LineSignals.ampsChannel(i)) > watchedAmps) {
        suspect[i] = true;
        lostAmps[i] = disturbance.before(LineSignals.ampsChannel(i));
        for (int far = 0; far < farBeforeAmps[i].length; far++) {
          farBeforeAmps[i][far] = disturbance.before(farChannel(i, far));
        }
      }
      // After a loose contact has closed again, the hole stays in the phasors for a cycle.
      returned[i].run(suspect[i] && !nothing, 1);
      suspect[i] &= nothing && !takenOverByFarEnd(i);
      idle[i] = !nothing && !returned[i].isOn();
      if (nothing) {
        missingAmps =
            Math.max(
                missingAmps,
                suspect[i] ? Math.sqrt(2) * lostAmps[i] : Math.abs(signals.changeAmps[i]));
      }
    }
  }

  /** A current that is missing from the data reads as nothing too, but proves no open CT. */
  void stepPhasors(boolean dataUsable, int isolatedEnd) {
    for (int i = 0; i < currents; i++) {
      if (suspect[i] && anotherEndChanged(i)) {
        // Another end saw it too: a pole has opened, or there is a fault.
        suspect[i] = false;
      }
      if (lasting[i].run(suspect[i] && dataUsable, LineSignals.PHASOR_SAMPLES)) {
        suspect[i] = false;
        // Where a tap took all of the lost current, it shows only in the sum of the phases.
        double earthAmps = signals.tap == null ? 0 : signals.tap.residualAmps();
        open |= Math.max(signals.differentialAmps(i % 3), earthAmps) > lostAmps[i] / 2 ? 1 << i : 0;
      }
      if (open != 0
          && alive[i].run(
              !dead[i].expired() && signals.phasors[LineSignals.ampsChannel(i)].abs() > watchedAmps,
              LineSignals.PHASOR_SAMPLES)) {
        open &= ~(1 << i);
      }
    }
    if (isolatedEnd != LineInput.NO_END) {
      open &= ~(Poles.ALL << (3 * isolatedEnd));
      Arrays.fill(suspect, 3 * isolatedEnd, 3 * isolatedEnd + 3, false);
    }
  }

  /** When one end opens and the other then feeds a tap, its current may turn and keep its size. */
  private boolean takenOverByFarEnd(int i) {
    return signals.tap != null
        && Math.abs(signals.changeAmps[(i + 3) % currents]) > lostAmps[i] / 2;
  }

  private boolean anotherEndChanged(int i) {
    // A phasor ripples off nominal frequency, and a far current can dwarf the one that was lost.
    double offNominal = Math.abs(perCycle / signals.frequency.periodSamples() - 1);
    double rippleShare = RIPPLE_OF_DEVIATION * offNominal;
    for (int far = 0; far < farBeforeAmps[i].length; far++) {
      double before = farBeforeAmps[i][far];
      if (Math.abs(signals.phasors[farChannel(i, far)].abs() - before)
          > UNCHANGED_SHARE * (lostAmps[i] + before) + rippleShare * before) {
        return true;
      }
    }
    return false;
  }

  private int farChannel(int i, int far) {
    return LineSignals.ampsChannel((i + 3 * (far + 1)) % currents);
  }

  /** The peak current that may be missing from the differential because a CT has opened. */
  double missingPeakAmps() {
    return missingAmps;
  }

  /** The RMS current of a CT that has read nothing for a quarter of a cycle, and may be open. */
  double suspectAmps() {
    double amps = 0;
    for (int i = 0; i < currents; i++) {
      amps = suspect[i] || returned[i].isOn() ? Math.max(amps, lostAmps[i]) : amps;
    }
    return amps;
  }

  boolean open() {
    return open != 0;
  }

  /** The ends may have changed places, so an open phase goes to whichever reads nothing in it. */
  void takeOver(CtSupervision before) {
    int phases = before.open | before.open >> 3 | before.open >> 6;
    for (int i = 0; i < currents; i++) {
      open |= (phases >> (i % 3) & 1) != 0 && dead[i].expired() ? 1 << i : 0;
    }
  }
}
