package org.tripline.logic.onload;

import org.jspecify.annotations.Nullable;
import org.tripline.logic.line.Pi;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/**
 * One sequence of a circuit with voltages at one end or both. A healthy line leaves nothing of:
 *
 * <pre>
 * I′ = I − (shunt + reactor)·V, at each end
 * lost amps  = I′M + I′N
 * lost volts = VM − VN − series·(I′M − I′N)/2
 * </pre>
 *
 * An end without voltages is given those that the other end implies.
 */
record TwoPort(
    Complex im, Complex in, @Nullable Complex vm, @Nullable Complex vn, Complex ym, Complex yn) {
  /** What the two equations leave. */
  record Lost(Complex amps, Complex volts) {}

  static TwoPort of(Circuit circuit, int order) {
    Triple atM = circuit.m().volts();
    Triple atN = circuit.n().volts();
    return new TwoPort(
        circuit.m().amps().sequence(order),
        circuit.n().amps().sequence(order),
        atM == null ? null : atM.sequence(order),
        atN == null ? null : atN.sequence(order),
        circuit.reactorM(),
        circuit.reactorN());
  }

  Lost lost(Pi pi) {
    Complex atM = vm != null ? vm : far(pi, in, vn, yn);
    Complex atN = vn != null ? vn : far(pi, im, vm, ym);
    Complex fromM = im.minus(pi.shunt().plus(ym).times(atM));
    Complex fromN = in.minus(pi.shunt().plus(yn).times(atN));
    Complex drop = pi.series().times(fromM.minus(fromN)).times(0.5);
    return new Lost(
        fromM.plus(fromN), vm == null || vn == null ? Complex.ZERO : atM.minus(atN).minus(drop));
  }

  /** The other end's voltage. */
  static Complex far(Pi pi, Complex i, @Nullable Complex v, Complex reactor) {
    return v == null
        ? Complex.ZERO
        : v.minus(pi.series().times(i.minus(pi.shunt().plus(reactor).times(v))));
  }

  /** With one of IM, IN, VM, VN and the two reactors, counted from 0, multiplied by a factor. */
  TwoPort times(int which, Complex k) {
    return new TwoPort(
        which == 0 ? im.times(k) : im,
        which == 1 ? in.times(k) : in,
        which == 2 && vm != null ? vm.times(k) : vm,
        which == 3 && vn != null ? vn.times(k) : vn,
        which == 4 ? ym.times(k) : ym,
        which == 5 ? yn.times(k) : yn);
  }
}
