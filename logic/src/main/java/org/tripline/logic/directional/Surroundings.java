package org.tripline.logic.directional;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * What all the directional stages of one terminal need to know beside its phasors. It belongs to
 * one thread and never allocates.
 */
public final class Surroundings {
  /** Longer than a fault elsewhere usually lasts, which looks the same where no current flows. */
  private static final double FUSE_SECONDS = 0.1;

  private static final double REPAIRED_OF_RATED = 0.7;
  private static final double DIP_OF_RATED = 0.7;
  private static final double FLOWING_OF_RATING = 0.02;

  /** Longer than a voltage takes to rise through the filter when the line is energised. */
  private static final double DIP_CYCLES = 1.5;

  final Measured in;
  final Sampling sampling;
  final double ratedAmps;
  final double phaseVolts;
  final VoltageMemory memory;
  final SecondHarmonic harmonic;
  private final OpenPole openPole;
  private final Timer suspicion;
  private final Timer repair;
  private final Timer dip;
  private boolean fuseBlown;
  private boolean vtFailed;
  private boolean poleOpen;

  /**
   * For the terminal that is measured so.
   *
   * @param phaseVolts rated; NaN if it has no voltages
   * @param chargingAmps that of its line, or 0
   * @param reactors whether shunt reactors take some of that
   */
  public Surroundings(
      Measured in,
      Sampling sampling,
      double ratedAmps,
      double phaseVolts,
      double chargingAmps,
      boolean reactors) {
    this.in = in;
    this.sampling = sampling;
    this.ratedAmps = ratedAmps;
    this.phaseVolts = phaseVolts;
    memory = new VoltageMemory(sampling, phaseVolts);
    harmonic = new SecondHarmonic(sampling);
    openPole = new OpenPole(sampling, ratedAmps, chargingAmps, reactors);
    suspicion = new Timer(sampling.samplesIn(FUSE_SECONDS));
    repair = new Timer(sampling.cycles(2));
    dip = new Timer(sampling.cycles(DIP_CYCLES));
  }

  /** Takes each sample's currents. */
  public void follow(double[] amps) {
    harmonic.push(amps);
  }

  /** Call it at each renewal, with what other functions know. */
  public void step(boolean poleTripped, boolean vtFailureKnown) {
    ThreePhase volts = in.voltages();
    double lowestOfRated = volts.exact() ? volts.smallest() / phaseVolts : Double.NaN;
    memory.step(in);
    harmonic.tune(in.frequency().hertz());
    openPole.step(in.currents(), volts);
    poleOpen = poleTripped || openPole.isOpen();

    // A fault ends the suspicion of a fuse, so it is latched.
    boolean suspected = in.fuses().suspected();
    boolean repaired =
        repair.run(!suspected && lowestOfRated > REPAIRED_OF_RATED, Measured.EVERY_SAMPLES);
    // With no current it may be a fault that the far end still feeds, so the slower check decides.
    boolean flowing = in.currents().largest() > FLOWING_OF_RATING * ratedAmps;
    fuseBlown =
        suspicion.run(suspected && flowing && !poleOpen, Measured.EVERY_SAMPLES)
            || (fuseBlown && !repaired);
    vtFailed = fuseBlown || vtFailureKnown || in.fuses().failed() || !volts.known();

    dip.run(
        lowestOfRated < DIP_OF_RATED && !vtFailed && (memory.usable() || dip.expired()) && flowing,
        Measured.EVERY_SAMPLES);
  }

  /** Whether a fuse has blown, or the voltages are missing. */
  public boolean vtFailed() {
    return vtFailed;
  }

  public boolean poleOpen() {
    return poleOpen;
  }

  /** Whether a voltage is lower than inrush would leave it. */
  boolean voltageShowsFault() {
    return dip.expired();
  }

  /** Keeps what was found under the settings before, and may not show again. */
  public void takeOver(Surroundings before) {
    fuseBlown |= before.fuseBlown;
    openPole.takeOver(before.openPole);
  }
}
