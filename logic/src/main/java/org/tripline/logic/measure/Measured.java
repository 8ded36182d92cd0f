package org.tripline.logic.measure;

import org.tripline.logic.signal.Sampling;

/**
 * The front end of one terminal: its phasors, sequences and frequency, each with its validity. They
 * are worked out once for all of its functions, and are right within nominal ±10 Hz. It belongs to
 * one thread and never allocates.
 */
public final class Measured {
  /** Phasors, and the elements on them, are renewed this often. */
  public static final int EVERY_SAMPLES = 4;

  private static final double TRACKABLE_OF_VOLTAGE = 0.2;
  private static final double TRACKABLE_OF_RATING = 0.04;

  private final ThreePhase currents;
  private final ThreePhase voltages;
  private final FrequencyMeter frequency;
  private final FuseCheck fuses;
  private final boolean withVoltages;
  private final double trackableVolts;
  private final double trackableAmps;
  private final double samplesPerSecond;
  private int countdown;
  private int pendingSamples;
  private double elapsedSeconds;
  private boolean followsVoltage;

  /** The rated phase-to-earth voltage is NaN if the voltages are not wanted. */
  public Measured(Sampling sampling, double ratedAmps, double phaseVolts) {
    currents = new ThreePhase(sampling);
    voltages = new ThreePhase(sampling);
    frequency = new FrequencyMeter(sampling, EVERY_SAMPLES);
    fuses = new FuseCheck(sampling, ratedAmps, phaseVolts);
    withVoltages = !Double.isNaN(phaseVolts);
    trackableVolts = TRACKABLE_OF_VOLTAGE * phaseVolts;
    trackableAmps = TRACKABLE_OF_RATING * ratedAmps;
    samplesPerSecond = sampling.perSecond();
  }

  /** Returns whether the phasors were renewed. */
  public boolean step(TerminalSample sample) {
    currents.push(sample.amps, sample.overRangeAmps, sample.continuous);
    if (withVoltages) {
      voltages.push(sample.volts, sample.overRangeVolts, sample.continuous);
    }
    pendingSamples += sample.elapsedSamples;
    if (--countdown > 0) {
      return false;
    }
    countdown = EVERY_SAMPLES;
    elapsedSeconds = pendingSamples / samplesPerSecond;
    pendingSamples = 0;
    currents.renew();
    if (withVoltages) {
      voltages.renew();
      fuses.step(voltages, currents, EVERY_SAMPLES);
    }
    trackFrequency();
    return true;
  }

  private void trackFrequency() {
    boolean onVoltage = voltages.exact() && voltages.positive().abs() > trackableVolts;
    boolean usable =
        onVoltage == followsVoltage
            && (onVoltage || (currents.exact() && currents.positive().abs() > trackableAmps));
    followsVoltage = onVoltage;
    if (frequency.add((onVoltage ? voltages : currents).positive(), usable)) {
      currents.tune(frequency.tuningHertz());
      voltages.tune(frequency.tuningHertz());
    }
  }

  public ThreePhase currents() {
    return currents;
  }

  /** Phase to earth; never known if they are not wanted. */
  public ThreePhase voltages() {
    return voltages;
  }

  /** That of the voltage, or while there is none that of the current. */
  public FrequencyMeter frequency() {
    return frequency;
  }

  public FuseCheck fuses() {
    return fuses;
  }

  /** The time between the last two renewals, with any gap in the data. */
  public double elapsedSeconds() {
    return elapsedSeconds;
  }

  /** Keeps what the front end of the settings before has found, and this one may not see. */
  public void takeOver(Measured before) {
    fuses.takeOver(before.fuses);
  }
}
