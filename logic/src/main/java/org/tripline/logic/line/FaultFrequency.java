package org.tripline.logic.line;

import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * The frequency during a fault. It is the tracked one, unless the line was dead before. Then it
 * comes from how far the largest differential current turns in its first settled cycle.
 */
final class FaultFrequency {
  private static final double RANGE_HERTZ = 5;

  /** A fault's offset can spoil the turn by this much. More is no frequency, but a saturated CT. */
  private static final double ERROR_HERTZ = 2;

  private final LineSignals signals;
  private final Sampling sampling;
  private final Phasor first = new Phasor();

  private int channel;
  private long firstSample;
  private double hertz;

  FaultFrequency(LineSignals signals, Sampling sampling) {
    this.signals = signals;
    this.sampling = sampling;
  }

  /** {@code settled} counts the renewals, this one included, since the phasors settled. */
  void stepPhasors(int settled, boolean energising) {
    if (settled <= 1) {
      hertz = sampling.perSecond() / signals.frequency.periodSamples();
      channel = LineSignals.DIFFERENTIAL + signals.largestDifferentialPhase();
      first.set(signals.phasors[channel]);
      firstSample = signals.sample();
      return;
    }
    long samples = signals.sample() - firstSample;
    if (energising && samples / LineSignals.PHASOR_SAMPLES == renewalsInACycle()) {
      double turns = signals.phasors[channel].radiansFrom(first) / (2 * Math.PI);
      double offsetHertz = turns * sampling.perSecond() / samples;
      if (Math.abs(offsetHertz) < RANGE_HERTZ + ERROR_HERTZ) {
        hertz =
            sampling.nominalHertz() + Math.max(-RANGE_HERTZ, Math.min(RANGE_HERTZ, offsetHertz));
      }
    }
  }

  double hertz() {
    return hertz;
  }

  private int renewalsInACycle() {
    return sampling.perCycle() / LineSignals.PHASOR_SAMPLES;
  }
}
