package org.tripline.logic.line;

import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * The earth-fault elements of a line whose taps pass no zero sequence. With r the sum of i_diff
 * over the phases, they operate when supervision lets the line trip, and
 *
 * <pre>
 * 87LT         |r| is beyond 87LT's restraint for a millisecond, with one sign, and it is not wary
 * 87LG         3|I_d0| > sensitive + 0.04·I_t + 0.2·(3|I_M0| + 3|I_N0|), with no lull for ¾ cycle
 * 87LG, wary   3|I_d0| > that + 0.25·(I_t remembered) + 0.35·|i_diff(t) + i_diff(t − ½ cycle)|,
 *              not falling, of both signs, and with no lull for 1¼ cycles
 * </pre>
 *
 * It is wary in secure mode, and for 0.3 s after the taps have drawn heavily or unevenly with no
 * current to earth. The offset of inrush, or of a fault on the low side, can saturate a CT, and the
 * false r then comes in pulses with lulls between them. It stays wary for as long as the current is
 * uneven, whatever r is.
 */
final class TapEarthElement {
  static final double THROUGH_SLOPE = 0.04;

  /** Twice an untapped line's, since a tap's load hides a wrong ratio or a small skew. */
  static final double SEQUENCE_SLOPE = 0.2;

  private static final double WARY_SLOPE = 0.25;

  /** Several CTs that saturate by turns leave no lull, but lose no more than the offset drives. */
  private static final double UNEVEN_SLOPE = 0.35;

  private static final double WARY_UNBROKEN_CYCLES = 1.25;
  private static final double WARY_SECONDS = 0.3;

  /** Inrush that has died down to this has too little offset left to upset 87LT. */
  private static final double UNEVEN_OF_RATING = 0.06;

  /** Too short for a tap's current to saturate a CT, but a fault that is closed onto has shown. */
  private static final double DRAWING_CYCLES = 0.15;

  /** A fault has tripped by then, and the line takes longer to arm. */
  private static final double INRUSH_CYCLES = 2.5;

  private static final double SMALL_SHARE = 0.2;
  private static final double PEAK_SECONDS = 0.01;
  private static final double MEMORY_SECONDS = 0.04;
  private static final double NOT_FALLING_SHARE = 0.9;

  // A sine stays within this share of its peak from zero for 0.08 cycles.
  private static final double LULL_SHARE = 0.25;
  private static final double LULL_CYCLES = 0.175;

  private static final double DEAD_OF_RATING = 0.015;
  private static final double ONE_SIDED_SHARE = 0.25;

  private final LineSignals signals;
  private final LineSupervision supervision;
  private final Disturbance disturbance;
  private final StandingCurrent standing;
  private final TapRestraint tap;
  private final double leastUnevenAmps;
  private final double deadAmps;
  private final double sensitiveAmps;
  private final int runSamples;
  private final int unbrokenSamples;
  private final int waryUnbrokenSamples;

  /** The recent peak of i_diff plus itself half a cycle ago, which a steady load leaves at 0. */
  private final Peak unevenAmps;

  private final Peak residualAmps;
  private final Peak heldThroughAmps;
  private final Peak heldEarthAmps;
  private final Timer drawing;
  private final Timer unevenForLong;
  private final Timer lull;
  private final Timer above;
  private final Hold drewLately;
  private final Hold wasPositive;
  private final Hold wasNegative;
  private final Phasor near = new Phasor();
  private final Phasor far = new Phasor();

  private int run;
  private long lullEnded;
  private boolean wary;
  private boolean fast;
  private boolean pickedUp;
  private boolean ctInDoubt;
  private double restraintAmps = Double.NaN;

  TapEarthElement(
      TapRestraint tap,
      LineSignals signals,
      LineSupervision supervision,
      Disturbance disturbance,
      StandingCurrent standing,
      LineSettings settings,
      Sampling sampling) {
    this.tap = tap;
    this.signals = signals;
    this.supervision = supervision;
    this.disturbance = disturbance;
    this.standing = standing;
    leastUnevenAmps = UNEVEN_OF_RATING * settings.ratedAmps();
    deadAmps = DEAD_OF_RATING * settings.ratedAmps();
    sensitiveAmps = settings.sensitiveAmps();
    runSamples = TimeDomainElement.runSamples(sampling);
    unbrokenSamples = sampling.cycles(Start.UNBROKEN_CYCLES);
    waryUnbrokenSamples = sampling.cycles(WARY_UNBROKEN_CYCLES);
    unevenAmps = new Peak(sampling.decay(PEAK_SECONDS));
    residualAmps = new Peak(sampling.decay(PEAK_SECONDS));
    double decay = Math.pow(sampling.decay(MEMORY_SECONDS), LineSignals.PHASOR_SAMPLES);
    heldThroughAmps = new Peak(decay);
    heldEarthAmps = new Peak(decay);
    drawing = new Timer(sampling.cycles(DRAWING_CYCLES));
    unevenForLong = new Timer(sampling.cycles(INRUSH_CYCLES));
    lull = new Timer(sampling.cycles(LULL_CYCLES));
    above = new Timer(sampling.cycles(0.5));
    wasPositive = new Hold(sampling.cycles(1));
    wasNegative = new Hold(sampling.cycles(1));
    drewLately = new Hold(sampling.samplesIn(WARY_SECONDS));
  }

