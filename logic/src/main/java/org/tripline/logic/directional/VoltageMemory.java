package org.tripline.logic.directional;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * The positive-sequence voltage, or once it has collapsed that of two cycles before, turned on at
 * the frequency that it then had.
 */
final class VoltageMemory {
  /** Below this, a capacitive VT's transient can be larger than the voltage. */
  private static final double USABLE_OF_RATED = 0.15;

  private static final double AGO_CYCLES = 2;

  /** What is remembered must have been settled, so a transient's crest is never stored. */
  private static final double SOUND_CYCLES = 3.5;

  /** An error of 0.1 Hz has turned it by 11° by then. */
  private static final double LONGEST_SECONDS = 0.3;

  private final double usableVolts;
  private final double nominalHertz;
  private final int agoRenewals;
  private final double renewalSeconds;
  private final DelayLine past;
  private final double[] newest = new double[2];
  private final Phasor stored = new Phasor();
  private final Phasor turned = new Phasor();
  private final Timer sound;
  private double slipHertz;
  private double ageSeconds = Double.POSITIVE_INFINITY;
  private boolean live;

  VoltageMemory(Sampling sampling, double phaseVolts) {
    usableVolts = USABLE_OF_RATED * phaseVolts;
    nominalHertz = sampling.nominalHertz();
    agoRenewals = sampling.cycles(AGO_CYCLES) / Measured.EVERY_SAMPLES;
    renewalSeconds = Measured.EVERY_SAMPLES / sampling.perSecond();
    past = new DelayLine(2, agoRenewals);
    sound = new Timer(sampling.cycles(SOUND_CYCLES));
  }

  void step(Measured in) {
    Phasor v1 = in.voltages().positive();
    live = in.voltages().exact() && v1.dot(v1) > usableVolts * usableVolts;
    newest[0] = v1.re();
    newest[1] = v1.im();
    past.push(newest);
    if (sound.run(live, Measured.EVERY_SAMPLES)) {
      stored.set(past.at(0, agoRenewals), past.at(1, agoRenewals));
      ageSeconds = agoRenewals * renewalSeconds;
      double hertz = in.frequency().hertz();
      slipHertz = Double.isNaN(hertz) ? slipHertz : hertz - nominalHertz;
    } else {
      // After a gap the phasors' angles count from another instant.
      ageSeconds = in.currents().known() ? ageSeconds + renewalSeconds : Double.POSITIVE_INFINITY;
    }
  }

  boolean usable() {
    return live || ageSeconds < LONGEST_SECONDS;
  }

  /** The voltage to polarise with, while it is {@link #usable}. The phasor is reused. */
  Phasor polarising(Measured in) {
    if (live) {
      return in.voltages().positive();
    }
    double radians = 2 * Math.PI * slipHertz * ageSeconds;
    return turned.set(stored).multiply(Math.cos(radians), Math.sin(radians));
  }
}
