package org.tripline.logic.distance;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Poles;

/**
 * Names the faulted phases, so that only their own loop measures. With one phase to earth, the
 * other two change alike, so the change between them is nothing. Where the changes are not known,
 * the negative sequence is in phase with the zero sequence in the odd phase out.
 *
 * <p>In a deep dip the voltages decide, since an inverter or a saturated CT distorts the currents.
 */
final class PhaseSelector {
  private static final double ONE_PHASE = 0.3;
  private static final double THREE_PHASES = 0.8;
  private static final double CLEAR_DIP = 0.15;
  private static final double BALANCED = 0.1;
  private static final double CLEAR_UNBALANCE = 0.05;
  private static final double EARTH_OF_NEGATIVE = 0.2;
  private static final double PAIR_IN_DOUBT = 1.5;
  private static final Complex FAULT_ANGLE = Complex.polar(1, Math.toRadians(70));
  private static final double ONE_PHASE_COSINE = Math.cos(Math.toRadians(40));

  /** The filters hold mostly the fault by then. */
  private static final double FIRST_CYCLES = 1;

  private static final double STEADY_CYCLES = 0.15;

  /** Any later change must outlast the filters' passage from one state to another. */
  private static final double CHANGE_CYCLES = 1.3;

  private final Loops loops;
  private final Memory memory;
  private final Sampling sampling;
  private final double phaseVolts;
  private final double[] pairs = new double[3];
  private final Phasor scratch = new Phasor();
  private final Phasor other = new Phasor();
  private int phases;
  private int candidate;
  private int candidateSamples;
  private int eventSamples;

  PhaseSelector(Loops loops, Memory memory, double phaseVolts, Sampling sampling) {
    this.loops = loops;
    this.memory = memory;
    this.phaseVolts = phaseVolts;
    this.sampling = sampling;
  }

  /** Forgets its choice: an event begins, or a pole has opened or closed. */
  void restart() {
    phases = Poles.NONE;
    candidate = Poles.NONE;
    eventSamples = 0;
  }

  /** Takes the phases that are known to be faulted by other means, if any. */
  void renew(int openPole, int known) {
    if (known != Poles.NONE) {
      phases = known;
      candidate = known;
      return;
    }
    int now =
        openPole != Poles.NONE
            ? withoutPole(openPole)
            : memory.isFresh() ? byChanges() : bySequences();
    // While the filters fill, three phases pass for two. Either loop measures them rightly.
    boolean same =
        now == candidate
            || (memory.isFresh() && now == Poles.ALL && Integer.bitCount(candidate) == 2);
    candidateSamples =
        same
            ? Math.min(candidateSamples + Measured.EVERY_SAMPLES, sampling.cycles(CHANGE_CYCLES))
            : 0;
    eventSamples = Math.min(eventSamples + Measured.EVERY_SAMPLES, sampling.cycles(CHANGE_CYCLES));
    candidate = now;
    boolean first =
        phases == Poles.NONE && memory.isFresh() && eventSamples >= sampling.cycles(FIRST_CYCLES);
    boolean grows =
        same
            && now != phases
            && Integer.bitCount(phases) == 2
            && now == Poles.ALL
            && memory.isFresh();
    if (grows || candidateSamples >= sampling.cycles(first ? STEADY_CYCLES : CHANGE_CYCLES)) {
      phases = now;
    }
  }

  int phases() {
    return phases;
  }

  /** Whether the newest phasors bear the choice out. */
  boolean isSettled() {
    return phases == candidate && phases != Poles.NONE;
  }

  private int byChanges() {
    int most = changesBetweenPhases(Samples.VOLTS);
    if (pairs[most] < CLEAR_DIP * Math.sqrt(3) * phaseVolts) {
      most = changesBetweenPhases(Samples.AMPS);
    }
    int least = 0;
    for (int pair = 1; pair < 3; pair++) {
      least = pairs[pair] < pairs[least] ? pair : least;
    }
    if (pairs[least] < ONE_PHASE * pairs[most]) {
      int phase = (least + 2) % 3;
      // A balanced change just before a fault between two phases can cancel it in one pair.
      return isOddOneOut(loops.amps, phase) || isOddOneOut(loops.volts, phase)
          ? Poles.of(phase)
          : bySequences();
    }
    return pairs[least] > THREE_PHASES * pairs[most] ? Poles.ALL : inFront(most);
  }

