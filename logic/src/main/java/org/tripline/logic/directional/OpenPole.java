package org.tripline.logic.directional;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Sees from the currents that some device, at either end, has one pole open: one phase carries no
 * more than the line's charging current, and the other two about the load of before.
 */
final class OpenPole {
  private static final double IDLE_OF_RATING = 0.02;
  private static final double CHARGING_MARGIN = 1.3;
  private static final double BALANCED = 0.15;
  private static final double MOST_GROWTH = 1.5;
  private static final double LOAD_SECONDS = 0.1;

  /** Longer than a dead time. What lasts beyond it is a broken conductor or a stuck pole. */
  private static final double LONGEST_SECONDS = 2.5;

  private static final double SEEN_CYCLES = 0.25;
  private static final double CLOSING_CYCLES = 2;

  private final double leastAmps;
  private final double idleAmps;
  private final double leastChargingAmps;
  private final double loadWeight;
  private final Timer seen;
  private final Timer tooLong;
  private final Hold closing;
  private double loadAmps;

  OpenPole(Sampling sampling, double ratedAmps, double chargingAmps, boolean reactors) {
    leastAmps = IDLE_OF_RATING * ratedAmps;
    idleAmps = leastAmps + CHARGING_MARGIN * chargingAmps;
    leastChargingAmps = reactors ? 0 : chargingAmps / CHARGING_MARGIN - leastAmps;
    loadWeight = Measured.EVERY_SAMPLES / sampling.perSecond() / LOAD_SECONDS;
    seen = new Timer(sampling.cycles(SEEN_CYCLES));
    tooLong = new Timer(sampling.samplesIn(LONGEST_SECONDS));
    closing = new Hold(sampling.cycles(CLOSING_CYCLES));
  }

  void step(ThreePhase amps, ThreePhase volts) {
    if (!amps.known()) {
      return;
    }
    double positive = amps.positive().abs();
    boolean open = false;
    if (amps.negative().abs() < BALANCED * positive + leastAmps / 2) {
      loadAmps = loadAmps == 0 ? positive : loadAmps + loadWeight * (positive - loadAmps);
    } else {
      double smallest = amps.smallest();
      double largest = amps.largest();
      double middle =
          amps.phase(0).abs() + amps.phase(1).abs() + amps.phase(2).abs() - smallest - largest;
      open =
          smallest < middle / 2
              && hasIdlePhase(amps, volts)
              && middle > largest / 2
              && largest < MOST_GROWTH * loadAmps + leastAmps;
    }
    closing.run(seen.run(open, Measured.EVERY_SAMPLES), Measured.EVERY_SAMPLES);
    tooLong.run(closing.isOn(), Measured.EVERY_SAMPLES);
  }

  /** A resistive fault can cancel an incoming load too, but seldom all of its active part. */
  private boolean hasIdlePhase(ThreePhase amps, ThreePhase volts) {
    boolean idle = false;
    for (int phase = 0; phase < 3; phase++) {
      Phasor i = amps.phase(phase);
      Phasor v = volts.phase(phase);
      idle |=
          i.abs() < leastAmps
              || (i.abs() > leastChargingAmps
                  && i.abs() < idleAmps
                  && volts.known()
                  && Math.abs(i.dot(v)) < leastAmps * v.abs());
    }
    return idle;
  }

  boolean isOpen() {
    return closing.isOn() && !tooLong.expired();
  }

  void takeOver(OpenPole before) {
    loadAmps = before.loadAmps;
  }
}
