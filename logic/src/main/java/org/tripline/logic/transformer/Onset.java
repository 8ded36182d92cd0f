package org.tripline.logic.transformer;

import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Judges how a disturbance begins, before any CT or the core can saturate. Δ is the change since a
 * cycle before, as an instantaneous value in the phase where it is largest.
 *
 * <pre>
 * Δr       Σ (|Δi_w| + |Δi_0|) over the windings
 * outside  Δr &gt; 1.5 pu and |Δi_d| &lt; 0.3·Δr for 1 ms, unless |Δi_d| was over 3 pu first.
 *          Secure mode then lasts for a second, or for two while a heavy current passes
 * 87TF     |Δi_d| &gt; 3 pu and &gt; 0.5·Δr for 1.5 ms, in the first 0.6 cycles of a disturbance
 *          that follows steady load, and in which nothing has first passed through.
 *          It must also be more than a reversal of that load
 * </pre>
 *
 * Steady load proves that the core is energised, and that its flux has no offset. It can then draw
 * an inrush only after the voltage has changed, which the load shows first.
 */
final class Onset {
  static final double FAST_PU = 3;

  private static final double FAST_SHARE = 0.5;
  private static final double OUTSIDE_PU = 1.5;
  private static final double OUTSIDE_SHARE = 0.3;
  private static final double LEAST_LOAD_PU = 0.08;
  private static final double MOST_LOAD_PU = 1.5;
  private static final double NOISE_PU = 0.025;

  /** A change of this share of the load's RMS value is a disturbance. */
  private static final double CHANGE_SHARE = 0.2;

  /** The peak of i_d that the widest tap range leaves, of the load's RMS value. */
  private static final double MISMATCH_SHARE = 0.6;

  /** A little over the change in a load whose samples jump by half a cycle, of its RMS value. */
  private static final double REVERSAL_SHARE = 3.2;

  /** Longer than any dip, at whose end the core may saturate. */
  private static final double CALM_SECONDS = 3;

  private final Currents currents;

  private final double[] changes;
  private final Timer outside;
  private final Timer passing;
  private final Timer inside;
  private final Timer large;
  private final Hold insideFirst;
  private final Hold extensible;
  private final Hold secure;
  private final Hold disturbed;
  private final Hold window;

  /** A gap may have hidden a fault's start, which the phasors show only a cycle later. */
  private final Hold afterGap;

  private final int lockingSamples;
  private final int steadySamples;
  private int ageSamples;
  private int quietSamples;
  private double loadPu;
  private double largestLoadPu;
  private double changePu;
  private double largestChangePu;

  Onset(Currents currents, Sampling sampling) {
    this.currents = currents;

    changes = new double[currents.measured.length];
    outside = new Timer(sampling.samplesIn(0.001));
    passing = new Timer(sampling.samplesIn(0.001));
    inside = new Timer(sampling.samplesIn(0.0015));
    large = new Timer(sampling.samplesIn(0.001));
    insideFirst = new Hold(sampling.cycles(1.5));
    extensible = new Hold(sampling.samplesIn(1));
    secure = new Hold(sampling.samplesIn(1));
    disturbed = new Hold(sampling.samplesIn(CALM_SECONDS));
    window = new Hold(sampling.cycles(0.6));
    afterGap = new Hold(sampling.cycles(TransformerProtection.FILLING_CYCLES));
    lockingSamples = sampling.cycles(6);
    steadySamples = sampling.cycles(3);
  }

