package org.tripline.logic.measure;

/** One instant at one terminal, in primary units. The caller fills it and reuses it. */
public final class TerminalSample {
  /** By phase, into the zone; NaN if unknown. */
  public final double[] amps = new double[3];

  /** By phase; NaN if unknown. */
  public final double[] volts = {Double.NaN, Double.NaN, Double.NaN};

  /** Where two breakers feed it: the current that passes from one to the other. */
  public final double[] passingAmps = new double[3];

  /** A bit for each phase whose current is larger than it reads. */
  public int overRangeAmps;

  /** The same for the voltages. */
  public int overRangeVolts;

  /** Whether it directly follows the sample before. */
  public boolean continuous = true;

  /** Since the sample before: more than 1 after a gap. */
  public int elapsedSamples = 1;

  /** NaN also if it is over-range, for an element that compares currents. */
  public double exactAmps(int phase) {
    return (overRangeAmps >> phase & 1) == 0 ? amps[phase] : Double.NaN;
  }

  public double exactVolts(int phase) {
    return (overRangeVolts >> phase & 1) == 0 ? volts[phase] : Double.NaN;
  }

  /** Puts its phases into wider arrays from that index on, with NaN for what is over-range. */
  public void copyExact(double[] toAmps, double[] toPassingAmps, double[] toVolts, int first) {
    double[] amps = this.amps;
    double[] passingAmps = this.passingAmps;
    double[] volts = this.volts;
    for (int phase = 0; phase < 3; phase++) {
      toAmps[first + phase] = amps[phase];
      toPassingAmps[first + phase] = passingAmps[phase];
      toVolts[first + phase] = volts[phase];
    }
    for (int phase = 0; (overRangeAmps | overRangeVolts) != 0 && phase < 3; phase++) {
      toAmps[first + phase] = exactAmps(phase);
      toVolts[first + phase] = exactVolts(phase);
    }
  }
}