  /** {@code sampleRestraintAmps} is 87LT's, with nothing for the taps. */
  void step(boolean secure, double sampleRestraintAmps) {
    double r = sampleAmps();
    // A short pulse has a small phasor, under whose share the line's ringing would fill a lull.
    double sineAmps = Math.sqrt(2) * Math.max(tap.earthAmps(), sensitiveAmps);
    double lullAmps = LULL_SHARE * Math.max(sineAmps, residualAmps.value());
    wasPositive.run(r > lullAmps, 1);
    wasNegative.run(r < -lullAmps, 1);
    if (lull.run(Math.abs(r) < lullAmps, 1)) {
      lullEnded = signals.sample();
    }
    wary = drewLately.run(ctMaySaturate(r), 1) || secure;
    run = TimeDomainElement.nextRun(run, r, sampleRestraintAmps);
    fast = Math.abs(run) >= runSamples && disturbance.lately() && !wary && !ctInDoubt;
  }

  private boolean ctMaySaturate(double r) {
    unevenAmps.fade();
    residualAmps.fade();
    residualAmps.reach(Math.abs(r));
    double halfCycle = signals.frequency.periodSamples() / 2;
    for (int phase = 0; phase < 3; phase++) {
      unevenAmps.reach(
          Math.abs(
              signals.differential[phase] + signals.pastDifferential.between(phase, halfCycle)));
    }
    double amps = signals.differentialAmps(signals.largestDifferentialPhase());
    double drawnAmps =
        Math.max(
            unevenAmps.value() > leastUnevenAmps ? unevenAmps.value() : 0,
            amps > tap.loadAmps ? amps : 0);
    drawing.run(residualAmps.value() < SMALL_SHARE * drawnAmps, 1);
    // Saturation hides the cause that it follows, so a pulse and a lull count too.
    boolean pulsed =
        lull.expired()
            && (tap.earthAmps() > sensitiveAmps
                || residualAmps.value() > Math.sqrt(2) * sensitiveAmps);
    // CTs that saturate by turns leave neither sign, but the inrush still shows as uneven.
    boolean uneven = unevenAmps.value() > leastUnevenAmps;
    boolean inrush = unevenForLong.run(uneven, 1) || (wary && uneven);
    return supervision.armed() && (drawing.expired() || pulsed || inrush);
  }

  void stepPhasors() {
    double amps = tap.earthAmps();
    heldThroughAmps.fade();
    heldThroughAmps.reach(signals.largestThroughAmps());
    heldEarthAmps.fade();
    heldEarthAmps.reach(amps);
    double atM = 3 * near.setSequence(0, signals.phasors, LineSignals.CURRENTS).abs();
    double atN = 3 * far.setSequence(0, signals.phasors, LineSignals.CURRENTS + 3).abs();
    restraintAmps =
        supervision.pickups().sensitiveAmps()
            + supervision.missingAmps()
            + standing.unbalanceAmps()
            + THROUGH_SLOPE * signals.largestThroughAmps()
            + (SEQUENCE_SLOPE + standing.errorShare() / 2) * (atM + atN)
            + (wary ? WARY_SLOPE * heldThroughAmps.value() + UNEVEN_SLOPE * unevenAmps.value() : 0);
    ctInDoubt = lacksOnePhase(0, atM, atN) || lacksOnePhase(1, atN, atM);
    above.run(amps > restraintAmps, LineSignals.PHASOR_SAMPLES);
    long unbroken = signals.sample() - lullEnded;
    boolean steadySine =
        wasPositive.isOn()
            && wasNegative.isOn()
            && amps > NOT_FALLING_SHARE * heldEarthAmps.value();
    boolean sustained =
        wary ? unbroken >= waryUnbrokenSamples && steadySine : unbroken >= unbrokenSamples;
    // A wrong voltage must not trip by itself: the currents have to show it too.
    boolean borneOut = 3 * near.add(far, 1).abs() > sensitiveAmps / 2;
    pickedUp =
        above.expired() && sustained && borneOut && !ctInDoubt && !supervision.changingOver();
  }

  /**
   * Beside a tap an end often carries too little for a CT to be seen as it opens. Later it shows as
   * one dead phase, whose residual current the other end does not share.
   */
  private boolean lacksOnePhase(int end, double hereAmps, double thereAmps) {
    int dead = 0;
    double largest = 0;
    for (int phase = 0; phase < 3; phase++) {
      double amps = signals.phasors[LineSignals.CURRENTS + 3 * end + phase].abs();
      dead += amps < deadAmps ? 1 : 0;
      largest = Math.max(largest, amps);
    }
    return dead == 1
        && hereAmps > 2 * deadAmps
        && thereAmps < ONE_SIDED_SHARE * hereAmps
        && balancedBut(end, largest);
  }

  /** Whether two of an end's phases carry much the same, which one phase's fault does not leave. */
  private boolean balancedBut(int end, double largestAmps) {
    int alike = 0;
    for (int phase = 0; phase < 3; phase++) {
      alike +=
          signals.phasors[LineSignals.CURRENTS + 3 * end + phase].abs() > largestAmps / 2 ? 1 : 0;
    }
    return alike == 2;
  }

  /** A CT stays saturated for longer than its cause shows. */
  void takeOver(TapEarthElement before) {
    drewLately.run(before.drewLately.isOn(), 0);
  }

  /** r. */
  double sampleAmps() {
    return signals.differential[0] + signals.differential[1] + signals.differential[2];
  }

  /** As 87LT. */
  boolean operatesFast() {
    return fast && supervision.mayTrip();
  }

  /** As 87LG. */
  boolean operates() {
    return pickedUp && supervision.mayTrip();
  }

  /** What 3|I_d0| must exceed. */
  double restraintAmps() {
    return restraintAmps;
  }

  /** Whether inrush still flows, so that a lasting r is a saturated CT's and no mistake. */
  boolean inrushLasts() {
    return wary && unevenAmps.value() > leastUnevenAmps;
  }

  boolean wary() {
    return wary;
  }
}
