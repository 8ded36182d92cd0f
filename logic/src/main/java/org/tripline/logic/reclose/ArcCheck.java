package org.tripline.logic.reclose;

import java.util.Arrays;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Poles;

/**
 * Tells from an open pole's voltage that the phase is insulated again. For 100 ms it must be
 *
 * <pre>
 * clear of earth   at every place x:  |V(x)| > 2.5 % + 0.2·|V(x) − V(0)|  and  |V(x)| > R·|Istray|
 * free of an arc   its third and fifth harmonics are under 8 % of it
 * fed by no end    it lies where the other two phases would put it, or it beats
 * </pre>
 *
 * The lines' data do not tell how a tower or a second circuit turns the coupled voltage. So a phase
 * that was seen earthed, and has since risen to most of that voltage, need not pass the test of R.
 * One that was never seen so must also have little reactive current in the other two.
 *
 * <p>Load induces a voltage along an earthed phase too, so the terminal's own proves nothing;
 * {@link OpenPhase} gives V(x) and the current that a fault would be taking. No test needs the
 * trapped charge, which a capacitive VT hides. It belongs to one thread and never allocates.
 */
public final class ArcCheck {
  /**
   * With less of a steady voltage than this, a sound phase could not be told from an earthed one.
   */
  public static final double LEAST_RECOVERY = 0.05;

  public static final double MOST_DISTORTION = 0.08;

  /** Longer than an arc pauses before it strikes again, and enough for the air to recover. */
  private static final double PROVING_SECONDS = 0.1;

  private static final double LEAST_OF_RATED = 0.025;
  private static final double INDUCTION_ERROR = 0.2;

  /** R, as a multiple of the phase's capacitive reactance, and its least value. */
  private static final double FAULT_OF_CAPACITIVE = 1.2;

  private static final double LEAST_FAULT_OHMS = 600;
  // Shares of the coupled voltage.
  private static final double EARTHED = 0.25;
  private static final double RISEN = 0.6;

  /** Longer than a phasor takes to pass through zero on its way elsewhere. */
  private static final double EARTHED_SECONDS = 0.03;

  private static final double NOISE_OF_RATED = 0.003;

  /** One circuit's tower turns the coupled voltage by up to 35°. The far end's is beyond 90°. */
  private static final double LEAST_COSINE = Math.cos(Math.toRadians(50));

  /** A fault that the far end feeds drives a reactive current through the other two phases. */
  private static final double REACTIVE_OF_COUPLED = 0.4;

  private static final double STRAY_OF_COUPLED = 0.5;
  private static final double MOST_STEADY = 0.6;

  /** Means over this time bridge the nulls of a beat. */
  private static final double MEAN_SECONDS = 0.02;

  private static final double HARMONIC_SECONDS = 0.01;

  // (1 − z)(1 − √2·z + z²), with z an eighth of a cycle, stops DC and the fundamental, and passes
  // 3 % of a reactor's ringing. This is its middle coefficient, and its gain at harmonics 3 and 5.
  private static final double NOTCH = 1 + Math.sqrt(2);
  private static final double NOTCH_GAIN = 5.226;

  private final OpenPhase line;
  private final double phaseVolts;
  private final double faultOhms;
  private final int eighth;
  private final double harmonicWeight;
  private final DelayLine waves;

  /** The open phase, and the sum of the others. */
  private final double[] pair = new double[2];

  private final double[] harmonicSquares = new double[2];
  private final double[] voltSquares = new double[OpenPhase.PLACES];
  private final Phasor vs = new Phasor();
  private final Phasor is = new Phasor();
  private final Phasor there = new Phasor();

  // Sums since the phase was last earthed or arcing, with Vs as the reference of their angles.
  private final Phasor middleSum = new Phasor();
  private final Phasor straySum = new Phasor();
  private final Phasor lastMiddle = new Phasor();
  private double turnedRadians;
  private int summed;

  private int phase = -1;
  private int samples;
  private double straySquare;
  private double earthedSeconds;
  private boolean wasEarthed;
  private double clearSeconds;
  private double clearance = Double.NaN;
  private double distortion = Double.NaN;
  private boolean out;

  public ArcCheck(OpenPhase line, double phaseVolts, Sampling sampling) {
    this.line = line;
    this.phaseVolts = phaseVolts;
    faultOhms = Math.max(LEAST_FAULT_OHMS, FAULT_OF_CAPACITIVE * line.capacitiveOhms);
    eighth = sampling.perCycle() / 8;
    harmonicWeight = 1 - sampling.decay(HARMONIC_SECONDS);
    waves = new DelayLine(2, 3 * eighth);
  }

  /** Names the open pole, or with {@link Poles#NONE} lets it rest. */
  public void watch(int pole) {
    int next = pole == Poles.NONE ? -1 : Integer.numberOfTrailingZeros(pole);
    if (next != phase) {
      phase = next;
      wasEarthed = false;
      forget();
    }
  }

  private void forget() {
    samples = 0;
    straySquare = 0;
    earthedSeconds = 0;
    Arrays.fill(harmonicSquares, 0);
    Arrays.fill(voltSquares, 0);
    clearance = Double.NaN;
    distortion = Double.NaN;
    doubt();
  }

