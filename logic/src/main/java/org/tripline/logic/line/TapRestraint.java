package org.tripline.logic.line;

import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * How much of the differential current a line's taps can explain. Whatever a transformer feeds, and
 * however its core saturates, its leakage reactance X is in the way. So
 *
 * <pre>
 * |I_d| ≤ V / X                                        in every phase
 * |i_diff(t)| ≤ |i_diff(t − T)| + 2√2·(V / X)·sin(ωT/2)  whatever its offset; T is ⅛ cycle
 * Q ≥ X·Σ|I_d|²                                        Q is the reactive power at the tap
 * </pre>
 *
 * None of these depends on the vector group or on a harmonic. The last needs voltages. A current
 * that breaks it is a fault on the line, however weak its sources, and only the taps' load is then
 * allowed for.
 */
final class TapRestraint {
  private static final double RISE_CYCLES = 0.125;

  /** For the tap changer, the tolerance of X, and the filters' and VTs' transients. */
  private static final double LEAST_OF_REACTANCE = 0.6;

  /** Capacitors on the low side may give this share of the rated power. */
  private static final double CAPACITORS_OF_RATING = 0.5;

  /** Generators that feed a fault outside make Q negative, by more than this share of X·Σ|I_d|². */
  private static final double OUTFEED_SHARE = 0.04;

  /**
   * A tap hides a wrong ratio or a small skew, so the lower pickup has the slope of secure mode.
   */
  static final double LOW_PICKUP_SLOPE = 0.8;

  /** By then a fault on the low side has been cleared, and inrush is down to a load. */
  private static final double HEAVY_SECONDS = 3;

  final Taps taps;
  final boolean earthed;
  final double ratedAmps;
  final double loadAmps;

  /** The fraction of the line from its first end. */
  final double place;

  /** By phase: i_diff less one cycle ago, which leaves out the taps' load. */
  final double[] changeAmps = new double[3];

  private final LineSignals signals;
  private final double lowSideAmps;
  private final double ohms;
  private final double capacitorSiemens;
  private final double addedSlope;
  private final double riseAmps;
  private final int riseSamples;
  private final double[] legOhms = new double[2];
  private final double[] legReactanceOhms = new double[2];
  private final Timer beyondTaps;
  private final Hold heavy;
  private final Phasor work = new Phasor();

  private boolean wasHeavy = true;
  private double residualAmps;

  TapRestraint(Taps taps, LineSignals signals, LineSettings settings, Sampling sampling) {
    this.taps = taps;
    this.signals = signals;
    earthed = taps.earthed();
    ratedAmps = taps.ratedAmps();
    loadAmps = taps.loadAmps();
    place = taps.place();
    lowSideAmps = taps.lowSideAmps();
    ohms = taps.ohms();
    capacitorSiemens = CAPACITORS_OF_RATING * ratedAmps / settings.phaseVolts();
    addedSlope = LOW_PICKUP_SLOPE - settings.slope();
    riseSamples = sampling.cycles(RISE_CYCLES);
    riseAmps = riseAmps(taps, sampling);
    for (int end = 0; end < 2; end++) {
      Complex leg =
          settings
              .model()
              .positive()
              .ohms(taps.nearest(end) * taps.lengthKm(), sampling.nominalHertz());
      legOhms[end] = leg.re();
      legReactanceOhms[end] = leg.im();
    }
    beyondTaps = new Timer(sampling.cycles(0.5));
    heavy = new Hold(sampling.samplesIn(HEAVY_SECONDS));
  }

  static double riseAmps(Taps taps, Sampling sampling) {
    double radians = Math.PI * sampling.cycles(RISE_CYCLES) / sampling.perCycle();
    return 2 * Math.sqrt(2) * taps.lowSideAmps() * Math.sin(radians);
  }

  void step() {
    signals.pastDifferential.changeSince(signals.frequency.periodSamples(), changeAmps);
  }

  void stepPhasors(boolean voltagesInUse, boolean armed) {
    residualAmps = 3 * work.setSequence(0, signals.phasors, LineSignals.DIFFERENTIAL).abs();
    double amps = signals.differentialAmps(signals.largestDifferentialPhase());
    boolean isHeavy = amps > loadAmps;
    beyondTaps.run(isHeavy && voltagesInUse && lacksReactivePower(), LineSignals.PHASOR_SAMPLES);
    // What the line arms onto may be a skew, so it is given no time.
    heavy.run(armed && isHeavy && !wasHeavy, LineSignals.PHASOR_SAMPLES);
    wasHeavy = isHeavy || !armed;
    if (armed && !isHeavy) {
      heavy.clear();
    }
  }

  /** What 87LT adds to its restraint in a phase. */
  double sampleAmps(int phase) {
    double before = signals.pastDifferential.at(phase, riseSamples);
    return riseAmps + (before * signals.differential[phase] > 0 ? Math.abs(before) : 0);
  }

  /** What 87LP adds to its restraint, beside that through current. */
  double phaseAmps(double throughAmps, boolean secure) {
    if (secure) {
      return beyondTaps.expired()
          ? loadAmps
          : Math.max(loadAmps, lowSideAmps - addedSlope * throughAmps);
    }
    return beyondTaps.expired()
        ? Math.min(lowSideAmps, loadAmps + addedSlope * throughAmps)
        : lowSideAmps;
  }

  /** What the supervision takes for the taps' current just now. */
  double explainedAmps() {
    return heavy.isOn() ? lowSideAmps : loadAmps;
  }

  /** 3|I_d0|. */
  double residualAmps() {
    return residualAmps;
  }

  /** The same, unless a tap passes it; then 0. */
  double earthAmps() {
    return earthed ? 0 : residualAmps;
  }

  /** The size of the differential current in a phase, less what is explained. */
  double unexplainedAmps(int phase) {
    return Math.max(earthAmps(), signals.differentialAmps(phase) - explainedAmps());
  }

  /** Sets the result to the voltage that an end's own phasors give at its nearest tap. */
  Phasor volts(int end, int phase, Phasor result) {
    return result
        .set(signals.phasors[LineSignals.CURRENTS + 3 * end + phase])
        .multiply(-legOhms[end], -legReactanceOhms[end])
        .add(signals.phasors[LineSignals.VOLTAGES + 3 * end + phase], 1);
  }

  /** It goes by the end that finds more, so that neither one VT nor a fault on one leg misleads. */
  private boolean lacksReactivePower() {
    double vars = Double.NEGATIVE_INFINITY;
    double watts = 0;
    double capacitorVars = 0;
    for (int end = 0; end < 2; end++) {
      double p = 0;
      double q = 0;
      double squares = 0;
      for (int phase = 0; phase < 3; phase++) {
        Phasor amps = signals.phasors[LineSignals.DIFFERENTIAL + phase];
        volts(end, phase, work);
        p += work.dot(amps);
        q += work.im() * amps.re() - work.re() * amps.im();
        squares += work.dot(work);
      }
      if (q > vars) {
        vars = q;
        watts = p;
        capacitorVars = capacitorSiemens * squares;
      }
    }
    double leakageVars = 0;
    for (int phase = 0; phase < 3; phase++) {
      leakageVars += ohms * signals.differentialAmps(phase) * signals.differentialAmps(phase);
    }
    return vars + capacitorVars < LEAST_OF_REACTANCE * leakageVars
        && vars + Math.max(0, watts) > -OUTFEED_SHARE * leakageVars;
  }
}
