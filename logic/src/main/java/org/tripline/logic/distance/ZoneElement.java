package org.tripline.logic.distance;

import org.tripline.logic.line.LineModel;
import org.tripline.logic.line.Pi;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * One zone on phasors. The long-line equations give the faulted loop's voltage V_r at the reach. It
 * is nothing for a bolted fault there, and reversed for one inside. Each boundary is a depth in
 * volts, which is positive inside; x̂ is the direction of x.
 *
 * <pre>
 * mho          −Re(V_r · conj V̂_pol)                 V_pol: the positive-sequence memory
 * reactance    −Im(V_r · conj Î_pol · e^(j·tilt))    I_pol: the negative sequence, or the change
 * resistance   (R_set − |R − X/tan θ|) · |I|,  and X > −R_set/2
 * </pre>
 *
 * A quadrilateral is inside the last two. A mho that underreaches keeps to the reactance line too.
 */
final class ZoneElement {

  /** With the load in I_pol, the angle between the sources counts too. */
  private static final double LOADED_TILT_DEGREES = 20;

  private static final Complex STEEPEST_RISE = Complex.polar(1, Math.toRadians(-25));
  private static final Complex STEEPEST_FALL = Complex.polar(1, Math.toRadians(25));

  private static final double UNBALANCE = 0.1;

  /** V_r = A·V − B·I in one sequence. */
  private record Carry(Complex a, Complex b) {
    static Carry of(LineModel.Mode mode, DistanceData data, Reach reach, Sampling sampling) {
      double km = reach.ofLine() * data.line().lengthKm();
      double alongKm = reach.reverse() ? 0 : Math.min(km, data.line().lengthKm());
      Complex beyond = mode.ohms(km - alongKm, sampling.nominalHertz());
      if (reach.reverse()) {
        return new Carry(Complex.ONE, beyond.times(-1));
      }
      Pi pi = Pi.of(mode, alongKm, sampling.nominalHertz());
      Complex b = pi.series().plus(beyond);
      Complex reactor = b.times(new Complex(0, -1 / data.reactorOhms()));
      return new Carry(Complex.ONE.plus(pi.series().times(pi.shunt())).plus(reactor), b);
    }

    Carry minus(Carry other) {
      return new Carry(a.minus(other.a), b.minus(other.b));
    }
  }

  private final Reach reach;
  private final Loops loops;
  private final Memory memory;
  private final Carry aerial;
  private final Carry zeroExtra;
  private final double cotangent;
  private final boolean underreaches;
  private final Complex tilt;
  private final Complex loadedTilt;
  private final Phasor atReach = new Phasor();
  private final Phasor scratch = new Phasor();

  ZoneElement(Reach reach, DistanceData data, Loops loops, Memory memory, Sampling sampling) {
    this.reach = reach;
    this.loops = loops;
    this.memory = memory;
    aerial = Carry.of(data.line().positive(), data, reach, sampling);
    zeroExtra = Carry.of(data.line().zero(), data, reach, sampling).minus(aerial);
    Complex line = data.lineOhms(sampling);
    cotangent = line.re() / line.im();
    underreaches = reach.underreaches();
    tilt = Complex.polar(1, Math.atan(reach.tiltTangent()));
    loadedTilt = Complex.polar(1, underreaches ? Math.toRadians(LOADED_TILT_DEGREES) : 0);
  }

  /** How far inside the zone a loop is, in volts of that loop. */
  double depthVolts(int loop, Phasor impedance, boolean poleOpen) {
    double mho = mhoVolts(loop);
    boolean toEarth = loop < Loops.FIRST_PAIR;
    if ((toEarth ? reach.earthShape() : reach.phaseShape()) == Reach.Shape.MHO) {
      return underreaches ? Math.min(mho, belowReactance(loop, poleOpen)) : mho;
    }
    double ohms = Math.abs(impedance.re() - cotangent * impedance.im());
    double resistance = toEarth ? reach.earthOhms() : reach.phaseOhms();
    double aboveFloor = (reach.reverse() ? -1 : 1) * impedance.im() + resistance / 2;
    double within = Math.min(resistance - ohms, aboveFloor) * loops.current(loop, scratch).abs();
    return Math.min(within, belowReactance(loop, poleOpen));
  }

  /** The same for a plain mho of this reach. It also works out V_r. */
  double mhoVolts(int loop) {
    atReach.set(0, 0);
    add(aerial.a(), Loops.plain(loops.volts, loop, scratch), 1);
    add(aerial.b(), Loops.plain(loops.amps, loop, scratch), -1);
    if (loop < Loops.FIRST_PAIR) {
      add(zeroExtra.a(), scratch.set(loops.volts.zero()), 1);
      add(zeroExtra.b(), scratch.set(loops.amps.zero()), -1);
    }
    Phasor polarising = loops.inLoop(scratch.set(memory.polarising()), 1, loop);
    return -atReach.dot(polarising) / polarising.abs();
  }

  private double belowReactance(int loop, boolean poleOpen) {
    Phasor negative = loops.amps.negative();
    Complex turn = tilt;
    // In a swing's current, an untransposed line's own unbalance can hide a fault's.
    double least = UNBALANCE * loops.amps.positive().abs();
    if (loop < Loops.FIRST_PAIR
        && !poleOpen
        && Math.max(negative.abs(), loops.amps.zero().abs()) > least) {
      // An inverter feeds no negative sequence.
      if (negative.abs() > FaultDirection.NEGATIVE_OF_ZERO * loops.amps.zero().abs()) {
        loops.inLoop(scratch.set(negative), 2, loop);
      } else {
        scratch.set(loops.amps.zero());
      }
    } else if (memory.isFresh()) {
      memory.change(Samples.AMPS, loop, scratch);
    } else {
      loops.current(loop, scratch);
      turn = loadedTilt;
    }
    double polarised = below(scratch, turn);
    // A small sequence can have any angle, so the line may rise only so steeply from the reach.
    double rising =
        Math.max(
            below(loops.current(loop, scratch), STEEPEST_RISE),
            below(loops.current(loop, scratch), STEEPEST_FALL));
    return Math.min(polarised, rising);
  }

  /** The current is overwritten. */
  private double below(Phasor current, Complex turn) {
    double size = (reach.reverse() ? -1 : 1) * current.abs();
    return -current
            .set(current.re(), -current.im())
            .multiply(atReach.re(), atReach.im())
            .multiply(turn.re(), turn.im())
            .im()
        / size;
  }

  private void add(Complex factor, Phasor value, int sign) {
    atReach.add(value.multiply(factor.re(), factor.im()), sign);
  }
}
