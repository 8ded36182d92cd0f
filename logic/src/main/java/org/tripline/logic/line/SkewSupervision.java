package org.tripline.logic.line;

import org.tripline.logic.line.EndComparison.Verdict;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Finds ends that claim one clock, but whose samples are of different instants. A skew turns every
 * phase alike, so one phase that agrees ends a doubt, even during a fault on another.
 *
 * <pre>
 * state     begins when                            ends when
 * IN_DOUBT  the lag has moved across a break       a phase agrees and none is turned; or in 150 ms
 * SKEWED    all three are turned for half a cycle  all three agree; or the lag moves across a break
 * </pre>
 *
 * A dead line proves nothing, so those 150 ms count from when it has been energised, and has rung.
 * If that is onto a fault, the current from one end alone ends the doubt. {@link EndComparison}
 * judges each phase, and {@link FrameLag} the lag.
 */
final class SkewSupervision {
  /**
   * A fault outside hides a skew, but is cleared by then. A fault inside must not wait for ever.
   */
  private static final double DOUBT_SECONDS = 0.15;

  /** A long line that has just been energised may prove nothing for this long. */
  private static final double RINGING_SECONDS = 1;

  /** The ends may be compared only while they are in step. */
  enum Clocks {
    IN_STEP,
    IN_DOUBT,
    SKEWED
  }

  private final EndComparison ends;
  private final FrameLag lag;
  private final Hold doubt;
  private final Hold ringing;
  private final Timer clean;
  private final Timer agreeing;
  private final Timer turned;

  private boolean armed;
  private boolean skewed;
  private boolean byVoltages;

  /** Whether the present doubt has met a dead line. */
  private boolean wasDead;

  SkewSupervision(LineSignals signals, Span span, LineSettings settings, Sampling sampling) {
    ends = new EndComparison(signals, span, settings, sampling);
    lag = new FrameLag(sampling);
    doubt = new Hold(sampling.samplesIn(DOUBT_SECONDS));
    ringing = new Hold(sampling.samplesIn(RINGING_SECONDS));
    clean = new Timer(sampling.cycles(1.25));
    agreeing = new Timer(sampling.cycles(0.5));
    turned = new Timer(sampling.cycles(0.5));
  }

  /** It means nothing until the line has armed. */
  Clocks clocks() {
    if (skewed) {
      return Clocks.SKEWED;
    }
    return doubt.isOn() ? Clocks.IN_DOUBT : Clocks.IN_STEP;
  }

  void step(double lagSamples, boolean usable, boolean nowArmed) {
    clean.run(usable, 1);
    if (usable) {
      lag.measure(lagSamples);
    }
    if (nowArmed && !armed) {
      reviewAfterBreak();
    }
    armed = nowArmed;
    doubt.run(false, 1);
    if (agreeing.expired()) {
      doubt.clear();
    }
    lag.learn(armed && clocks() == Clocks.IN_STEP);
  }

  void noteVoltages(boolean dead, boolean healthy) {
    wasDead = doubt.isOn() && (wasDead || dead);
    ringing.run(dead, LineSignals.SLOW_SAMPLES);
    doubt.run(wasDead && (dead || (healthy && ringing.isOn())), 0);
  }

  /** {@code calm} is whether no element operates, and no current has changed suddenly of late. */
  void judge(Thresholds pickups, boolean withVoltages, boolean[] reactorOut, boolean calm) {
    int agreeingPhases = 0;
    int turnedPhases = 0;
    boolean closedOntoFault = false;
    for (int phase = 0; phase < 3; phase++) {
      Verdict verdict =
          withVoltages
              ? ends.withVoltages(phase, pickups, reactorOut)
              : ends.onCurrentsAlone(phase, pickups);
      agreeingPhases += verdict == Verdict.AGREES ? 1 : 0;
      closedOntoFault |= wasDead && !skewed && ends.fedFromOneEnd(phase);
      turnedPhases += verdict == Verdict.TURNED ? 1 : 0;
    }
    boolean showsAgreement = agreeingPhases >= (skewed ? 3 : 1) && turnedPhases == 0;
    boolean showsSkew = turnedPhases == 3 && skewIsLikely(withVoltages, calm);
    agreeing.run(clean.expired() && (showsAgreement || closedOntoFault), LineSignals.SLOW_SAMPLES);
    if (turned.run(clean.expired() && showsSkew, LineSignals.SLOW_SAMPLES)) {
      skewed = true;
      byVoltages = withVoltages;
      lag.noteSkew();
    }
    skewed &= !agreeing.expired();
  }

  /** The voltages have proved to be wrong, so a skew that they alone showed is none. */
  void discountVoltages() {
    skewed &= !byVoltages;
  }

  /** The clock that was wrong may have stepped back in the break, or a right one away. */
  private void reviewAfterBreak() {
    skewed = turned.expired() || (skewed && lag.sameAsAtSkew());
    doubt.clear();
    doubt.run(lag.movedSinceGood(), 0);
  }

  /** On currents alone, a fault that is fed evenly from both ends looks like a skew. */
  private boolean skewIsLikely(boolean withVoltages, boolean calm) {
    return armed
        ? calm || doubt.isOn()
        : withVoltages || skewed || lag.neverGood() || lag.movedSinceGood();
  }

  void takeOver(SkewSupervision before) {
    // A dead line has shown this one nothing, and it has taken the doubtful lag for a good one.
    if (before.wasDead && before.doubt.isOn()) {
      wasDead = true;
      doubt.run(true, 0);
      ringing.run(before.ringing.isOn(), 0);
      lag.takeOver(before.lag);
    }
    if (before.skewed && !agreeing.expired()) {
      skewed = true;
      byVoltages = before.byVoltages;
      lag.noteSkew();
    }
  }
}
