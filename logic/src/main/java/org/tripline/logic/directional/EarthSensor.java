package org.tripline.logic.directional;

import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.overcurrent.Overcurrent;
import org.tripline.logic.signal.Phasor;

/**
 * 67N: the residual current 3·I0. A parallel circuit induces zero-sequence current that can look
 * forward from both ends of a healthy line, but hardly any negative sequence. So, unless one
 * sequence is chosen:
 *
 * <ol>
 *   <li>the negative sequence decides, if there is enough of it and it has a direction;
 *   <li>else the zero sequence does, if I2 or V2 shows that the fault is in this network. It has no
 *       offset then, since the other circuit can cancel the voltage drop along this one.
 * </ol>
 */
public final class EarthSensor implements Sensor {
  private static final double LEAST_COSINE = Math.cos(Math.toRadians(80));
  private static final double DECIDING_OF_ZERO = 0.2;
  private static final double DECIDING_OF_POSITIVE = 0.03;
  private static final double CONFIRMING_OF_ZERO = 0.25;

  private final Polarising polarising;
  private final SequenceDirection zero;
  private final NegativeSensor negative;
  private final double restraintFraction;
  private final Phasor scratch = new Phasor();

  public EarthSensor(
      Polarising polarising,
      SequenceDirection zero,
      SequenceDirection negative,
      double restraintFraction) {
    this.polarising = polarising;
    this.zero = polarising == Polarising.AUTO ? zero.withoutOffset() : zero;
    this.negative = new NegativeSensor(negative, 0);
    this.restraintFraction = restraintFraction;
  }

  private Direction direction(Surroundings at) {
    ThreePhase amps = at.in.currents();
    ThreePhase volts = at.in.voltages();
    Direction byZero = zero.of(volts.zero(), amps.zero(), LEAST_COSINE, at, scratch);
    if (polarising != Polarising.AUTO) {
      return polarising == Polarising.ZERO_SEQUENCE ? byZero : negative.direction(at);
    }
    double i0 = amps.zero().abs();
    double i2 = amps.negative().abs();
    Direction byNegative = negative.direction(at);
    // Reverse needs half as much, so that one end is sure to see it when the other sees forward.
    double decidingAmps =
        Math.max(DECIDING_OF_ZERO * i0, DECIDING_OF_POSITIVE * amps.positive().abs())
            / (byNegative == Direction.REVERSE ? 2 : 1);
    if (byNegative != Direction.UNKNOWN && i2 > decidingAmps) {
      return byNegative;
    }
    boolean confirmed =
        i2 > CONFIRMING_OF_ZERO * i0
            || volts.negative().abs()
                > Math.max(
                    CONFIRMING_OF_ZERO * volts.zero().abs(), zero.leastOfRated() * at.phaseVolts);
    return confirmed ? byZero : Direction.UNKNOWN;
  }

  @Override
  public double amps(Surroundings at) {
    return Overcurrent.residualAmps(at.in.currents());
  }

  @Override
  public double restraintAmps(Surroundings at) {
    return restraintFraction * at.in.currents().positive().abs();
  }

  @Override
  public double ampsTowards(Looking way, Surroundings at, double leastAmps) {
    return way.covers(direction(at)) ? amps(at) : 0;
  }

  @Override
  public double harmonicFraction(Surroundings at) {
    return at.harmonic.residualAmps() / amps(at);
  }

  @Override
  public double shortestCycles() {
    return 1.75;
  }

  @Override
  public boolean seesOpenPole() {
    return true;
  }
}
