package org.tripline.logic.distance;

import java.util.Arrays;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;
import org.tripline.logic.trip.Poles;

/**
 * Zone 1 on samples. Travelling waves carry each mode's voltage to the reach:
 *
 * <pre>v_r(t) = ½·[v − Zc·i](t + τ) + ½·[v + Zc·i](t − τ) − R·i(t)</pre>
 *
 * A fault beyond the reach can at most bring v_r to nothing, whatever its resistance and the load.
 * One inside turns v_r against what it was, v_p. Summed from the fault's start, a loop operates on
 *
 * <pre>−Σ v_r·v_p  >  Σ |v_p|·(ε·|Δv| + η·|Δv − Δv_r|)  +  ringing</pre>
 *
 * ε allows for a capacitive VT's transient, which grows with the change Δv of the voltage here. So
 * the element gives up reach as the source weakens, and leaves those faults to the phasors.
 */
final class FastZone {
  private static final double VT_TRANSIENT = 0.16;
  private static final double LINE_ERROR = 0.02;

  /** A wave's swing about its mean, summed, in peak volts squared times the line's travel time. */
  private static final double RINGING = 0.35;

  private static final double LEAST_RINGING_SECONDS = 5e-5;

  /** Any shorter, and three phases near one voltage's zero look like one. */
  private static final double LEAST_CYCLES = 0.2;

  private static final double DIRECTION_CYCLES = 0.1;
  private static final double CONFIRMING_CYCLES = 0.04;
  private static final double LONGEST_CYCLES = 1.25;

  /** Of the squares of the changes between phases, the smallest against the largest. */
  private static final double ONE_PHASE = 0.02;

  private static final double MORE_PHASES = 0.1;

  /** No source is stiffer than this share of the reach, so a current alone is no fault. */
  private static final double LEAST_SOURCE = 0.01;

  private static final double FED_OF_OTHER = 0.1;

  /** A fault behind gives 1 or more, since the line and the far source lie in front. */
  private static final double BEHIND_OF_DROP = 0.5;

  /** In this time a sine falls by at most the share that follows. */
  private static final double COLLAPSE_CYCLES = 0.05;

  private static final double COLLAPSE_OF_PEAK = 0.31;

  /** The current also falls in a step when a wave is reflected here, by so many times V / Zc. */
  private static final double WAVE_STEP = 1.5;

  private static final double INTO_LINE_OF_WAVE = 0.1;
  private static final double LEAST_DROP_OF_VOLTAGE = 0.02;

  /** One mode of the line up to the reach. */
  private record Mode(double surgeOhms, double ohms, double travelSamples) {
    static Mode of(LineModel.Mode mode, double km, Sampling sampling) {
      return new Mode(
          mode.surgeOhms(), mode.ohmsPerKm() * km, mode.travelSeconds(km) * sampling.perSecond());
    }
  }

  private final Samples samples;
  private final Mode aerial;
  private final Mode earth;
  private final double lagSamples;

  /** A reactor's current passes the CTs but not the line. This share of v makes up for it. */
  private final double reactorShare;

  private final double ringing;
  private final double leastDrop;
  private final double waveAmps;
  private final int collapseSamples;
  private final int leastSamples;
  private final int directionSamples;
  private final int longestSamples;
  private final Timer confirmed;

  // By phase.
  private final double[] reach = new double[3];
  private final double[] reachBefore = new double[3];
  private final double[] ampsChange = new double[3];
  private final double[] peakAmps = new double[3];
  private final double[] voltsChange = new double[3];

  // By loop: three to earth, then AB, BC and CA.
  private final double[] operate = new double[6];
  private final double[] restraint = new double[6];
  private final double[] reachEnergy = new double[6];
  private final double[] dropEnergy = new double[6];
  private final double[] forwardEnergy = new double[6];

  /** Σ Δv·Δi between phases, and what it would be for one wave into an endless line. */
  private double intoLine;

  private double wave;

  private int age = -1;
  private boolean reverse;
  private boolean saturated;
  private int candidate;
  private int phases;
  private double share = Double.NaN;

