package org.tripline.logic.directional;

import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.signal.Phasor;

/** 67Q: the negative-sequence current I2, polarised by V2. */
public final class NegativeSensor implements Sensor {
  /** Every network is inductive in this sequence, so the sector can be narrow. */
  private static final double LEAST_COSINE = Math.cos(Math.toRadians(60));

  /** V2 / I2 beyond this, on the CT's rating, is an inverter that holds I2 down, and no network. */
  private static final double MOST_PER_UNIT = 5;

  private final SequenceDirection sequence;
  private final double restraintFraction;
  private final Phasor scratch = new Phasor();

  public NegativeSensor(SequenceDirection sequence, double restraintFraction) {
    this.sequence = sequence;
    this.restraintFraction = restraintFraction;
  }

  Direction direction(Surroundings at) {
    Phasor v2 = at.in.voltages().negative();
    Phasor i2 = at.in.currents().negative();
    return v2.abs() / at.phaseVolts > MOST_PER_UNIT * i2.abs() / at.ratedAmps
        ? Direction.UNKNOWN
        : sequence.of(v2, i2, LEAST_COSINE, at, scratch);
  }

  /** While a current is clipped, the least that I2 can be. */
  @Override
  public double amps(Surroundings at) {
    ThreePhase amps = at.in.currents();
    return amps.exact() ? amps.negative().abs() : amps.leastUnbalance() / 3;
  }

  @Override
  public double restraintAmps(Surroundings at) {
    return restraintFraction * at.in.currents().positive().abs();
  }

  @Override
  public double ampsTowards(Looking way, Surroundings at, double leastAmps) {
    return way.covers(direction(at)) ? amps(at) : 0;
  }

  /** A current in one phase is three times its I2, and one between two phases √3 times. */
  @Override
  public double harmonicFraction(Surroundings at) {
    return at.harmonic.largestAmps() / (2 * amps(at));
  }

  @Override
  public double shortestCycles() {
    return 2;
  }

  @Override
  public boolean seesOpenPole() {
    return true;
  }
}
