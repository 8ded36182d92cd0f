package org.tripline.logic.distance;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Rotation;
import org.tripline.logic.trip.Poles;

/**
 * The measuring loops' phasors. To earth they are V and I + k0·3I0, and between phases the
 * differences. A three-phase fault is measured in the positive sequence, which is the mean of them.
 */
final class Loops {
  /** 0 to 2 are A, B and C to earth. AB, BC and CA follow. */
  static final int FIRST_PAIR = 3;

  static final int POSITIVE = 6;

  private static final double SIN_120 = Math.sqrt(3) / 2;

  final ThreePhase amps;
  final ThreePhase volts;

  private final Complex threeK0;
  private final boolean acb;
  private final Phasor scratch = new Phasor();
  private final Phasor other = new Phasor();

  Loops(Measured in, Complex k0, Rotation rotation) {
    amps = in.currents();
    volts = in.voltages();
    threeK0 = k0.times(3);
    acb = rotation == Rotation.ACB;
  }

  /** The one that measures a fault on these phases. */
  static int of(int phases) {
    return switch (Integer.bitCount(phases)) {
      case 1 -> Integer.numberOfTrailingZeros(phases);
      case 2 -> FIRST_PAIR + (Integer.numberOfTrailingZeros(~phases) + 1) % 3;
      default -> POSITIVE;
    };
  }

  static int phasesOf(int loop) {
    return loop < FIRST_PAIR
        ? Poles.of(loop)
        : loop == POSITIVE ? Poles.ALL : Poles.ALL & ~Poles.of((loop - 1) % 3);
  }

  /** A loop's own voltage or current, with no residual compensation. */
  static Phasor plain(ThreePhase set, int loop, Phasor result) {
    if (loop == POSITIVE) {
      return result.set(set.positive());
    }
    result.set(set.phase(loop % 3));
    return loop < FIRST_PAIR ? result : result.add(set.phase((loop + 1) % 3), -1);
  }

  Phasor current(int loop, Phasor result) {
    plain(amps, loop, result);
    return loop < FIRST_PAIR
        ? result.add(scratch.set(amps.zero()).multiply(threeK0.re(), threeK0.im()), 1)
        : result;
  }

  /** It is NaN with no current. */
  Phasor impedance(int loop, Phasor result) {
    current(loop, other);
    double squared = other.dot(other);
    return plain(volts, loop, result).multiply(other.re() / squared, -other.im() / squared);
  }

  /** Turns phase A's positive (1) or negative (2) sequence into what it is in a loop. */
  Phasor inLoop(Phasor sequence, int order, int loop) {
    if (loop == POSITIVE) {
      return sequence;
    }
    double sin = (order == 1) == acb ? SIN_120 : -SIN_120;
    for (int phase = 0; phase < loop % 3; phase++) {
      sequence.multiply(-0.5, sin);
    }
    return loop < FIRST_PAIR ? sequence : sequence.multiply(1.5, -sin);
  }

  /** The least of the currents in its phases. */
  double leastAmps(int loop) {
    double least = Double.POSITIVE_INFINITY;
    for (int phase = 0; phase < 3; phase++) {
      least =
          (phasesOf(loop) & Poles.of(phase)) == 0
              ? least
              : Math.min(least, amps.phase(phase).abs());
    }
    return least;
  }
}