  /**
   * Whether a set has a zero sequence, and that is nearer this phase's negative one than another's.
   */
  private boolean isOddOneOut(ThreePhase set, int phase) {
    Phasor negative = loops.inLoop(other.set(set.negative()), 2, phase);
    return set.zero().abs() > CLEAR_UNBALANCE * negative.abs()
        && 2 * negative.dot(set.zero()) > negative.abs() * set.zero().abs();
  }

  /** With a fault on each of two parallel circuits, one phase of a pair may be faulted behind. */
  private int inFront(int pair) {
    double first = forwardAmps(pair);
    double second = forwardAmps((pair + 1) % 3);
    boolean opposed =
        first * second < 0 && loops.amps.zero().abs() > BALANCED * Math.max(first, second);
    return opposed && loops.volts.zero().abs() > CLEAR_UNBALANCE * phaseVolts
        ? Poles.of(first > 0 ? pair : (pair + 1) % 3)
        : Loops.phasesOf(Loops.FIRST_PAIR + pair);
  }

  /** The part of a phase's change that lags its voltage as a fault's in front would. */
  private double forwardAmps(int phase) {
    Phasor volts = loops.inLoop(other.set(memory.polarising()), 1, phase);
    return memory
            .change(Samples.AMPS, phase, scratch)
            .multiply(FAULT_ANGLE.re(), FAULT_ANGLE.im())
            .dot(volts)
        / volts.abs();
  }

  /** Returns the pair with the largest. */
  private int changesBetweenPhases(int quantity) {
    int most = 0;
    for (int pair = 0; pair < 3; pair++) {
      pairs[pair] = memory.change(quantity, Loops.FIRST_PAIR + pair, scratch).abs();
      most = pairs[pair] > pairs[most] ? pair : most;
    }
    return most;
  }

  private int bySequences() {
    boolean byVolts = loops.volts.negative().abs() > CLEAR_UNBALANCE * phaseVolts;
    ThreePhase set = byVolts ? loops.volts : loops.amps;
    if (!byVolts
        && Math.max(set.negative().abs(), set.zero().abs()) < BALANCED * set.positive().abs()) {
      return Poles.ALL;
    }
    int pair = Loops.FIRST_PAIR;
    for (int loop = pair + 1; loop < Loops.POSITIVE; loop++) {
      pair = ohms(loop) < ohms(pair) ? loop : pair;
    }
    if (set.zero().abs() > EARTH_OF_NEGATIVE * set.negative().abs()
        || loops.amps.zero().abs() > EARTH_OF_NEGATIVE * loops.amps.negative().abs()) {
      for (int phase = 0; phase < 3; phase++) {
        Phasor negative = loops.inLoop(other.set(set.negative()), 2, phase);
        boolean odd =
            negative.dot(set.zero()) > ONE_PHASE_COSINE * negative.abs() * set.zero().abs();
        boolean low =
            loops.volts.phase(phase).abs() < (loops.volts.smallest() + loops.volts.largest()) / 2;
        if (odd && low && ohms(phase) < ohms(Loops.FIRST_PAIR + (phase + 1) % 3)) {
          return Poles.of(phase);
        }
      }
    }
    return Loops.phasesOf(pair);
  }

  /**
   * The load now has sequences of its own, so the nearest loop is taken, and the pair if in doubt.
   */
  private int withoutPole(int openPole) {
    int first = (Integer.numberOfTrailingZeros(openPole) + 1) % 3;
    int second = (first + 1) % 3;
    int nearer = ohms(first) < ohms(second) ? first : second;
    return ohms(Loops.FIRST_PAIR + first) < PAIR_IN_DOUBT * ohms(nearer)
        ? Poles.ALL & ~openPole
        : Poles.of(nearer);
  }

  /** A test set gives the sound phases no current at all, and their loop is then the farthest. */
  private double ohms(int loop) {
    double ohms = loops.impedance(loop, scratch).abs();
    return Double.isNaN(ohms) ? Double.POSITIVE_INFINITY : ohms;
  }
}
