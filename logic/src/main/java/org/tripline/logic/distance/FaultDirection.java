package org.tripline.logic.distance;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Poles;

/**
 * Which way a fault lies. A sequence that the load does not have sees the source behind the relay
 * for a fault in front, and the line and all beyond it for a fault behind:
 *
 * <pre>z = Re(V·conj(I·e^(jθ))) / |I|²        forward if z is under a third of the line</pre>
 *
 * It takes the negative sequence, or behind an inverter the zero sequence. A balanced fault has the
 * change of the positive one, and later its current against the polarising voltage.
 */
final class FaultDirection {
  /** With less negative sequence than this, an inverter feeds the fault. */
  static final double NEGATIVE_OF_ZERO = 0.3;

  private static final double UNBALANCE = 0.1;
  private static final double CLOSE_OF_VOLTAGE = 0.5;
  private static final double THRESHOLD_OF_LINE = 1 / 3.0;

  /** When a fault behind is cleared, the filters pass through every angle. */
  private static final double REVERSE_CYCLES = 1.5;

  private static final Complex FAULT_ANGLE = Complex.polar(1, Math.toRadians(50));

  private final Loops loops;
  private final Memory memory;
  private final Complex lineAngle;
  private final double thresholdOhms;
  private final double leastAmps;
  private final double closeVolts;
  private final Hold lately;
  private final Phasor volts = new Phasor();
  private final Phasor amps = new Phasor();
  private int sign;
  private boolean isFault;

  /** A close fault behind stays there, though a saturating CT turns its current. */
  private int heldBehind;

  FaultDirection(Loops loops, Memory memory, DistanceData data, Sampling sampling) {
    this.loops = loops;
    this.memory = memory;
    Complex line = data.lineOhms(sampling);
    lineAngle = line.times(1 / line.abs());
    thresholdOhms = THRESHOLD_OF_LINE * line.abs();
    leastAmps = data.leastAmps() / 3;
    closeVolts = CLOSE_OF_VOLTAGE * data.phaseVolts();
    lately = new Hold(sampling.cycles(REVERSE_CYCLES));
  }

  /**
   * @param phases none while no loop measures
   * @param fault false for what may as well be a load or a swing
   */
  void renew(int phases, boolean poleOpen, boolean beganBehind, boolean fault) {
    sign = phases == Poles.NONE ? 0 : measure(Loops.of(phases), poleOpen);
    isFault = fault;
    if (phases != Poles.NONE) {
      boolean low = Loops.plain(loops.volts, Loops.of(phases), volts).abs() < closeVolts;
      heldBehind = low && (phases == heldBehind || (sign < 0 && fault)) ? phases : Poles.NONE;
      sign = heldBehind == Poles.NONE ? sign : -1;
    }
    lately.run(beganBehind || (sign < 0 && fault), Measured.EVERY_SAMPLES);
  }

  /** The voltages have stepped, so the fault that was held to be behind has changed. */
  void release() {
    heldBehind = Poles.NONE;
  }

  private int measure(int loop, boolean poleOpen) {
    double least = Math.max(leastAmps, UNBALANCE * loops.amps.positive().abs());
    if (loop != Loops.POSITIVE && !poleOpen) {
      if (loops.amps.negative().abs()
          > Math.max(least, NEGATIVE_OF_ZERO * loops.amps.zero().abs())) {
        return bySource(loops.volts.negative(), amps.set(loops.amps.negative()));
      } else if (loops.amps.zero().abs() > least) {
        return bySource(loops.volts.zero(), amps.set(loops.amps.zero()));
      }
    }
    if (memory.isFresh()) {
      memory.change(Samples.AMPS, loop, amps);
      return amps.abs() > leastAmps ? bySource(memory.change(Samples.VOLTS, loop, volts), amps) : 0;
    }
    if (memory.isStale() && sign != 0) {
      // A bolted fault at the terminal leaves no voltage, and stays where it was.
      return sign;
    }
    loops.inLoop(volts.set(memory.polarising()), 1, loop);
    double along =
        volts.dot(loops.current(loop, amps).multiply(FAULT_ANGLE.re(), FAULT_ANGLE.im()));
    return memory.polarises() ? (int) Math.signum(along) : 0;
  }

  /** The current is overwritten. */
  private int bySource(Phasor voltage, Phasor current) {
    double ohms =
        voltage.dot(current.multiply(lineAngle.re(), lineAngle.im())) / current.dot(current);
    return ohms < thresholdOhms ? 1 : -1;
  }

  /** Whether the current lies that way, be it a fault's or not. */
  boolean is(boolean forward) {
    return forward ? sign > 0 && !lately.isOn() : sign < 0;
  }

  boolean forward() {
    return isFault && is(true);
  }

  boolean reverse() {
    return lately.isOn();
  }
}
