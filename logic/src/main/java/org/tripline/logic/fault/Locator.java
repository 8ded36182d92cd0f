package org.tripline.logic.fault;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.tripline.logic.line.FaultLocator;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.line.Pi;
import org.tripline.logic.line.Reactor;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Triple;
import org.tripline.logic.trip.Poles;

/**
 * Locates a fault on a line from its terminals' phasors.
 *
 * <p>From one end, the long-line equations carry each sequence to a place x. The voltage across the
 * fault is in phase with the fault's own current, and so is the change ΔI of this end's current,
 * whatever the load. So, after Takagi, the place is where
 *
 * <pre>Im(V_loop(x) · conj ΔI(x)) = 0</pre>
 *
 * ΔI is the negative sequence for one phase to earth, and else that between the faulted phases.
 *
 * @param reactors in the zone, by end; 0 is the one that locations count from
 */
public record Locator(LineModel model, Map<Integer, Reactor> reactors) {
  private static final double FARTHEST = 2;
  private static final double NEAREST = -0.1;
  private static final double STRIDE = 0.02;

  /** Before the fault, the far end must be this near to what the line makes of the near one. */
  private static final double VOLTAGE_MISFIT = 0.05;

  private static final double CURRENT_MISFIT = 0.25;

  /**
   * The fraction of the line, which may pass 1. It is empty unless the fault lies in front, and its
   * loop is measured.
   */
  public OptionalDouble fromOneEnd(Disturbance.Fault fault) {
    if (fault.direction() != Direction.FORWARD || !fault.loopIsMeasured()) {
      return OptionalDouble.empty();
    }
    double near = reactiveMisfit(fault, NEAREST);
    for (double x = NEAREST; x < FARTHEST; x += STRIDE) {
      double far = reactiveMisfit(fault, x + STRIDE);
      if (near > 0 && far <= 0) {
        return OptionalDouble.of(Math.max(0, x + STRIDE * near / (near - far)));
      }
      near = far;
    }
    return OptionalDouble.empty();
  }

  /**
   * By the same method as a line's own fault report. The recorders' clocks are not needed, since
   * the load gives the angle between them. It is empty unless the load shows that these are the two
   * ends of this line, and both saw the same fault in it.
   */
  public OptionalDouble fromBothEnds(
      Disturbance.Fault near, Disturbance.Fault far, Sampling sampling) {
    Snapshot expected = carried(near.before(), 1, near.hertz());
    Complex turn = expected.volts().sequence(1).over(far.before().volts().sequence(1));
    Complex unitTurn = turn.times(1 / turn.abs());
    Snapshot farBefore = far.before().times(unitTurn);
    Complex lostAmps = expected.amps().sequence(1).plus(intoLine(farBefore, 1, 1));
    double loadAmps = Math.max(near.before().amps().mean(), farBefore.amps().mean());
    if (near.direction() != Direction.FORWARD
        || far.direction() != Direction.FORWARD
        || !near.loopIsMeasured()
        || !far.loopIsMeasured()
        || near.type().phases() != far.type().phases()
        || !(Math.abs(turn.abs() - 1) < VOLTAGE_MISFIT)
        || !(lostAmps.abs() < CURRENT_MISFIT * loadAmps)) {
      return OptionalDouble.empty();
    }
    Snapshot farDuring = far.during().times(unitTurn);
    Phasor[] phasors =
        Stream.of(near.during().amps(), farDuring.amps(), near.during().volts(), farDuring.volts())
            .flatMap(set -> Stream.of(set.a(), set.b(), set.c()))
            .map(value -> new Phasor().set(value.re(), value.im()))
            .toArray(Phasor[]::new);
    double place = new FaultLocator(model, reactors, phasors, near.hertz(), sampling).locate();
    return Double.isNaN(place) ? OptionalDouble.empty() : OptionalDouble.of(place);
  }

  private double reactiveMisfit(Disturbance.Fault fault, double fraction) {
    Snapshot during = carried(fault.during(), fraction, fault.hertz());
    Snapshot before = carried(fault.before(), fraction, fault.hertz());
    boolean compared =
        fault.before().amps().known() && fault.before().volts().known() && !fault.onClosing();
    Triple change = compared ? during.amps().minus(before.amps()) : during.amps();
    int phases = fault.type().phases();
    if (phases == Poles.ALL) {
      return during.volts().sequence(1).over(change.sequence(1)).im();
    }
    if (Integer.bitCount(phases) == 2) {
      int pair = (Integer.numberOfTrailingZeros(~phases) + 1) % 3;
      return during
          .volts()
          .betweenPhases()
          .phase(pair)
          .over(change.betweenPhases().phase(pair))
          .im();
    }
    int phase = Integer.numberOfTrailingZeros(phases);
    // An inverter feeds no negative sequence.
    int order = change.sequence(2).abs() > 0.3 * change.sequence(0).abs() ? 2 : 0;
    return during.volts().phase(phase).over(change.part(order).phase(phase)).im();
  }

  /** The voltages at a place on the line, and the currents that flow on from there. */
  private Snapshot carried(Snapshot near, double fraction, double hertz) {
    Complex[] volts = new Complex[3];
    Complex[] amps = new Complex[3];
    for (int order = 0; order < 3; order++) {
      Pi pi =
          Pi.of(order == 0 ? model.zero() : model.positive(), fraction * model.lengthKm(), hertz);
      Complex v = near.volts().sequence(order);
      Complex series = intoLine(near, 0, order).minus(pi.shunt().times(v));
      volts[order] = v.minus(pi.series().times(series));
      amps[order] = series.minus(pi.shunt().times(volts[order]));
    }
    boolean acb = near.amps().acb();
    return new Snapshot(Triple.ofSequences(amps, acb), Triple.ofSequences(volts, acb));
  }

  private Complex intoLine(Snapshot at, int end, int order) {
    Complex amps = at.amps().sequence(order);
    Reactor reactor = reactors.get(end);
    return reactor == null
        ? amps
        : amps.minus(
            at.volts()
                .sequence(order)
                .over(new Complex(reactor.resistanceOhms(), reactor.reactanceOhms(order))));
  }
}