  FastZone(DistanceData data, Samples samples, Sampling sampling) {
    this.samples = samples;
    LineModel line = data.line();
    double km = Math.min(1, data.zones().get(0).ofLine()) * line.lengthKm();
    aerial = Mode.of(line.positive(), km, sampling);
    earth = Mode.of(line.zero(), km, sampling);
    lagSamples = Math.max(aerial.travelSamples(), earth.travelSamples());
    reactorShare =
        sampling.radiansPerSecond() * line.positive().henriesPerKm() * km / data.reactorOhms();
    double peakVolts = Math.sqrt(2) * data.phaseVolts();
    double ringingSeconds =
        LEAST_RINGING_SECONDS + RINGING * line.positive().travelSeconds(line.lengthKm());
    ringing = peakVolts * peakVolts * ringingSeconds * sampling.perSecond();
    leastDrop = LEAST_DROP_OF_VOLTAGE * peakVolts;
    leastSamples = sampling.cycles(LEAST_CYCLES) + (int) lagSamples;
    directionSamples = sampling.cycles(DIRECTION_CYCLES) + (int) (2 * lagSamples);
    waveAmps = WAVE_STEP * peakVolts / aerial.surgeOhms();
    collapseSamples = sampling.cycles(COLLAPSE_CYCLES);
    longestSamples = sampling.cycles(LONGEST_CYCLES);
    confirmed = new Timer(sampling.cycles(CONFIRMING_CYCLES));
  }

  void step() {
    if (age < 0) {
      return;
    }
    if (++age > longestSamples || !samples.known()) {
      stop();
      return;
    }
    saturated |= collapses();
    accumulate();
    reverse |= age >= directionSamples && age <= 2 * directionSamples && isReverse();
    int now = age < leastSamples || reverse || saturated ? Poles.NONE : operating();
    boolean steady = confirmed.run(now != Poles.NONE && now == candidate, 1);
    candidate = now;
    phases = phases == Poles.NONE && steady ? now : phases;
  }

  /** A sound and steady state has ended at this sample. */
  void begin() {
    stop();
    age = 0;
    saturated = false;
    Arrays.fill(peakAmps, 0);
    intoLine = 0;
    wave = 0;
    Arrays.fill(operate, 0);
    Arrays.fill(reachEnergy, 0);
    Arrays.fill(dropEnergy, 0);
    Arrays.fill(forwardEnergy, 0);
    Arrays.fill(restraint, 0, 3, ringing);
    Arrays.fill(restraint, 3, 6, 3 * ringing);
  }

  void stop() {
    age = -1;
    reverse = false;
    candidate = Poles.NONE;
    phases = Poles.NONE;
    share = Double.NaN;
  }

  /**
   * A CT that saturates drops its current faster than a sine can, which would read as a drop of
   * voltage.
   */
  private boolean collapses() {
    for (int phase = 0; phase < 3; phase++) {
      double now = Math.abs(change(phase, 0));
      peakAmps[phase] = Math.max(peakAmps[phase], now);
      double fall = Math.abs(change(phase, collapseSamples)) - now;
      if (fall > COLLAPSE_OF_PEAK * peakAmps[phase] + waveAmps) {
        return true;
      }
    }
    return false;
  }

  private double change(int phase, double samplesAgo) {
    return samples.at(Samples.AMPS + phase, samplesAgo)
        - samples.at(Samples.AMPS + phase, samplesAgo + 2 * samples.periodSamples());
  }

  private void accumulate() {
    double before = lagSamples + 2 * samples.periodSamples();
    carry(lagSamples, reach);
    carry(before, reachBefore);
    for (int phase = 0; phase < 3; phase++) {
      ampsChange[phase] = change(phase, lagSamples);
      voltsChange[phase] =
          samples.at(Samples.VOLTS + phase, lagSamples) - samples.at(Samples.VOLTS + phase, before);
    }
    for (int loop = 0; loop < 6; loop++) {
      double was = of(reachBefore, loop);
      double now = of(reach, loop);
      double here = of(voltsChange, loop);
      double drop = here - (now - was);
      operate[loop] -= now * was;
      restraint[loop] +=
          Math.abs(was) * (VT_TRANSIENT * Math.abs(here) + LINE_ERROR * Math.abs(drop));
      reachEnergy[loop] += (now - was) * (now - was);
      dropEnergy[loop] += drop * drop;
      forwardEnergy[loop] -= here * drop;
      if (loop >= Loops.FIRST_PAIR) {
        intoLine += here * of(ampsChange, loop);
        wave += here * here / aerial.surgeOhms();
      }
    }
  }

