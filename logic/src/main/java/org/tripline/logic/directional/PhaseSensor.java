package org.tripline.logic.directional;

import java.util.Arrays;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Rotation;

/**
 * 67. Each phase is polarised by its own share of the positive-sequence voltage, or of its memory:
 *
 * <pre>forward   Ip lags V1p by the angle ± 85°</pre>
 *
 * When the memory has run out, a phase keeps its direction for as long as its current lasts.
 */
public final class PhaseSensor implements Sensor {
  private static final double LEAST_COSINE = Math.cos(Math.toRadians(85));

  /** A phase with less than this share of the largest current is not the faulted one. */
  private static final double FAULTED_SHARE = 0.5;

  /** By phase: what turns V1 into the direction of a forward fault's current. */
  private final Phasor[] turns = Phasor.array(3);

  private final Direction[] held = new Direction[3];
  private final Phasor axis = new Phasor();

  public PhaseSensor(double angleRadians, Rotation rotation) {
    for (int phase = 0; phase < 3; phase++) {
      double lag = angleRadians + rotation.order(1) * phase * 2 * Math.PI / 3;
      turns[phase].set(Math.cos(lag), -Math.sin(lag));
    }
    forget();
  }

  @Override
  public double amps(Surroundings at) {
    return at.in.currents().largest();
  }

  @Override
  public double restraintAmps(Surroundings at) {
    return 0;
  }

  @Override
  public double ampsTowards(Looking way, Surroundings at, double leastAmps) {
    double faultedAmps = FAULTED_SHARE * amps(at);
    double most = 0;
    for (int phase = 0; phase < 3; phase++) {
      Phasor current = at.in.currents().phase(phase);
      double amps = current.abs();
      if (amps < Math.max(leastAmps, faultedAmps) || carriesOnlyEarthCurrent(at.in, phase)) {
        held[phase] = Direction.UNKNOWN;
      } else if (at.memory.usable()) {
        axis.set(at.memory.polarising(at.in)).multiply(turns[phase].re(), turns[phase].im());
        held[phase] = Direction.of(current.dot(axis), amps * axis.abs(), LEAST_COSINE);
      }
      most = way.covers(held[phase]) ? Math.max(most, amps) : most;
    }
    return most;
  }

  /** An earthed transformer with no source feeds an earth fault alike in the healthy phases. */
  private static boolean carriesOnlyEarthCurrent(Measured in, int phase) {
    return in.currents().zero().abs() > in.currents().phase(phase).abs() / 2
        && in.voltages().phase(phase).abs() > in.voltages().positive().abs();
  }

  @Override
  public double harmonicFraction(Surroundings at) {
    return at.harmonic.largestAmps() / amps(at);
  }

  @Override
  public double shortestCycles() {
    return 1.25;
  }

  @Override
  public boolean seesOpenPole() {
    return false;
  }

  @Override
  public void forget() {
    Arrays.fill(held, Direction.UNKNOWN);
  }

  @Override
  public void takeOver(Sensor before) {
    if (before instanceof PhaseSensor earlier) {
      System.arraycopy(earlier.held, 0, held, 0, held.length);
    }
  }
}