  /** Takes the currents' newest sample. Nothing is judged until the last cycle is whole. */
  void step(boolean whole) {

    afterGap.run(!whole, 1);
    if (!whole) {
      quietSamples = 0;
      changePu = 0;
      window.clear();
      inside.run(false, 1);
      return;
    }
    double restraint = measureChanges();
    boolean changed = largestChangePu > Math.max(NOISE_PU, CHANGE_SHARE * loadPu);
    boolean through = changed && changePu < OUTSIDE_SHARE * restraint;
    window.run(changed && !through && isReady(), 1);
    if (passing.run(through, 1)) {
      window.clear();
    }
    // Until the frequency is known, steady load seems to change.
    ageSamples = Math.min(ageSamples + 1, lockingSamples);
    boolean locked = ageSamples == lockingSamples;
    boolean unsteady = changed || isMagnetising();
    disturbed.run(unsteady && locked, 1);
    quietSamples = unsteady ? 0 : Math.min(quietSamples + 1, steadySamples);
    // A fault inside looks like one outside near its zeros, once a CT has saturated.
    boolean beganInside = insideFirst.run(large.run(changePu > FAST_PU && !secure.isOn(), 1), 1);
    boolean detected =
        outside.run(through && restraint > (locked ? 1 : 2) * OUTSIDE_PU && !beganInside, 1);
    secure.run(detected, 1);
    extensible.run(detected, 1);
    double leastPu = Math.max(FAST_PU, REVERSAL_SHARE * largestLoadPu);
    inside.run(
        window.isOn()
            && !currents.reversed
            && changePu > leastPu
            && changePu > FAST_SHARE * restraint,
        1);
  }

  /** An inrush that dies slowly repeats from cycle to cycle, but is no steady load. */
  private boolean isMagnetising() {
    return largestPhase(currents.differential[0], currents.differential[1])
        > LEAST_LOAD_PU + MISMATCH_SHARE * loadPu;
  }

  /** Returns Δr, and keeps |Δi_d| and the largest winding's change. */
  private double measureChanges() {
    double[] changes = this.changes;
    currents.measuredPast.changeSince(currents.periodSamples(), changes);
    double restraint = 0;
    largestChangePu = 0;
    double a = 0;
    double b = 0;
    for (int winding = 0; winding < currents.windings; winding++) {
      double ownA = currents.turned(changes, winding, 0);
      double ownB = currents.turned(changes, winding, 1);
      double zero =
          (changes[3 * winding] + changes[3 * winding + 1] + changes[3 * winding + 2]) / 3;
      double own = largestPhase(ownA, ownB);
      restraint += own + Math.abs(zero);
      largestChangePu = Math.max(largestChangePu, Math.max(own, Math.abs(zero)));
      a += ownA;
      b += ownB;
    }
    changePu = largestPhase(a, b);
    return restraint;
  }

  /** Of three that sum to nothing. */
  private static double largestPhase(double a, double b) {
    return Math.max(Math.abs(a + b), Math.max(Math.abs(a), Math.abs(b)));
  }

  /** Call when the phasors have been renewed. */
  void follow() {
    double passingPu = currents.passingPu();
    double largestPu = Currents.largest(currents.largestPu);
    loadPu = window.isOn() ? loadPu : passingPu;
    largestLoadPu = window.isOn() ? largestLoadPu : largestPu;
    boolean heavy = largestPu > TransformerSettings.KNEE_PU && passingPu > 0.15 * largestPu;
    secure.run(extensible.run(heavy && afterGap.isOn(), 0) && heavy, 0);
  }

  /** Whether 87TF would act on a fault that began now. */
  boolean isReady() {
    return quietSamples == steadySamples
        && !disturbed.isOn()
        && !secure.isOn()
        && loadPu > LEAST_LOAD_PU
        && loadPu < MOST_LOAD_PU;
  }

  boolean isJudging() {
    return window.isOn();
  }

  boolean operates() {
    return inside.expired();
  }

  boolean secure() {
    return secure.isOn();
  }

  /** |Δi_d|. */
  double changePu() {
    return changePu;
  }

  /** Keeps what the settings before have seen of the last seconds. */
  void takeOver(Onset before) {
    secure.run(before.secure.isOn(), 0);
    disturbed.run(before.disturbed.isOn(), 0);
  }
}