  private static double of(double[] byPhase, int loop) {
    return loop < 3 ? byPhase[loop] : byPhase[loop - 3] - byPhase[(loop - 2) % 3];
  }

  /** v_r of each phase. */
  private void carry(double samplesAgo, double[] result) {
    double zero = 0;
    double aerialMean = 0;
    for (int phase = 0; phase < 3; phase++) {
      result[phase] = carry(aerial, phase, samplesAgo);
      aerialMean += result[phase] / 3;
      zero += carry(earth, phase, samplesAgo) / 3;
    }
    for (int phase = 0; phase < 3; phase++) {
      result[phase] +=
          zero - aerialMean + reactorShare * samples.at(Samples.VOLTS + phase, samplesAgo);
    }
  }

  private double carry(Mode mode, int phase, double samplesAgo) {
    double later = samplesAgo - mode.travelSamples();
    double earlier = samplesAgo + mode.travelSamples();
    return (samples.at(Samples.VOLTS + phase, later)
            + samples.at(Samples.VOLTS + phase, earlier)
            - (mode.surgeOhms() + mode.ohms()) * samples.at(Samples.AMPS + phase, later)
            + (mode.surgeOhms() - mode.ohms()) * samples.at(Samples.AMPS + phase, earlier))
        / 2;
  }

  /**
   * For a fault behind, the change of voltage shrinks along the line, and its energy flows into the
   * line. Ringing at an end with no infeed feigns the first, and a test set's steps the second.
   */
  private boolean isReverse() {
    double forward = forwardEnergy[3] + forwardEnergy[4] + forwardEnergy[5];
    double drop = dropEnergy[3] + dropEnergy[4] + dropEnergy[5];
    return forward < -BEHIND_OF_DROP * drop
        && drop > leastDrop * leastDrop * age
        && intoLine > INTO_LINE_OF_WAVE * wave;
  }

  /** The faulted phases, if their loop operates. */
  private int operating() {
    int most = 3;
    int least = 3;
    for (int loop = 4; loop < 6; loop++) {
      most = reachEnergy[loop] > reachEnergy[most] ? loop : most;
      least = reachEnergy[loop] < reachEnergy[least] ? loop : least;
    }
    double ratio = reachEnergy[least] / reachEnergy[most];
    int loop = ratio < ONE_PHASE ? (least - 1) % 3 : most;
    share = Math.max(0, operate[loop] / restraint[loop]);
    if (!operates(loop) || (ratio >= ONE_PHASE && ratio < MORE_PHASES)) {
      return Poles.NONE;
    }
    if (loop < 3) {
      return Poles.of(loop);
    }
    // With a fault on each of two parallel circuits, one of these phases is sound on this one.
    int first = loop - 3;
    int second = (loop - 2) % 3;
    return isFed(first, second) && isFed(second, first)
        ? Poles.of(first) | Poles.of(second)
        : Poles.NONE;
  }

  private boolean isFed(int phase, int other) {
    return forwardEnergy[phase] > 0 && dropEnergy[phase] > FED_OF_OTHER * dropEnergy[other];
  }

  private boolean operates(int loop) {
    return operate[loop] > restraint[loop]
        && forwardEnergy[loop] > LEAST_SOURCE * dropEnergy[loop]
        && dropEnergy[loop] > leastDrop * leastDrop * age;
  }

  /** The faulted phases, from when it operates until its window ends. */
  int phases() {
    return phases;
  }

  /** Whether this event began behind the relay. */
  boolean reverse() {
    return reverse;
  }

  /** Operate over restraint; NaN outside its window. */
  double share() {
    return share;
  }
}
