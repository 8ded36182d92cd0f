package org.tripline.logic.transformer;

import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.PhasorFilter;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Restricted earth fault (87N) of one star point. All currents count into the zone, so for a fault
 * outside it I_N = −3I_0.
 *
 * <pre>
 * |I_N| &gt; pickup                           no error of the phase CTs can start it
 * |I_N + 3I_0| &gt; pickup, and &gt; 0.1·I_ph    0.3·I_ph in secure mode; I_ph is the largest phase
 * Re(−3I_0 / I_N) &lt; 0.4                    the terminals do not pass the neutral's current on
 * i_N + 3i_0 is a sine, or |I_N| &gt; 4·I_ph  so it is not a saturated phase CT's error
 * </pre>
 *
 * All must hold for half a cycle, or for a cycle and a half in secure mode, in which only a sine
 * will do. Besides the phases' secure mode it has its own, for a second after the terminals have
 * passed the neutral's current on. The exception from the sine holds only just after the neutral
 * was seen quiet, since an inrush's direct current silences the phase CTs in time. It also needs
 * both half-waves in the neutral, since a phase CT with much remanence can be silent from the
 * start.
 */
public final class RestrictedEarthFault {
  private static final double MOST_PASSED_ON = 0.4;
  private static final double MOST_DISTORTION = 0.15;

  /** A saturated neutral CT gives less, and a burst of wild samples far more. */
  private static final double ANY_WAVE = 2;

  /** Of the RMS current, which the peak of each half-wave must pass. */
  private static final double LEAST_LOBE = 0.3;

  private final Currents currents;
  private final int[] windings;
  private final double[] ratedAmps;
  private final double pickupAmps;
  private final SampleGuard guard;
  private final PhasorFilter filter;
  private final DelayLine past;
  private final WaveShape shape;
  private final Timer whole;
  private final Hold outside;
  private final Hold wasQuiet;
  private final Hold wasPositive;
  private final Hold wasNegative;
  private final Timer summing;
  private final Hold summed;
  private final Timer usual;
  private final Timer cautious;
  private final double[] one = new double[1];
  private final Phasor[] neutral = Phasor.array(1);
  private final Phasor residual = new Phasor();
  private final Phasor excess = new Phasor();
  private double differentialAmps;
  private double thresholdAmps;
  private boolean started;
  private boolean operates;

  RestrictedEarthFault(
      TransformerSettings.Star star,
      TransformerSettings settings,
      Currents currents,
      Sampling sampling) {
    this.currents = currents;
    windings = star.windings().stream().mapToInt(Integer::intValue).toArray();
    ratedAmps = settings.ratedAmps().stream().mapToDouble(Double::doubleValue).toArray();
    pickupAmps = star.pickupAmps();
    guard = new SampleGuard(sampling);
    filter = new PhasorFilter(sampling, 1);
    past = new DelayLine(1, sampling.cycles(1.5));
    shape = new WaveShape(sampling, 1);
    whole = new Timer(sampling.cycles(TransformerProtection.FILLING_CYCLES));
    outside = new Hold(sampling.samplesIn(1));
    wasQuiet = new Hold(sampling.cycles(6));
    wasPositive = new Hold(sampling.cycles(1));
    wasNegative = new Hold(sampling.cycles(1));
    summing = new Timer(sampling.cycles(1));
    summed = new Hold(sampling.samplesIn(10));
    usual = new Timer(sampling.cycles(0.5));
    cautious = new Timer(sampling.cycles(1.5));
  }

  /** Takes the neutral's sample, after the phases'. */
  void take(double neutralAmps, boolean phasesKnown) {
    double amps = guard.take(neutralAmps, false);
    boolean known = phasesKnown && !Double.isNaN(amps);
    if (!whole.run(known, 1)) {
      drop();
    }
    one[0] = known ? amps : 0;
    filter.push(one);
    double lobeAmps = Math.max(pickupAmps, LEAST_LOBE * neutral[0].abs());
    wasPositive.run(one[0] > lobeAmps, 1);
    wasNegative.run(one[0] < -lobeAmps, 1);
    for (int winding : windings) {
      for (int phase = 0; phase < 3; phase++) {
        one[0] += ratedAmps[winding] * currents.measured[3 * winding + phase];
      }
    }
    past.push(one);
  }

  void decide(boolean phasesSecure, boolean blocked, int samples) {
    filter.tune(currents.hertz());
    filter.read(neutral);
    residual.set(0, 0);
    double phaseAmps = 0;
    for (int winding : windings) {
      phaseAmps = Math.max(phaseAmps, ratedAmps[winding] * currents.largestPu[winding]);
      for (int phase = 0; phase < 3; phase++) {
        residual.add(currents.phasors[3 * winding + phase], ratedAmps[winding]);
      }
    }
    double neutralAmps = neutral[0].abs();
    boolean passedOn = -residual.dot(neutral[0]) > MOST_PASSED_ON * neutralAmps * neutralAmps;
    boolean secure = outside.run(passedOn && neutralAmps > pickupAmps, samples) || phasesSecure;
    boolean sum = armed() && neutralAmps > pickupAmps && isSumOfPhases(neutralAmps, phaseAmps);
    summed.run(summing.run(sum, samples), samples);
    differentialAmps = residual.add(neutral[0], 1).abs();
    thresholdAmps = Math.max(pickupAmps, (secure ? 0.3 : 0.1) * phaseAmps);
    started =
        armed()
            && !blocked
            && !sum
            && neutralAmps > pickupAmps
            && differentialAmps > thresholdAmps
            && !passedOn;
    wasQuiet.run(armed() && neutralAmps < pickupAmps / 2, samples);
    boolean anyWave =
        wasQuiet.isOn() && wasPositive.isOn() && wasNegative.isOn() && neutralAmps > 4 * phaseAmps;
    boolean released =
        started
            && (operates
                || distortion()
                    < (secure ? Release.SECURE_SINE : anyWave ? ANY_WAVE : MOST_DISTORTION));
    usual.run(released, samples);
    cautious.run(released, samples);
    operates = secure ? cautious.expired() : usual.expired();
  }

  /**
   * Many merging units send the phases' sum as IN, which would trip for every earth fault outside.
   * No CT of its own matches that sum so closely.
   */
  private boolean isSumOfPhases(double neutralAmps, double phaseAmps) {
    excess.set(neutral[0]);
    for (int phase = 0; phase < 3; phase++) {
      excess.add(currents.phasors[3 * windings[0] + phase], -ratedAmps[windings[0]]);
    }
    return excess.abs() < 0.005 * neutralAmps + 0.001 * phaseAmps;
  }

  private double distortion() {
    shape.fit(past, currents.periodSamples());
    return shape.residue(0, 0) / shape.fundamental(0, 0);
  }

  private void drop() {
    wasQuiet.clear();
    started = false;
    operates = false;
    usual.run(false, 0);
    cautious.run(false, 0);
  }

  /** Whether the last cycle of all its currents is known. */
  public boolean armed() {
    return whole.expired();
  }

  /** Whether its neutral channel has lately been the sum of the phases. */
  public boolean neutralIsSum() {
    return summed.isOn();
  }

  public boolean started() {
    return started;
  }

  public boolean operates() {
    return operates;
  }

  public double differentialAmps() {
    return differentialAmps;
  }

  public double thresholdAmps() {
    return thresholdAmps;
  }
}
