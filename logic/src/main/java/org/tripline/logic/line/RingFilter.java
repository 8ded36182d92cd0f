package org.tripline.logic.line;

import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Sampling;

/**
 * The currents without the line's ringing. A fault outside discharges the line, which then rings
 * with a period of 2τ if the far source is stiff, and 4τ if it is weak. In the plain sum that can
 * be several times the charging current, for cycles, and capacitive VTs hide it from the line's
 * model too. A mean over 3τ leaves under a third of it.
 */
final class RingFilter {
  private static final double TRAVEL_TIMES = 3;

  /** A longer mean would take over a tenth off the power frequency. */
  private static final double MOST_CYCLES = 0.25;

  private final LineSignals signals;
  private final DelayLine pastChangeAmps;
  private final DelayLine pastSumAmps;
  private final double[] sumAmps = new double[3];
  private final int samples;

  RingFilter(LineSignals signals, LineSettings settings, Sampling sampling) {
    this.signals = signals;
    LineModel model = settings.model();
    double seconds = TRAVEL_TIMES * model.positive().travelSeconds(model.lengthKm());
    samples = Math.max(1, Math.min(sampling.samplesIn(seconds), sampling.cycles(MOST_CYCLES)));
    pastChangeAmps = new DelayLine(signals.amps.length, samples);
    pastSumAmps = new DelayLine(3, samples);
  }

  void step() {
    pastChangeAmps.push(signals.changeAmps);
    for (int phase = 0; phase < 3; phase++) {
      sumAmps[phase] = Ends.sum(signals.amps, phase);
    }
    pastSumAmps.push(sumAmps);
  }

  /** The mean of {@link LineSignals#changeAmps}. */
  double changeAmps(int channel) {
    return mean(pastChangeAmps, channel);
  }

  /** The mean of Σi, which no error of a VT can reach. */
  double sumAmps(int phase) {
    return mean(pastSumAmps, phase);
  }

  private double mean(DelayLine past, int channel) {
    double sum = 0;
    for (int ago = 0; ago < samples; ago++) {
      sum += past.at(channel, ago);
    }
    return sum / samples;
  }
}
