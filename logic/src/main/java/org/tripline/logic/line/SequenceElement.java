package org.tripline.logic.line;

import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * 87LQ on the negative sequence, or 87LG on the zero sequence. With I_t the through current of the
 * phase where it is largest, it operates when
 *
 * <pre>
 *      3|I_d| > sensitive + 0.04·I_t + 0.1·(3|I_M| + 3|I_N|)     for half a cycle
 * and  secure mode has been off for that time
 * and  the {@link Start} is credible and sustained
 * and  supervision lets the line trip
 * </pre>
 *
 * A {@link StandingCurrent} adds its unbalance to the pickup, and its share to the last slope. A
 * third end joins that sum.
 */
final class SequenceElement {
  private static final double THROUGH_SLOPE = 0.04;
  private static final double SEQUENCE_SLOPE = 0.1;

  private final int order;
  private final LineSignals signals;
  private final LineSupervision supervision;
  private final Start start;
  private final StandingCurrent standing;
  private final Timer above;
  private final Phasor sequence = new Phasor();

  private double ratio;
  private boolean pickedUp;

  /** The order is 2 for the negative sequence, and 0 for the zero sequence. */
  SequenceElement(
      int order,
      LineSignals signals,
      LineSupervision supervision,
      Start start,
      StandingCurrent standing,
      Sampling sampling) {
    this.order = order;
    this.signals = signals;
    this.supervision = supervision;
    this.start = start;
    this.standing = standing;
    above = new Timer(sampling.cycles(0.5));
  }

  void stepPhasors(boolean secure) {
    ratio = operateAmps() / restraintAmps();
    above.run(ratio > 1 && !secure, LineSignals.PHASOR_SAMPLES);
    pickedUp = above.expired() && start.credible() && start.sustained();
  }

  boolean operates() {
    return pickedUp && supervision.mayTrip();
  }

  /** Operate over restraint. */
  double ratio() {
    return ratio;
  }

  /** 3|I_d|. */
  double operateAmps() {
    return tripled(LineSignals.DIFFERENTIAL);
  }

  double restraintAmps() {
    double sensitive =
        supervision.pickups().sensitiveAmps()
            + supervision.missingAmps()
            + standing.unbalanceAmps();
    double it = signals.largestThroughAmps();
    double im = tripled(LineSignals.CURRENTS);
    double in = tripled(LineSignals.CURRENTS + 3);
    double third = signals.ends > 2 ? tripled(LineSignals.ampsAt(2)) : 0;
    return sensitive
        + THROUGH_SLOPE * it
        + (SEQUENCE_SLOPE + standing.errorShare() / 2) * (im + in + third);
  }

  private double tripled(int firstChannel) {
    return 3
        * sequence.setSequence(signals.rotation.order(order), signals.phasors, firstChannel).abs();
  }
}
