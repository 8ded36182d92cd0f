package org.tripline.logic.earth;

import org.tripline.logic.signal.Sampling;

/**
 * Times the fault at one place, across the pauses of a restriking arc. It runs out only at an
 * instant at which the fault is proved, so a fault that has gone out cannot operate it.
 *
 * <pre>
 * operate  proved now  and  the delay has passed since the start
 *                      and  (it has burnt for the delay  or  it has struck three times)
 * reset    not seen for the reset time
 * </pre>
 */
public final class Episode {
  /** The window shows a fault for this long after it has gone out. */
  private static final double WINDOW_CYCLES = 1.25;

  private static final double PAUSE_CYCLES = 0.5;
  private static final int RESTRIKING_STRIKES = 3;

  final FaultedPhase phase;
  private final int delaySamples;
  private final int windowSamples;
  private final int pauseSamples;
  private final int resetSamples;
  private long ageSamples;
  private long burntSamples;
  private int unseenSamples;
  private int strikes;
  private boolean struckAfterDelay;
  private boolean operated;
  private boolean due;

  Episode(EarthSettings settings, Sampling sampling) {
    phase = new FaultedPhase(Trace.points(sampling));
    delaySamples = sampling.samplesIn(settings.delaySeconds());
    windowSamples = sampling.cycles(WINDOW_CYCLES);
    pauseSamples = sampling.cycles(PAUSE_CYCLES);
    resetSamples = sampling.samplesIn(settings.resetSeconds());
  }

  /** A fault that may lie in a further section is given twice the delay. */
  void run(boolean seen, boolean proved, boolean widened, int samples) {
    if (!seen && !started()) {
      return;
    }
    strikes += seen && (!started() || (unseenSamples >= pauseSamples && !operated)) ? 1 : 0;
    long setSamples = (widened ? 2L : 1L) * delaySamples;
    // After so long a pause, what the window shows is no remnant from before the delay ran out.
    struckAfterDelay =
        seen && (struckAfterDelay || (unseenSamples >= windowSamples && ageSamples >= setSamples));
    unseenSamples = seen ? 0 : unseenSamples + samples;
    ageSamples += samples;
    burntSamples += seen ? samples : 0;
    long neededSamples = setSamples + windowSamples;
    due =
        proved
            && ageSamples >= (struckAfterDelay ? setSamples : neededSamples)
            && (burntSamples >= neededSamples || strikes >= RESTRIKING_STRIKES);
    operated |= due;
    if (unseenSamples > resetSamples) {
      reset();
    }
  }

  public boolean started() {
    return strikes > 0;
  }

  /** Whether the fault shows at this instant. */
  public boolean seen() {
    return started() && unseenSamples == 0;
  }

  /** Whether a trip is called for at this instant. */
  public boolean due() {
    return due;
  }

  /** From the first call for a trip until the reset. */
  public boolean operated() {
    return operated;
  }

  /** From 0 for A. */
  public int phase() {
    return phase.phase();
  }

  /** How much of the delay has run, from 0 to 1. */
  public double progress() {
    long timed = strikes >= RESTRIKING_STRIKES ? ageSamples : burntSamples;
    return operated ? 1 : Math.min(0.99, (double) timed / (delaySamples + windowSamples));
  }

  /** Whether it began so lately that the window still holds samples from before it. */
  boolean isYoung() {
    return ageSamples < windowSamples;
  }

  public long ageSamples() {
    return ageSamples;
  }

  void reset() {
    ageSamples = 0;
    burntSamples = 0;
    unseenSamples = 0;
    strikes = 0;
    struckAfterDelay = false;
    operated = false;
    due = false;
    phase.clear();
  }

  void takeOver(Episode before) {
    if (before.ageSamples > ageSamples) {
      ageSamples = before.ageSamples;
      burntSamples = before.burntSamples;
      unseenSamples = before.unseenSamples;
      strikes = before.strikes;
      operated = before.operated;
      phase.takeOver(before.phase);
    }
  }
}
