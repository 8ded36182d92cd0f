package org.tripline.logic.distance;

import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.MedianFilter;
import org.tripline.logic.signal.Sampling;

/** One end's last cycles, and the instants at which they changed suddenly. */
final class Samples {
  static final int AMPS = 0;
  static final int VOLTS = 3;

  private static final double STEP_OF_RATING = 0.025;
  private static final double STEP_OF_VOLTAGE = 0.04;
  private static final double KEPT_CYCLES = 3.5;

  /** The fast zone compares with two cycles before. */
  private static final double STEADY_CYCLES = 2.25;

  final Onset amps;
  final Onset volts;

  private final DelayLine past;
  private final MedianFilter ampsMedian = new MedianFilter();
  private final MedianFilter voltsMedian = new MedianFilter();
  private final double[] cleaned = new double[3];
  private final double[] newest = new double[6];
  private final double[] changes = new double[6];
  private final double samplesPerSecond;
  private final int steadySamples;
  private double periodSamples;
  private int knownSamples;
  private boolean begins;

  Samples(DistanceData data, Sampling sampling) {
    amps = new Onset(sampling, Math.sqrt(2) * STEP_OF_RATING * data.ratedAmps());
    volts = new Onset(sampling, Math.sqrt(2) * STEP_OF_VOLTAGE * data.phaseVolts());
    past = new DelayLine(6, sampling.cycles(KEPT_CYCLES));
    samplesPerSecond = sampling.perSecond();
    steadySamples = sampling.cycles(STEADY_CYCLES);
    periodSamples = sampling.perCycle();
  }

  void tune(double hertz) {
    periodSamples = samplesPerSecond / hertz;
  }

  void push(TerminalSample sample) {
    boolean known = ampsMedian.step(sample.amps, cleaned) && sample.continuous;
    System.arraycopy(cleaned, 0, newest, AMPS, 3);
    known &= voltsMedian.step(sample.volts, cleaned) && sample.overRangeVolts == 0;
    System.arraycopy(cleaned, 0, newest, VOLTS, 3);
    past.push(newest);
    past.changeSince(periodSamples, changes);
    knownSamples = known ? Math.min(knownSamples + 1, steadySamples) : 0;
    boolean wasSteady = Math.min(amps.age(), volts.age()) > steadySamples;
    boolean steps = amps.step(largestChange(AMPS));
    steps |= volts.step(largestChange(VOLTS));
    begins =
        steps
            && wasSteady
            && Math.min(amps.steadySamples(), volts.steadySamples()) >= steadySamples;
  }

  private double largestChange(int first) {
    return knownSamples <= periodSamples + 1
        ? Double.NaN
        : Math.max(
            Math.abs(changes[first]),
            Math.max(Math.abs(changes[first + 1]), Math.abs(changes[first + 2])));
  }

  /** Whether this sample ends a steady state, so that the changes from now on are one event's. */
  boolean begins() {
    return begins;
  }

  boolean known() {
    return knownSamples > 0;
  }

  double periodSamples() {
    return periodSamples;
  }

  double at(int channel, double samplesAgo) {
    return past.between(channel, samplesAgo);
  }
}
