package org.tripline.logic.line;

import org.jspecify.annotations.Nullable;
import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.FrequencyTracker;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.PhasorFilter;
import org.tripline.logic.signal.Rotation;
import org.tripline.logic.signal.Sampling;

/** The filter stage: everything that the elements measure, renewed at every sample. */
final class LineSignals {
  /** Phasors, and the elements on them, are renewed this often. */
  static final int PHASOR_SAMPLES = 4;

  /** What lasts is judged this often. */
  static final int SLOW_SAMPLES = 4 * PHASOR_SAMPLES;

  // Where each quantity starts in the phasors.
  static final int CURRENTS = 0;
  static final int VOLTAGES = 6;
  static final int DIFFERENTIAL = 12;
  static final int CHANNELS = 15;

  /** A third end's currents and voltages follow the rest, so that two ends pay nothing for them. */
  private static final int THIRD = CHANNELS;

  private static final double TRACKABLE_VOLTS = 0.3;
  private static final double TRACKABLE_AMPS = 0.04;

  final int ends;

  // By 3·end + phase.
  final double[] amps;
  final double[] volts;

  /** Now less one cycle ago, at the measured frequency. */
  final double[] changeAmps;

  /** By phase: the compensated differential current, or else the plain sum. */
  final double[] differential = new double[3];

  final DelayLine pastDifferential;

  final Phasor[] phasors;
  final FrequencyTracker frequency;
  final Rotation rotation;

  /** Null on a line with no tap. */
  final @Nullable TapRestraint tap;

  /** The peak of the charging current, while the differential current still includes it. */
  double uncompensatedPeakAmps;

  private final double chargingPeakAmps;
  private final LineSettings settings;
  private final Compensation compensation;
  private final PhasorFilter filter;
  private final DelayLine pastAmps;

  private final double[] compensated = new double[3];
  private final double[] row;
  private final double[] halfCycleChangeAmps;
  private final double[] throughAmps = new double[3];
  private final double[] differentialAmps = new double[3];
  private final Phasor reference = new Phasor();
  private final int trackSamples;
  private long sample;
  private long nextTrackSample;
  private double largestThroughAmps;

  LineSignals(LineSettings settings, Sampling sampling) {
    this.settings = settings;
    ends = settings.ends();
    amps = new double[3 * ends];
    volts = new double[3 * ends];
    changeAmps = new double[3 * ends];
    halfCycleChangeAmps = new double[3 * ends];
    phasors = Phasor.array(channels(ends));
    row = new double[channels(ends)];
    chargingPeakAmps = Math.sqrt(2) * settings.chargingAmps(sampling.nominalHertz());
    rotation = sampling.rotation();
    compensation = new Compensation(settings, sampling);
    filter = new PhasorFilter(sampling, channels(ends));
    pastAmps = new DelayLine(3 * ends, sampling.cycles(1.2));
    pastDifferential = new DelayLine(3, sampling.cycles(1.2));
    frequency = new FrequencyTracker(sampling);
    trackSamples = sampling.cycles(0.5) / PHASOR_SAMPLES * PHASOR_SAMPLES;
    nextTrackSample = trackSamples;
    Taps taps = Taps.of(settings.model(), settings.lineVolts());
    tap = taps == null ? null : new TapRestraint(taps, this, settings, sampling);
  }

  static int channels(int ends) {
    return CHANNELS + 6 * (ends - 2);
  }

  /** Where an end's currents start in the phasors. */
  static int ampsAt(int end) {
    return ampsChannel(3 * end);
  }

  static int voltsAt(int end) {
    return voltsChannel(3 * end);
  }

  /** The place in the phasors of the current 3·end + phase. */
  static int ampsChannel(int i) {
    return i < 6 ? CURRENTS + i : THIRD + i - 6;
  }

  static int voltsChannel(int i) {
    return i < 6 ? VOLTAGES + i : THIRD + i - 3;
  }

  /** Half the sum of the ends' RMS currents in a phase, which is what passes through the line. */
  static double passingThroughAmps(Phasor[] phasors, int phase) {
    double two = phasors[CURRENTS + phase].abs() + phasors[CURRENTS + 3 + phase].abs();
    return (phasors.length == CHANNELS ? two : two + phasors[THIRD + phase].abs()) / 2;
  }