  private void doubt() {
    clearSeconds = 0;
    middleSum.set(0, 0);
    straySum.set(0, 0);
    turnedRadians = 0;
    summed = 0;
    out = false;
  }

  /** Takes each sample of the three voltages. */
  public void follow(double[] volts) {
    if (phase < 0) {
      return;
    }
    pair[0] = volts[phase];
    pair[1] = volts[(phase + 1) % 3] + volts[(phase + 2) % 3];
    if (Double.isNaN(pair[0] + pair[1])) {
      forget();
      return;
    }
    waves.push(pair);
    samples = Math.min(samples + 1, 3 * eighth + 1);
    for (int i = 0; i < 2 && samples > 3 * eighth; i++) {
      double harmonics =
          (pair[i]
                  - NOTCH * (waves.at(i, eighth) - waves.at(i, 2 * eighth))
                  - waves.at(i, 3 * eighth))
              / NOTCH_GAIN;
      harmonicSquares[i] += harmonicWeight * (harmonics * harmonics - harmonicSquares[i]);
    }
  }

  /** Takes the renewed phasors. */
  public void step(Measured in) {
    if (phase < 0) {
      return;
    } else if (!in.voltages().exact() || !in.currents().exact()) {
      forget();
      return;
    }
    Phasor v = in.voltages().phase(phase);
    vs.set(in.voltages().phase((phase + 1) % 3)).add(in.voltages().phase((phase + 2) % 3), 1);
    is.set(in.currents().phase((phase + 1) % 3)).add(in.currents().phase((phase + 2) % 3), 1);
    measureClearance(v, in.elapsedSeconds());
    measureDistortion();
    if (clearance > 1 && earthedSeconds < EARTHED_SECONDS && distortion < MOST_DISTORTION) {
      clearSeconds += in.elapsedSeconds();
      out = floats(v) && clearSeconds >= PROVING_SECONDS;
    } else {
      doubt();
    }
  }

  private void measureClearance(Phasor v, double seconds) {
    double weight = Math.min(1, seconds / MEAN_SECONDS);
    double coupled = line.coupling * phaseVolts;
    line.strayAmps.of(v, vs, is, there);
    straySquare += weight * (there.dot(there) - straySquare);
    double acrossFault = faultOhms * Math.sqrt(straySquare);
    acrossFault = wasEarthed ? Math.min(acrossFault, RISEN * coupled) : acrossFault;
    boolean earthed = false;
    clearance = Double.POSITIVE_INFINITY;
    for (int place = 0; place < OpenPhase.PLACES; place++) {
      line.volts[place].of(v, vs, is, there);
      voltSquares[place] += weight * (there.dot(there) - voltSquares[place]);
      earthed |= there.abs() < EARTHED * coupled;
      double error = LEAST_OF_RATED * phaseVolts + INDUCTION_ERROR * there.add(v, -1).abs();
      clearance = Math.min(clearance, Math.sqrt(voltSquares[place]) / Math.max(error, acrossFault));
    }
    earthedSeconds = earthed ? earthedSeconds + seconds : 0;
    wasEarthed |= earthedSeconds >= EARTHED_SECONDS;
  }

  /** The network's own harmonics reach the open phase as its fundamental does, and are let pass. */
  private void measureDistortion() {
    // What load induces is clean, and must not thin out an arc's share.
    double volts = Double.POSITIVE_INFINITY;
    for (double square : voltSquares) {
      volts = Math.min(volts, Math.sqrt(square));
    }
    double own = Math.sqrt(harmonicSquares[0]) - NOISE_OF_RATED * phaseVolts;
    distortion = Math.max(0, own / volts - Math.sqrt(harmonicSquares[1]) / vs.abs());
  }

  /** A phase that the far end still feeds through a fault's resistance is also clear of earth. */
  private boolean floats(Phasor v) {
    double squared = vs.dot(vs);
    line.strayAmps.of(v, vs, is, there).multiply(vs.re() / squared, -vs.im() / squared);
    straySum.add(there, 1);
    line.induced.of(v, vs, is, there).multiply(vs.re() / squared, -vs.im() / squared);
    boolean quiet = wasEarthed || Math.abs(there.im()) < REACTIVE_OF_COUPLED * line.coupling;
    line.volts[OpenPhase.PLACES / 2].of(v, vs, is, there);
    there.multiply(vs.re() / squared, -vs.im() / squared);
    middleSum.add(there, 1);
    turnedRadians += summed == 0 ? 0 : there.radiansFrom(lastMiddle);
    lastMiddle.set(there);
    summed++;
    boolean coupled = middleSum.re() > (wasEarthed ? 0 : LEAST_COSINE) * middleSum.abs();
    boolean asModelled =
        straySum.abs() < STRAY_OF_COUPLED * summed * line.strayAmps.b().abs()
            && middleSum.abs() < MOST_STEADY * summed;
    // No step turns a phasor right round.
    boolean beats = Math.abs(turnedRadians) > 2 * Math.PI;
    return line.hasReactors ? beats || (quiet && (coupled || asModelled)) : quiet && coupled;
  }

  public boolean out() {
    return out;
  }

  /** The open phase's least voltage over what a fault could leave it; NaN while no pole is open. */
  public double clearance() {
    return clearance;
  }

  /** Its harmonics as a share of it. */
  public double distortion() {
    return distortion;
  }
}
