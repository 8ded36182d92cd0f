package org.tripline.logic.line;

import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * Checks one phase at the two ends of a {@link Span} against each other. On the line's π model,
 * with Y each end's shunt and reactor, and J = I − Y·V, a healthy phase has
 *
 * <pre>J_M = −J_N        V_M − Z·J_M = V_N</pre>
 *
 * A skew turns the right-hand sides, and keeps their sizes.
 */
final class EndComparison {
  /** Between the 4.5° of one sample in eighty, which is harmless, and the 9° of two. */
  private static final double TURNED_RADIANS = Math.toRadians(6.6);

  static final double TURNED_COSINE = Math.cos(TURNED_RADIANS);
  private static final double AGREEING_RADIANS = Math.toRadians(5);
  private static final double AGREEING_COSINE = Math.cos(AGREEING_RADIANS);
  private static final double ALIKE_SHARE = 0.15;
  private static final double ALIVE_OF_VOLTAGE = 0.5;
  private static final double LOAD_OF_RATING = 1.5;

  /** Currents from this many sensitive pickups on have an angle that the model cannot spoil. */
  private static final double STRONG_PICKUPS = 4;

  enum Verdict {
    AGREES,
    TURNED,
    UNCLEAR
  }

  private final LineSignals signals;
  private final int perCycle;
  private final double aliveVolts;
  private final double loadAmps;
  private final Span span;

  // J_M, −J_N and V_M − Z·J_M.
  private final Phasor near = new Phasor();
  private final Phasor far = new Phasor();
  private final Phasor reached = new Phasor();

  EndComparison(LineSignals signals, Span span, LineSettings settings, Sampling sampling) {
    this.signals = signals;
    perCycle = sampling.perCycle();
    aliveVolts = ALIVE_OF_VOLTAGE * settings.phaseVolts();
    loadAmps = LOAD_OF_RATING * settings.ratedAmps();
    this.span = span;
  }

  Verdict withVoltages(int phase, Thresholds pickups, boolean[] reactorOut) {
    double ofNominal = perCycle / signals.frequency.periodSamples();
    setSeriesCurrent(near, 0, phase, span.line().susceptance(0, ofNominal, reactorOut));
    setSeriesCurrent(far, 1, phase, span.line().susceptance(1, ofNominal, reactorOut))
        .multiply(-1, 0);
    double amps = Math.max(near.abs(), far.abs());
    double apartAmps = distance(near, far);
    double cosine = voltageCosine(phase, ofNominal);
    boolean voltagesAgree =
        cosine > AGREEING_COSINE
            && apartAmps < AGREEING_RADIANS * amps + pickups.phaseAmps() + signals.tappedAmps();
    if (voltagesAgree || strongCurrentsAgree(amps, apartAmps, pickups)) {
      return Verdict.AGREES;
    }
    return cosine < TURNED_COSINE && likeLoad(amps, pickups) ? Verdict.TURNED : Verdict.UNCLEAR;
  }

  /** The charging current is left in, so only a load above the pickup can tell. */
  Verdict onCurrentsAlone(int phase, Thresholds pickups) {
    near.set(span.phasors[LineSignals.CURRENTS + phase]);
    far.set(span.phasors[LineSignals.CURRENTS + 3 + phase]).multiply(-1, 0);
    double amps = Math.max(near.abs(), far.abs());
    double apartAmps = distance(near, far);
    double tapAmps = signals.tap == null ? 0 : signals.tap.ratedAmps;
    boolean loadAgrees =
        amps > pickups.phaseAmps() + tapAmps
            && apartAmps < AGREEING_RADIANS * amps + pickups.sensitiveAmps() / 2 + tapAmps;
    if (loadAgrees || strongCurrentsAgree(amps, apartAmps, pickups)) {
      return Verdict.AGREES;
    }
    boolean apart = apartAmps > TURNED_RADIANS * amps + pickups.phaseAmps() + signals.tappedAmps();
    return apart && likeLoad(amps, pickups) ? Verdict.TURNED : Verdict.UNCLEAR;
  }

  /** Whether one end alone feeds more than any load, which is a fault whatever the clocks say. */
  boolean fedFromOneEnd(int phase) {
    double one = span.phasors[LineSignals.CURRENTS + phase].abs();
    double other = span.phasors[LineSignals.CURRENTS + 3 + phase].abs();
    return Math.max(one, other) > loadAmps
        && Math.min(one, other) < ALIKE_SHARE * Math.max(one, other);
  }

  /** J = I − jB·V. */
  private Phasor setSeriesCurrent(Phasor j, int end, int phase, double b) {
    return j.set(span.phasors[LineSignals.VOLTAGES + 3 * end + phase])
        .multiply(0, -b)
        .add(span.phasors[LineSignals.CURRENTS + 3 * end + phase], 1);
  }

  /** cos arg((V_M − Z·J_M) / V_N); NaN unless the two are alive and alike in size. */
  private double voltageCosine(int phase, double ofNominal) {
    Phasor vn = span.phasors[LineSignals.VOLTAGES + 3 + phase];
    reached.set(near);
    TapRestraint tap = signals.tap;
    if (tap != null) {
      // Each end's current flows as far as the tap.
      reached.multiply(tap.place, 0).add(far, 1 - tap.place);
    }
    reached
        .multiply(-span.line().seriesOhms, -span.line().reactanceOhms(ofNominal))
        .add(span.phasors[LineSignals.VOLTAGES + phase], 1);
    return vn.abs() > aliveVolts && alike(reached, vn, 0)
        ? reached.dot(vn) / (reached.abs() * vn.abs())
        : Double.NaN;
  }

  /** A fault's currents are heavier than this, or differ in size. */
  private boolean likeLoad(double amps, Thresholds pickups) {
    return amps < loadAmps && alike(near, far, pickups.sensitiveAmps() + signals.tappedAmps());
  }

  private boolean strongCurrentsAgree(double amps, double apartAmps, Thresholds pickups) {
    return amps > STRONG_PICKUPS * pickups.sensitiveAmps()
        && apartAmps + signals.tappedAmps() < AGREEING_RADIANS * amps;
  }

  /** |one − other|. */
  private static double distance(Phasor one, Phasor other) {
    return Math.sqrt(Math.max(0, one.dot(one) + other.dot(other) - 2 * one.dot(other)));
  }

  /** In size, whatever their angles. */
  static boolean alike(Phasor one, Phasor other, double allowance) {
    return Math.abs(one.abs() - other.abs()) <= ALIKE_SHARE * one.abs() + allowance;
  }
}
