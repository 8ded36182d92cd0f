package org.tripline.logic.line;

import org.tripline.logic.signal.Sampling;

/**
 * 87LT. A phase operates when, for a millisecond of samples in a row and with one sign,
 *
 * <pre>|i_diff| > pickup + slope · (largest recent change of an end current)</pre>
 */
final class TimeDomainElement {
  private static final double RUN_SECONDS = 0.001;
  private static final double MEMORY_SECONDS = 0.01;

  private final LineSignals signals;
  private final double slope;
  private final double decay;
  private final int runSamples;
  private final int[] run = new int[3];
  private double changeAmps;
  private double restraintAmps;

  TimeDomainElement(LineSignals signals, LineSettings settings, Sampling sampling) {
    this.signals = signals;
    slope = settings.slope();
    decay = sampling.decay(MEMORY_SECONDS);
    runSamples = (int) (RUN_SECONDS * sampling.perSecond()) + 1;
  }

  /** Current into a line that was dead cannot be through current, so it restrains only half. */
  boolean step(double pickupPeakAmps, boolean closing) {
    changeAmps *= decay;
    for (double change : signals.changeAmps) {
      changeAmps = Math.max(changeAmps, Math.abs(change));
    }
    restraintAmps = pickupPeakAmps + (closing ? slope / 2 : slope) * changeAmps;
    boolean operates = false;
    for (int phase = 0; phase < 3; phase++) {
      double amps = signals.differential[phase];
      run[phase] =
          amps > restraintAmps
              ? Math.max(run[phase], 0) + 1
              : amps < -restraintAmps ? Math.min(run[phase], 0) - 1 : 0;
      operates |= Math.abs(run[phase]) >= runSamples;
    }
    return operates;
  }

  double restraintAmps() {
    return restraintAmps;
  }
}
