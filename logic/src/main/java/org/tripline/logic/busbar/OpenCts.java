package org.tripline.logic.busbar;

import org.tripline.logic.signal.Sampling;

/**
 * Finds a CT that is open or shorted: a bay's current is gone, and just that much is missing from
 * the sum of all bays. What is gone is judged by its size a cycle before, or by the bay's other
 * phases. A later fault through that CT would look like one on the busbar, so its phase stays
 * blocked until the CT has been seen to work, however light the load becomes.
 */
final class OpenCts {
  private static final double GONE_SHARE = 0.25;
  private static final double LEAST_MISSING_SHARE = 0.6;
  private static final double MOST_MISSING_SHARE = 1.6;
  private static final double MOST_LOAD_OF_RATED = 1.5;

  /** Less than this is no more than the errors of good CTs. */
  private static final double LEAST_OF_RESTRAINT = 0.004;

  /** These count quarter cycles. */
  private static final int MEMORY = 4;

  private static final int TO_LATCH = 8;

  private static final double PROVING_SECONDS = 1;

  private final BayCurrents currents;
  private final double[] earlierAmps;
  private final double[] goneAmps;
  private final int[] suspected;
  private final int[] proved;
  private final int toProve;

  /** By phase, the bays. */
  private final int[] open = new int[3];

  private final int[] suspects = new int[3];
  private int oldest;

  OpenCts(BayCurrents currents, Sampling sampling) {
    this.currents = currents;
    int channels = currents.now.length;
    earlierAmps = new double[MEMORY * channels];
    goneAmps = new double[channels];
    suspected = new int[channels];
    proved = new int[channels];
    toProve = sampling.samplesIn(PROVING_SECONDS) / MeanSize.samplesBetweenRenewals(sampling);
  }

  /** Call it each time the sizes have been renewed. */
  void renew(MeasuringZone all, int outOfService) {
    for (int phase = 0; phase < 3; phase++) {
      suspects[phase] = 0;
      for (int bay = 0; bay < currents.ratedAmps.length; bay++) {
        if (Bits.has(all.members.bays, bay)) {
          judge(all, bay, phase);
          prove(all, bay, phase, Bits.has(outOfService, bay));
        }
      }
    }
    oldest = (oldest + goneAmps.length) % earlierAmps.length;
  }

  private void judge(MeasuringZone all, int bay, int phase) {
    int channel = 3 * bay + phase;
    double amps = currents.rms(bay, phase);
    double missing = all.differentialRms(phase);
    if (Double.isNaN(missing)) {
      suspects[phase] |= Bits.of(bay, suspected[channel] > 0);
      return;
    }
    double before = suspected[channel] > 0 ? goneAmps[channel] : earlierAmps[oldest + channel];
    double beside =
        Math.max(currents.rms(bay, (phase + 1) % 3), currents.rms(bay, (phase + 2) % 3));
    earlierAmps[oldest + channel] = amps;
    goneAmps[channel] = before;
    // A breaker that has opened for a fault takes its current away too.
    boolean inFault = suspected[channel] == 0 && Bits.has(all.operating(), phase);
    boolean suspect =
        !inFault
            && missing > LEAST_OF_RESTRAINT * all.restraintRms(phase)
            && (explains(bay, before, amps, missing) || explains(bay, beside, amps, missing));
    suspected[channel] = suspect ? Math.min(suspected[channel] + 1, TO_LATCH) : 0;
    suspects[phase] |= Bits.of(bay, suspect);
    open[phase] |= Bits.of(bay, suspected[channel] == TO_LATCH);
  }

  private boolean explains(int bay, double expected, double amps, double missing) {
    return amps < GONE_SHARE * expected
        && expected > currents.flowingAmps(bay)
        && expected < MOST_LOAD_OF_RATED * currents.ratedAmps[bay]
        && missing > LEAST_MISSING_SHARE * expected
        && missing < MOST_MISSING_SHARE * expected;
  }

  private void prove(MeasuringZone all, int bay, int phase, boolean outOfService) {
    int channel = 3 * bay + phase;
    boolean works =
        Bits.has(open[phase], bay)
            && suspected[channel] == 0
            && (outOfService || currents.rms(bay, phase) > currents.flowingAmps(bay))
            && all.balances(phase);
    if (!Double.isNaN(all.differentialRms(phase))) {
      proved[channel] = works ? proved[channel] + 1 : 0;
    }
    open[phase] &= ~Bits.of(bay, proved[channel] >= toProve);
  }

  /** The bays whose CT of a phase is known to be open. */
  int open(int phase) {
    return open[phase];
  }

  /** The phases in which a CT of one of these bays is open, or seems so. */
  int phasesAmong(int bays) {
    int phases = 0;
    for (int phase = 0; phase < 3; phase++) {
      phases |= Bits.of(phase, ((open[phase] | suspects[phase]) & bays) != 0);
    }
    return phases;
  }

  void takeOver(int bay, OpenCts before, int bayBefore) {
    for (int phase = 0; phase < 3; phase++) {
      open[phase] |= Bits.of(bay, Bits.has(before.open[phase], bayBefore));
    }
  }
}
