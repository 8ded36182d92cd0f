package org.tripline.logic.distance;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * A blown VT fuse changes a voltage and no current. That is latched within a cycle, so that a later
 * fault elsewhere cannot trip, and held until all three voltages are back. Where the change was not
 * seen, one or two lost phases still show, as an unbalance that the currents do not have:
 *
 * <pre>max(|I2|, |I0|) / |I1|  <  0.4 · min(|V2|, |V0|) / V_rated</pre>
 */
final class FuseLatch {
  private static final double LOST_OF_VOLTAGE = 0.1;
  private static final double UNCHANGED_OF_RATING = 0.015;
  private static final double UNCHANGED_OF_LOAD = 0.03;
  private static final double BACK_OF_VOLTAGE = 0.7;
  private static final double BALANCED_OF_VOLTAGE = 0.03;
  private static final double UNBALANCED_OF_VOLTAGE = 0.05;

  /** A fault gives at least a half, even in the largest current of a swing. */
  private static final double UNBALANCE_ANSWERED = 0.4;

  private static final double LOST_CYCLES = 0.5;
  private static final double BACK_CYCLES = 3;

  private final Measured in;
  private final Memory memory;
  private final DistanceData data;
  private final Timer lost;
  private final Timer back;
  private final Phasor scratch = new Phasor();
  private boolean unanswered;
  private boolean failed;

  FuseLatch(Measured in, Memory memory, DistanceData data, Sampling sampling) {
    this.in = in;
    this.memory = memory;
    this.data = data;
    lost = new Timer(sampling.cycles(LOST_CYCLES));
    back = new Timer(sampling.cycles(BACK_CYCLES));
  }

  /**
   * {@code switching} is whether a pole is open or has just closed, which explains a low voltage.
   */
  void renew(boolean switching) {
    ThreePhase volts = in.voltages();
    double rated = data.phaseVolts();
    double load = in.currents().positive().abs();
    // With no current at all, a fault that this end does not feed looks the same.
    boolean loaded = load > UNCHANGED_OF_RATING * data.ratedAmps();
    double unbalance = Math.min(volts.negative().abs(), volts.zero().abs()) / rated;
    unanswered =
        loaded
            && volts.largest() > BACK_OF_VOLTAGE * rated
            && unbalance > UNBALANCED_OF_VOLTAGE
            && Math.max(in.currents().negative().abs(), in.currents().zero().abs())
                < UNBALANCE_ANSWERED * unbalance * load;
    boolean fell =
        memory.isFresh()
            && loaded
            && volts.smallest() < (1 - LOST_OF_VOLTAGE) * rated
            && memory.largestChange(Samples.VOLTS, scratch) > LOST_OF_VOLTAGE * rated
            && memory.largestChange(Samples.AMPS, scratch)
                < Math.max(UNCHANGED_OF_RATING * data.ratedAmps(), UNCHANGED_OF_LOAD * load);
    boolean sound =
        volts.smallest() > BACK_OF_VOLTAGE * rated
            && volts.zero().abs() < BALANCED_OF_VOLTAGE * rated;
    failed |= lost.run(fell || unanswered, Measured.EVERY_SAMPLES);
    // The front end's slower check finds a fuse that blew with no load.
    failed |= in.fuses().failed() && !switching;
    failed &= !back.run(sound && !fell, Measured.EVERY_SAMPLES);
  }

  void latch() {
    failed = true;
  }

  boolean failed() {
    return failed;
  }

  /** Whether it has failed, or is about to be latched. */
  boolean doubted() {
    return unanswered || failed();
  }

  void takeOver(FuseLatch before) {
    failed |= before.failed;
  }
}
