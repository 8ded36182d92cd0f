package org.tripline.logic.line;

import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Sees a fault outside the line before a CT has had time to saturate. Secure mode starts at any
 * {@link Sign}, and ends 0.3 s after the last, which is well after the clearing. If no fault was
 * seen, it ends as soon as a standing error proves to be all that there is. With three ends, min(M,
 * N) below stands for {@link Ends#through}.
 */
final class ExternalFaultDetector {
  private static final double JUMP_OF_RATING = 0.35;

  /** Until the frequency has been found, load alone can seem to change by nearly this much. */
  private static final double ARMING_JUMP_OF_RATING = 1;

  private static final double SMALL_SHARE = 0.2;
  private static final double TRUE_SHARE = 0.05;
  private static final double HEAVY_OF_RATING = 2;
  private static final double OFFSET_OF_RATING = 0.1;
  private static final double PEAK_MEMORY_SECONDS = 0.01;
  private static final double HOLD_SECONDS = 0.3;

  /** After a break, a reactor's current takes two cycles to be found, and the phasors one more. */
  private static final double CLEAN_CYCLES = 3.25;

  /** Why a CT may be about to saturate, or has. */
  private enum Sign {
    NONE,
    /** The current jumps at both ends, or between an end's breakers, and i_diff stays small. */
    THROUGH_JUMP,
    /** A CT that load had all but saturated spoilt the jump's start, and reads true again. */
    TRUE_AGAIN,
    /** Over 2·In flows through, in secure mode or while arming, when no jump could be seen. */
    HEAVY_CURRENT,
    /** A reactor's offset lasts for seconds after a fault or energising. */
    LASTING_OFFSET,
    /** The line arms onto a differential current, which may be a saturated CT's. */
    UNSEEN_START,
    /** A CT that has saturated hides the offset, but leaves a differential current with gaps. */
    GAPS
  }

  private final LineSignals signals;
  private final RingFilter ringless;
  private final LineSupervision supervision;
  private final Start start;
  private final StandingCurrent standing;
  private final double jumpAmps;
  private final double armingJumpAmps;
  private final double heavyAmps;
  private final double offsetAmps;
  private final double chargingPeakAmps;
  private final Timer throughJump;
  private final Timer trueAgain;
  private final Timer lastingOffset;
  private final Timer comparable;
  private final Timer phasorsClean;
  private final Hold wildEcho;
  private final Hold secure;

  // The recent peaks of |Δi_M|, |Δi_N|, a third end's |Δi| and |i_diff|, in any phase.
  private final Peak nearAmps;
  private final Peak farAmps;
  private final Peak thirdAmps;
  private final Peak differentialAmps;

  /** The recent peak of the plain sum without its ringing, while that sum is in use. */
  private final Peak ringlessAmps;

  /** i_diff; beside a tap its change, which leaves out the load. */
  private final double[] untappedAmps;

  private boolean justSeen;
  private boolean wasArmed;
  private boolean faultSeen;

  ExternalFaultDetector(
      LineSignals signals,
      RingFilter ringless,
      LineSupervision supervision,
      Start start,
      StandingCurrent standing,
      LineSettings settings,
      Sampling sampling) {
    this.signals = signals;
    this.ringless = ringless;
    this.supervision = supervision;
    this.start = start;
    this.standing = standing;
    untappedAmps = signals.tap == null ? signals.differential : signals.tap.changeAmps;
    jumpAmps = JUMP_OF_RATING * settings.ratedAmps();
    armingJumpAmps = ARMING_JUMP_OF_RATING * settings.ratedAmps();
    heavyAmps = HEAVY_OF_RATING * settings.ratedAmps();
    offsetAmps = OFFSET_OF_RATING * settings.ratedAmps();
    chargingPeakAmps = Math.sqrt(2) * settings.chargingAmps(sampling.nominalHertz());
    nearAmps = new Peak(sampling.decay(PEAK_MEMORY_SECONDS));
    farAmps = new Peak(sampling.decay(PEAK_MEMORY_SECONDS));
    differentialAmps = new Peak(sampling.decay(PEAK_MEMORY_SECONDS));
    ringlessAmps = new Peak(sampling.decay(PEAK_MEMORY_SECONDS));
    thirdAmps = new Peak(sampling.decay(PEAK_MEMORY_SECONDS));
    throughJump = new Timer(2 + signals.lateSamples());
    trueAgain = new Timer(3 + signals.lateSamples());
    lastingOffset = new Timer(sampling.cycles(1.5));
    comparable = new Timer(sampling.cycles(1.25));
    phasorsClean = new Timer(sampling.cycles(CLEAN_CYCLES));
    wildEcho = new Hold(sampling.cycles(0.25));
    secure = new Hold(sampling.samplesIn(HOLD_SECONDS));
  }

  /** {@code passingAmps} is as in {@link LineInput}. */
  void step(double[] passingAmps) {
    forgetBadData();
    followPeaks();
    boolean armed = supervision.armed() && !supervision.wildLately();
    double passing = largestPassing(passingAmps);
    boolean jumped = comparable.expired() && jumped(passing, armed);
    throughJump.run(jumped && (small(passing) || passesUnderRinging()), 1);
    trueAgain.run(jumped && armed && !start.sustained() && passesThroughNow(), 1);
    lastingOffset.run(armed && !start.isOn() && signals.offsetAbove(offsetAmps), 1);
    Sign sign = sign(passing, armed);
    justSeen = !secure() && (sign == Sign.THROUGH_JUMP || sign == Sign.TRUE_AGAIN);
    if (secure.run(sign != Sign.NONE, 1)) {
      faultSeen |= sign != Sign.NONE && sign != Sign.UNSEEN_START && sign != Sign.GAPS;
      if (!faultSeen && !start.isOn() && (standing.shown() || supervision.misfitShown())) {
        secure.clear();
      }
    } else {
      faultSeen = false;
    }
    wasArmed = armed;
  }

  boolean secure() {
    return secure.isOn();
  }

  /** Whether this sample began secure mode, by showing that the current passes through. */
  boolean justSeen() {
    return justSeen;
  }

  private Sign sign(double passingAmps, boolean armed) {
    if (throughJump.expired()) {
      return Sign.THROUGH_JUMP;
    }
    if (trueAgain.expired()) {
      return Sign.TRUE_AGAIN;
    }
    if ((secure() || !armed) && Math.max(throughAmps(), passingAmps) > heavyAmps) {
      return Sign.HEAVY_CURRENT;
    }
    if (lastingOffset.expired()) {
      return Sign.LASTING_OFFSET;
    }
    if (start.isOn() && !wasArmed && (armed || phasorsClean.expired())) {
      return Sign.UNSEEN_START;
    }
    return secure() && start.isOn() && !start.sustained() ? Sign.GAPS : Sign.NONE;
  }

  /** min(|Δi_M|, |Δi_N|) > 0.35·In, or i_passing > 2·In. */
  private boolean jumped(double passingAmps, boolean armed) {
    double through =
        signals.ends > 2
            ? Ends.through(nearAmps.value(), farAmps.value(), thirdAmps.value())
            : Math.min(nearAmps.value(), farAmps.value());
    return through > (armed ? jumpAmps : armingJumpAmps) || passingAmps > heavyAmps;
  }

  /** |i_diff| is under 0.2·max(|Δi_M|, |Δi_N|, i_passing), and any standing error's share. */
  private boolean small(double passingAmps) {
    double largest = Math.max(passingAmps, Math.max(nearAmps.value(), farAmps.value()));
    return differentialAmps.value() < smallShare() * Math.max(largest, thirdAmps.value());
  }

  /**
   * On currents alone or with three ends, and without the ringing, Δi_M and Δi_N oppose each other
   * in a phase, and |i_diff| is as {@link #small} against them. Both must exceed the sensitive
   * pickup, since a CT that lost all of a lesser current could not trip the line.
   */
  private boolean passesUnderRinging() {
    if (supervision.ringingModelled()) {
      return false;
    }
    double leastAmps = Math.max(jumpAmps, Math.sqrt(2) * supervision.pickups().sensitiveAmps());
    for (int phase = 0; phase < 3; phase++) {
      double near = ringless.changeAmps(phase);
      double far = ringless.changeAmps(phase + 3);
      if (signals.ends > 2) {
        // The end with the largest change stands against the other two.
        double third = ringless.changeAmps(phase + 6);
        double sum = near + far + third;
        near = Math.abs(far) > Math.abs(near) ? far : near;
        near = Math.abs(third) > Math.abs(near) ? third : near;
        far = sum - near;
      }
      if (near * far < 0
          && Math.min(Math.abs(near), Math.abs(far)) > leastAmps
          && ringlessAmps.value() < smallShare() * Math.max(Math.abs(near), Math.abs(far))) {
        return true;
      }
    }
    return false;
  }

  private double smallShare() {
    return SMALL_SHARE + standing.errorShare();
  }

  /** At this very sample, min(|Δi_M|, |Δi_N|) > 0.35·In, and every |i_diff| is under 5 % of it. */
  private boolean passesThroughNow() {
    double[] changeAmps = signals.changeAmps;
    double through = 0;
    double differential = 0;
    for (int phase = 0; phase < 3; phase++) {
      through = Math.max(through, Ends.through(changeAmps, phase));
      differential = Math.max(differential, Math.abs(untappedAmps[phase]));
    }
    return through > jumpAmps && differential < TRUE_SHARE * through;
  }

  /** min(|i_M|, |i_N|), in the phase where that is largest. */
  private double throughAmps() {
    double[] amps = signals.amps;
    double largest = 0;
    for (int phase = 0; phase < 3; phase++) {
      largest = Math.max(largest, Ends.through(amps, phase));
    }
    return largest;
  }

  /** What bad data left in the peaks would hide a jump. */
  private void forgetBadData() {
    comparable.run(supervision.usable(), 1);
    phasorsClean.run(supervision.usable() && !supervision.wild(), 1);
    if (wildEcho.run(supervision.wild(), 1) || !comparable.expired()) {
      nearAmps.clear();
      farAmps.clear();
      thirdAmps.clear();
      differentialAmps.clear();
      ringlessAmps.clear();
    }
  }

  private void followPeaks() {
    double standingAmps =
        standing.found() && signals.tap == null
            ? Math.sqrt(2) * standing.balancedAmps()
            : supervision.compensated() ? 0 : chargingPeakAmps;
    double[] changeAmps = signals.changeAmps;
    double[] differential = untappedAmps;
    nearAmps.fade();
    farAmps.fade();
    differentialAmps.fade();
    ringlessAmps.fade();
    if (signals.ends > 2) {
      thirdAmps.fade();
      for (int i = 6; i < 9; i++) {
        thirdAmps.reach(Math.abs(changeAmps[i]));
      }
    }
    for (int phase = 0; phase < 3; phase++) {
      nearAmps.reach(Math.abs(changeAmps[phase]));
      farAmps.reach(Math.abs(changeAmps[phase + 3]));
      double amps = Math.abs(differential[phase]) - standingAmps;
      // The line's discharge into an outside fault hides it in the plain sum. Current passes
      // through only a closed line, for which bus voltages are true.
      differentialAmps.reach(
          supervision.busVoltagesSound()
              ? Math.min(amps, Math.abs(signals.modelledAmps(phase)))
              : amps);
      if (!supervision.ringingModelled()) {
        ringlessAmps.reach(
            Math.abs(ringless.sumAmps(phase))
                - (supervision.compensated() ? standingAmps + chargingPeakAmps : standingAmps));
      }
    }
  }

  private static double largestPassing(double[] amps) {
    // Most ends have one breaker, and so none; a sum is quicker than six maxima.
    if (Ends.total(amps) == 0) {
      return 0;
    }
    double largest = 0;
    for (double each : amps) {
      largest = Math.max(largest, each);
    }
    return largest;
  }
}
