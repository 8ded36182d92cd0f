package org.tripline.logic.trip;

import org.tripline.logic.signal.Sampling;

/**
 * Whether one pole of one breaker carries current. Only samples can show that it has stopped: while
 * they are missing, the pole stays as it was last seen.
 */
final class PoleCurrent {
  private static final double QUIET_CYCLES = 0.6;

  /** A clipped current is flat, but not for longer than this. */
  private static final double FLAT_CYCLES = 1;

  /** One sample may be wild. */
  private static final int PROVING_SAMPLES = 2;

  /** A trip that is held for longer would only keep the breaker from being closed again. */
  private static final long LONGEST_UNKNOWN_NANOS = 2_500_000_000L;

  private double flowingAmps;
  private double flowingStepAmps;
  private int quietSamples;
  private int flatSamples;
  private double previousAmps = Double.NaN;
  private int leftSamples;
  private int sinceAlternating;
  private int proofs;
  private long unknownNanos;

  void configure(double rmsAmps, Sampling sampling) {
    flowingAmps = rmsAmps;
    flowingStepAmps = Math.sqrt(2) * rmsAmps * 2 * Math.PI / sampling.perCycle();
    quietSamples = sampling.cycles(QUIET_CYCLES);
    flatSamples = sampling.cycles(FLAT_CYCLES);
  }

  /** The current is NaN if it is unknown. */
  void step(double amps, boolean overRange, boolean continuous, long elapsedNanos) {
    double change = Math.abs(amps - previousAmps);
    previousAmps = amps;
    if (!continuous || Double.isNaN(change)) {
      proofs = 0;
      unknownNanos += elapsedNanos;
      leftSamples = unknownNanos < LONGEST_UNKNOWN_NANOS ? leftSamples : 0;
      return;
    }
    unknownNanos = 0;
    // A CT's decaying tail after the pole has opened is large but hardly changes.
    if (change > flowingStepAmps && Math.abs(amps) > flowingAmps) {
      leftSamples = quietSamples;
      sinceAlternating = 0;
      proofs = Math.min(proofs + 1, PROVING_SAMPLES);
    } else if (leftSamples > 0 && (++sinceAlternating > flatSamples || !overRange)) {
      leftSamples = sinceAlternating > flatSamples ? 0 : leftSamples - 1;
    }
  }

  /** It flows, or did when it was last seen. */
  boolean mayFlow() {
    return leftSamples > 0;
  }

  /** It flows, and has been seen to since the last gap in the data. */
  boolean flows() {
    return mayFlow() && proofs == PROVING_SAMPLES;
  }

  void forget() {
    leftSamples = 0;
    previousAmps = Double.NaN;
  }
}