  /** Returns whether the phasors were renewed. {@code quiet} is whether no element has started. */
  boolean step(LineInput input, boolean useVoltages, boolean armed, boolean quiet) {
    uncompensatedPeakAmps = useVoltages ? 0 : chargingPeakAmps;
    take(input.amps, amps, CURRENTS);
    take(input.volts, volts, VOLTAGES);
    if (ends > 2) {
      takeThird(input);
    }
    pastAmps.push(amps);
    pastAmps.changeSince(frequency.periodSamples(), changeAmps);
    if (settings.compensate() || settings.busVts()) {
      compensation.step(amps, volts, input.reactorOut, compensated);
      compensation.trimReactors(compensated, input.reactorOut, armed && useVoltages, quiet);
    }
    for (int phase = 0; phase < 3; phase++) {
      differential[phase] = useVoltages ? compensated[phase] : Ends.sum(amps, phase);
      row[DIFFERENTIAL + phase] = differential[phase];
    }
    pastDifferential.push(differential);
    if (tap != null) {
      tap.step();
    }
    filter.push(row);
    if (++sample % PHASOR_SAMPLES != 0) {
      return false;
    }
    filter.read(phasors);
    for (int phase = 0; phase < 3; phase++) {
      throughAmps[phase] = passingThroughAmps(phasors, phase);
      differentialAmps[phase] = phasors[DIFFERENTIAL + phase].abs();
    }
    largestThroughAmps = Math.max(throughAmps[0], Math.max(throughAmps[1], throughAmps[2]));
    if (tap != null) {
      tap.stepPhasors(useVoltages, armed);
    }
    if (sample == nextTrackSample) {
      nextTrackSample += trackSamples;
      boolean found =
          tracks(VOLTAGES, voltsAt(2), TRACKABLE_VOLTS * settings.phaseVolts())
              || tracks(CURRENTS, ampsAt(2), TRACKABLE_AMPS * settings.ratedAmps());
      frequency.update(reference, found, trackSamples);
    }
    return true;
  }

  /** A value that is unknown counts as 0. */
  private void take(double[] from, double[] to, int firstChannel) {
    double[] row = this.row;
    for (int i = 0; i < 6; i++) {
      to[i] = Double.isNaN(from[i]) ? 0 : from[i];
      row[firstChannel + i] = to[i];
    }
  }

  private void takeThird(LineInput input) {
    for (int i = 6; i < 9; i++) {
      amps[i] = Double.isNaN(input.amps[i]) ? 0 : input.amps[i];
      volts[i] = Double.isNaN(input.volts[i]) ? 0 : input.volts[i];
      row[ampsChannel(i)] = amps[i];
      row[voltsChannel(i)] = volts[i];
    }
  }

  /** By how many samples a fault can show later in the differential current than at the ends. */
  int lateSamples() {
    return compensation.lateSamples();
  }

  /** Whether an end current's direct part, the mean of two values half a cycle apart, is above. */
  boolean offsetAbove(double limitAmps) {
    pastAmps.changeSince(frequency.periodSamples() / 2, halfCycleChangeAmps);
    for (int i = 0; i < amps.length; i++) {
      if (Math.abs(amps[i] - halfCycleChangeAmps[i] / 2) > limitAmps) {
        return true;
      }
    }
    return false;
  }

  /** How much of the differential current the supervision takes for a tap's; 0 with no tap. */
  double tappedAmps() {
    return tap == null ? 0 : tap.explainedAmps();
  }

  /** Whether what lasts is due to be judged. */
  boolean slowTurn() {
    return sample % SLOW_SAMPLES == 0;
  }

  long sample() {
    return sample;
  }

  /** Half the sum of the ends' RMS currents in a phase. */
  double throughAmps(int phase) {
    return throughAmps[phase];
  }

  /** The instantaneous differential current by the line's model, whether or not that is in use. */
  double modelledAmps(int phase) {
    return compensated[phase];
  }

  double largestThroughAmps() {
    return largestThroughAmps;
  }

  double differentialAmps(int phase) {
    return differentialAmps[phase];
  }

  int largestDifferentialPhase() {
    int larger = differentialAmps[1] > differentialAmps[0] ? 1 : 0;
    return differentialAmps[2] > differentialAmps[larger] ? 2 : larger;
  }

  private boolean tracks(int first, int third, double least) {
    return reference.setSequence(rotation.order(1), phasors, first).abs() > least
        || reference.setSequence(rotation.order(1), phasors, first + 3).abs() > least
        || (ends > 2 && reference.setSequence(rotation.order(1), phasors, third).abs() > least);
  }
}
