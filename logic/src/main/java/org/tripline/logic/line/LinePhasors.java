package org.tripline.logic.line;

import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * A copy of every end's phasors, for use off the trip path. The line fills it without allocating,
 * and it belongs to one thread at a time.
 */
public final class LinePhasors {
  private final Sampling sampling;
  private final Phasor[] phasors;
  private final boolean[] reactorOut;
  private final boolean[] hasVolts;
  private int isolatedEnd = LineInput.NO_END;
  private long lastSample;
  private int renewals = 1;
  private double hertz;

  /** Of two ends. */
  public LinePhasors(Sampling sampling) {
    this(sampling, 2);
  }

  public LinePhasors(Sampling sampling, int ends) {
    phasors = Phasor.array(LineSignals.channels(ends));
    reactorOut = new boolean[ends];
    hasVolts = new boolean[ends];
    this.sampling = sampling;
    hertz = sampling.nominalHertz();
  }

  /** The phasors are the mean of so many renewals, up to that sample. */
  void set(Phasor[] mean, long newestSample, int count, double measuredHertz, LineInput input) {
    for (int i = 0; i < phasors.length; i++) {
      phasors[i].set(mean[i]);
    }
    lastSample = newestSample;
    renewals = count;
    hertz = measuredHertz;
    isolatedEnd = input.isolatedEnd;
    double[] volts = input.volts;
    for (int end = 0; end < hasVolts.length; end++) {
      reactorOut[end] = input.reactorOut[end];
      hasVolts[end] =
          end != isolatedEnd
              && !Double.isNaN(volts[3 * end] + volts[3 * end + 1] + volts[3 * end + 2]);
    }
  }

  /** The RMS phasors at their true frequency; see {@link #ampsAt} and {@link #voltsAt}. */
  public Phasor[] corrected() {
    return new MeanPhasors(sampling, phasors, lastSample, renewals, hertz).corrected();
  }

  /** The place of an end's current in phase A. B and C follow. */
  public static int ampsAt(int end) {
    return LineSignals.ampsAt(end);
  }

  public static int voltsAt(int end) {
    return LineSignals.voltsAt(end);
  }

  public boolean hasVolts(int end) {
    return hasVolts[end];
  }

  public boolean reactorOut(int end) {
    return reactorOut[end];
  }

  /** As in {@link LineInput}. */
  public int isolatedEnd() {
    return isolatedEnd;
  }

  public Sampling sampling() {
    return sampling;
  }

  public double hertz() {
    return hertz;
  }
}
