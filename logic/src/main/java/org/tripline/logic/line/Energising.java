package org.tripline.logic.line;

import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/** Whether the line is dead, or was within the last 200 ms. A fault then was closed onto. */
final class Energising {
  private static final double DEAD_OF_RATING = 0.02;
  private static final double DEAD_OF_VOLTAGE = 0.5;
  private static final double CLOSING_SECONDS = 0.2;

  private final LineSignals signals;
  private final LineSupervision supervision;
  private final double deadAmps;
  private final double deadVolts;
  private final Timer dead;
  private final Hold lately;

  Energising(
      LineSignals signals, LineSupervision supervision, LineSettings settings, Sampling sampling) {
    this.signals = signals;
    this.supervision = supervision;
    deadAmps = DEAD_OF_RATING * settings.ratedAmps();
    deadVolts = DEAD_OF_VOLTAGE * settings.phaseVolts();
    dead = new Timer(sampling.cycles(1));
    lately = new Hold(sampling.samplesIn(CLOSING_SECONDS));
  }

  void stepPhasors() {
    dead.run(supervision.armed() && lineIsDead(), LineSignals.PHASOR_SAMPLES);
    lately.run(dead.expired(), LineSignals.PHASOR_SAMPLES);
  }

  boolean lately() {
    return lately.isOn();
  }

  private boolean lineIsDead() {
    for (int i = 0; i < signals.amps.length; i++) {
      if (signals.phasors[LineSignals.ampsChannel(i)].abs() > deadAmps
          || (supervision.compensated()
              && signals.phasors[LineSignals.voltsChannel(i)].abs() > deadVolts)) {
        return false;
      }
    }
    return true;
  }
}
