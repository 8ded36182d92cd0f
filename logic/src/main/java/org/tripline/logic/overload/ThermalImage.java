package org.tripline.logic.overload;

import java.util.Arrays;
import org.tripline.logic.signal.Sampling;

/**
 * Thermal overload (49). The heat θ of each phase, as a share of the most that is allowed, follows
 * the true RMS current:
 *
 * <pre>τ · dθ/dt = (I / Imax)² − θ</pre>
 *
 * It operates while θ ≥ 1 and the current would heat it further. It belongs to one thread and never
 * allocates.
 */
public final class ThermalImage {
  /**
   * The plant's thermal data.
   *
   * @param continuousAmps Imax, the current that it can carry for ever
   * @param coolingSeconds τ with no load, when fans and pumps are off
   */
  public record Settings(double continuousAmps, double heatingSeconds, double coolingSeconds) {}

  /** What came before a start is unknown, and must not bring a trip forward by much. */
  private static final double MOST_AT_START = 0.7;

  /** No real current is larger for long, and a wild sample must not add much heat. */
  private static final double LARGEST_PEAK_MULTIPLE = 30;

  private static final double UNLOADED_MULTIPLE = 0.1;

  /** Many cycles, so that a part of one does not matter off the nominal frequency. */
  private static final double WINDOW_SECONDS = 0.1;

  private final Settings settings;
  private final int windowSamples;
  private final double sampleSeconds;
  private final double[] squares = new double[3];
  private final double[] heat = new double[3];
  private int samples;
  private int knownSamples;
  private boolean begun;
  private boolean measuring;
  private boolean overloaded;
  private boolean operates;

  public ThermalImage(Settings settings, Sampling sampling) {
    this.settings = settings;
    windowSamples = sampling.samplesIn(WINDOW_SECONDS);
    sampleSeconds = 1 / sampling.perSecond();
  }

  /** While the currents are unknown, the heat stays as it is. */
  public void step(double[] amps) {
    if (!Double.isNaN(amps[0] + amps[1] + amps[2])) {
      knownSamples++;
      for (int phase = 0; phase < 3; phase++) {
        double multiple =
            Math.min(LARGEST_PEAK_MULTIPLE, Math.abs(amps[phase]) / settings.continuousAmps());
        squares[phase] += multiple * multiple;
      }
    }
    if (++samples == windowSamples) {
      endWindow();
    }
  }

  private void endWindow() {
    measuring = 2 * knownSamples > samples;
    overloaded = false;
    operates = false;
    for (int phase = 0; measuring && phase < 3; phase++) {
      double lasting = squares[phase] / knownSamples;
      double tau =
          lasting < UNLOADED_MULTIPLE * UNLOADED_MULTIPLE
              ? settings.coolingSeconds()
              : settings.heatingSeconds();
      heat[phase] =
          begun
              ? heat[phase] + (lasting - heat[phase]) * samples * sampleSeconds / tau
              : Math.min(MOST_AT_START, lasting);
      overloaded |= lasting > 1;
      operates |= lasting > 1 && heat[phase] >= 1;
    }
    begun |= measuring;
    Arrays.fill(squares, 0);
    samples = 0;
    knownSamples = 0;
  }

  /** θ of the hottest phase; NaN until a current has been measured. */
  public double heat() {
    return begun ? Math.max(heat[0], Math.max(heat[1], heat[2])) : Double.NaN;
  }

  public boolean measuring() {
    return measuring;
  }

  /** Whether the current would bring it to a trip in time. */
  public boolean overloaded() {
    return overloaded;
  }

  public boolean operates() {
    return operates;
  }

  /** Keeps the heat. Other settings may lower it, but never raise it in a step. */
  public void takeOver(ThermalImage before) {
    if (before.begun) {
      double ratio = Math.min(1, before.settings.continuousAmps() / settings.continuousAmps());
      for (int phase = 0; phase < 3; phase++) {
        heat[phase] = before.heat[phase] * ratio * ratio;
      }
      begun = true;
      operates = false;
    }
  }

  /** Begins again, as at a start. */
  public void reset() {
    Arrays.fill(squares, 0);
    samples = 0;
    knownSamples = 0;
    begun = false;
    overloaded = false;
    operates = false;
  }
}
