package org.tripline.logic.teleprotection;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;
import org.tripline.logic.trip.Poles;

/**
 * The poles that an end with too little current opens, by its voltages. One will do if
 *
 * <pre>that phase alone is low,  V0 > 5 %,  and the voltage between the other two is above 85 %
 * </pre>
 */
public final class WeakEndPoles {
  private static final double EARTH_OF_RATED = 0.05;
  private static final double SOUND_OF_RATED = 0.85;

  /** A line that has been dead for longer has nothing to trip. */
  private static final double LIVE_SECONDS = 0.5;

  /** A dip reaches the threshold in its phases one after the other. */
  private static final double SETTLING_CYCLES = 0.5;

  private final double phaseVolts;
  private final double lowVolts;
  private final Hold liveLately;
  private final Timer settled;
  private final Phasor between = new Phasor();
  private int poles;

  public WeakEndPoles(Sampling sampling, double phaseVolts, double lowFraction) {
    this.phaseVolts = phaseVolts;
    lowVolts = lowFraction * phaseVolts;
    liveLately = new Hold(sampling.samplesIn(LIVE_SECONDS));
    settled = new Timer(sampling.cycles(SETTLING_CYCLES));
  }

  /** Call it at each renewal. A pole that is open has a low voltage with no fault. */
  public void step(ThreePhase volts, boolean trusted, int openPole) {
    int low = Poles.NONE;
    for (int phase = 0; phase < 3; phase++) {
      low |= volts.phase(phase).abs() < lowVolts ? Poles.of(phase) : 0;
    }
    low &= ~openPole;
    boolean known = trusted && volts.exact();
    boolean live = liveLately.run(known && low == Poles.NONE, Measured.EVERY_SAMPLES);
    int now =
        !known || !live || low == Poles.NONE ? Poles.NONE : isAlone(volts, low) ? low : Poles.ALL;
    settled.run(now == poles, Measured.EVERY_SAMPLES);
    poles = now;
  }

  private boolean isAlone(ThreePhase volts, int low) {
    int phase = Integer.numberOfTrailingZeros(low);
    between.set(volts.phase((phase + 1) % 3)).add(volts.phase((phase + 2) % 3), -1);
    return Integer.bitCount(low) == 1
        && volts.zero().abs() > EARTH_OF_RATED * phaseVolts
        && between.abs() > SOUND_OF_RATED * Math.sqrt(3) * phaseVolts;
  }

  /** None while no voltage shows a fault. */
  public int poles() {
    return settled.expired() ? poles : Poles.NONE;
  }

  public double lowVolts() {
    return lowVolts;
  }
}
