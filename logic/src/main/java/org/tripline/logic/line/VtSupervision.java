package org.tripline.logic.line;

import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/** Decides whether the voltages may be used. A blown fuse changes a voltage, and no current. */
final class VtSupervision {
  private static final double LOW = 0.7;
  private static final double HEALTHY = 0.8;
  private static final double DEAD = 0.05;
  private static final double RETURN_SECONDS = 0.06;

  private final LineSignals signals;
  private final boolean wanted;
  private final double phaseVolts;
  private final double ratedAmps;
  private final Timer present;
  private final Timer blown;
  private final Timer restored;
  private boolean fuseFailed;
  private boolean lineDead;
  private boolean lineHealthy;

  VtSupervision(LineSignals signals, LineSettings settings, Sampling sampling) {
    this.signals = signals;
    wanted = settings.compensate();
    phaseVolts = settings.phaseVolts();
    ratedAmps = settings.ratedAmps();
    present = new Timer(sampling.samplesIn(RETURN_SECONDS));
    blown = new Timer(sampling.cycles(0.25));
    restored = new Timer(sampling.samplesIn(RETURN_SECONDS));
  }

  /** Before arming there is no history to wait for, so voltages are used as soon as they come. */
  void step(double[] volts, boolean armed) {
    boolean known = !Double.isNaN(Ends.total(volts));
    present.run(known, armed ? 1 : Integer.MAX_VALUE / 2);
  }

  void stepPhasors(boolean currentsDisturbed) {
    boolean oneEndLow = false;
    boolean allHealthy = true;
    boolean allDead = true;
    for (int phase = 0; phase < 3; phase++) {
      double near = signals.phasors[LineSignals.VOLTAGES + phase].abs();
      double far = signals.phasors[LineSignals.VOLTAGES + 3 + phase].abs();
      double lower = near < far ? near : far;
      double higher = near < far ? far : near;
      if (signals.ends > 2) {
        double third = signals.phasors[LineSignals.voltsAt(2) + phase].abs();
        lower = Math.min(lower, third);
        higher = Math.max(higher, third);
      }
      oneEndLow |= lower < LOW * higher && higher > HEALTHY * phaseVolts;
      allHealthy &= lower > HEALTHY * phaseVolts;
      allDead &= higher < DEAD * phaseVolts;
    }
    double throughAmps = signals.largestThroughAmps();
    lineDead = allDead && throughAmps < DEAD * ratedAmps;
    lineHealthy = allHealthy;
    boolean implausible = oneEndLow || (allDead && throughAmps > 0.1 * ratedAmps);
    fuseFailed |=
        blown.run(
            implausible && !currentsDisturbed && throughAmps < 1.5 * ratedAmps,
            LineSignals.PHASOR_SAMPLES);
    fuseFailed &= !restored.run(allHealthy, LineSignals.PHASOR_SAMPLES);
  }

  boolean usable() {
    return wanted && present.expired() && !fuseFailed;
  }

  /** Whether they are there and no fuse has blown, wanted or not. */
  boolean sound() {
    return present.expired() && !fuseFailed;
  }

  /** Whether they come, whatever they read. */
  boolean present() {
    return present.expired();
  }

  /** Whether the line has neither voltage nor current. */
  boolean lineDead() {
    return lineDead && usable();
  }

  /** Whether every voltage is near its rated size, or above. */
  boolean lineHealthy() {
    return lineHealthy && usable();
  }

  boolean wanted() {
    return wanted;
  }

  void takeOver(VtSupervision before) {
    fuseFailed |= before.fuseFailed;
  }
}
