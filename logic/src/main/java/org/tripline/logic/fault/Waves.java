package org.tripline.logic.fault;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Rotation;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Triple;

/**
 * One terminal's evenly spaced samples: the currents of phases A to C, then their voltages to
 * earth. A value that is missing is NaN. This package allocates, and runs off the trip path.
 */
public final class Waves {
  public static final int AMPS = 0;
  public static final int VOLTS = 3;

  private static final double OFFSET_SECONDS = 0.05;

  /** How little a steady wave changes in two cycles. A fault's jump of angle is no frequency. */
  private static final double STEADY_SIZE = 0.1;

  private static final double STEADY_RADIANS = 0.03;
  private static final double STEADY_UNBALANCE = 0.05;

  private final Sampling sampling;
  private final double[][] channels;
  private final int length;
  private final Complex[] turns;
  private final double offsetDecay;
  private final Complex gain;

  /** The arrays are kept, not copied. Those of a quantity that the terminal lacks are empty. */
  public Waves(Sampling sampling, double[][] channels) {
    this.sampling = sampling;
    this.channels = channels;
    length = Math.max(channels[AMPS].length, channels[VOLTS].length);
    int perCycle = sampling.perCycle();
    turns = new Complex[perCycle];
    Arrays.setAll(turns, n -> Complex.polar(1, -2 * Math.PI * n / perCycle));
    offsetDecay = Math.pow(sampling.decay(OFFSET_SECONDS), lag());
    gain =
        Complex.polar(Math.sqrt(2) / perCycle, 0)
            .over(Complex.ONE.minus(turns[lag()].times(offsetDecay)));
  }

  public Sampling sampling() {
    return sampling;
  }

  public int length() {
    return length;
  }

  /** Takes {@link #AMPS} or {@link #VOLTS}. */
  public boolean has(int quantity) {
    return channels[quantity].length > 0;
  }

  /** NaN outside the record. */
  public double at(int channel, int sample) {
    double[] values = channels[channel];
    return sample >= 0 && sample < values.length ? values[sample] : Double.NaN;
  }

  double between(int channel, double sample) {
    int whole = (int) Math.floor(sample);
    return at(channel, whole) + (sample - whole) * (at(channel, whole + 1) - at(channel, whole));
  }

  int cycles(double count) {
    return sampling.cycles(count);
  }

  double seconds(int sample) {
    return sample / sampling.perSecond();
  }

  /** How many samples {@link #phasor} reads. */
  int span() {
    return sampling.perCycle() + lag();
  }

  /**
   * The RMS phasor of the 1⅛ cycles from a sample on, without their decaying offset. At nominal
   * frequency it stands still.
   */
  Complex phasor(int channel, int from) {
    double[] values = channels[channel];
    int lag = lag();
    int to = from + span();
    if (from < 0 || to > values.length) {
      return new Complex(Double.NaN, Double.NaN);
    }
    double re = 0;
    double im = 0;
    for (int n = from + lag, at = n % turns.length; n < to; n++) {
      double y = values[n] - offsetDecay * values[n - lag];
      re += y * turns[at].re();
      im += y * turns[at].im();
      at = at + 1 == turns.length ? 0 : at + 1;
    }
    return new Complex(re, im).times(gain);
  }

  /** The same for the three phases of {@link #AMPS} or {@link #VOLTS}. */
  public Triple phasors(int quantity, int from) {
    return triple(phase -> phasor(quantity + phase, from));
  }

  Triple triple(IntFunction<Complex> ofPhase) {
    return new Triple(
        ofPhase.apply(0), ofPhase.apply(1), ofPhase.apply(2), sampling.rotation() == Rotation.ACB);
  }

  /** Half the range of the known values from one sample up to another; 0 if there are none. */
  double amplitude(int channel, int from, int to) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int n = from; n < to; n++) {
      double value = at(channel, n);
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    return Math.max(0, (high - low) / 2);
  }

  /** The largest of the three phases of {@link #AMPS} or {@link #VOLTS}. */
  public double largestAmplitude(int quantity, int from, int to) {
    return Math.max(
        amplitude(quantity, from, to),
        Math.max(amplitude(quantity + 1, from, to), amplitude(quantity + 2, from, to)));
  }

  /** The currents if there are any, and else the voltages. */
  int leading() {
    return has(AMPS) ? AMPS : VOLTS;
  }

  boolean known(int sample) {
    int first = leading();
    return Double.isFinite(at(first, sample) + at(first + 1, sample) + at(first + 2, sample));
  }

  /** The first sample from this one on that is missing, or the limit. */
  int knownUntil(int from, int limit) {
    int n = from;
    while (n < limit && known(n)) {
      n++;
    }
    return n;
  }

  /** The frequency over three cycles from a sample on; NaN unless a steady wave shows it. */
  double hertz(int from) {
    int perCycle = sampling.perCycle();
    for (int quantity : new int[] {VOLTS, AMPS}) {
      Triple start = phasors(quantity, from);
      Triple end = phasors(quantity, from + 2 * perCycle - lag());
      Complex first = start.sequence(1);
      Complex second = phasors(quantity, from + perCycle).sequence(1);
      Complex third = end.sequence(1);
      double early = second.over(first).radians() / perCycle;
      double late = third.over(second).radians() / (perCycle - lag());
      boolean steady =
          Math.abs(third.abs() / first.abs() - 1) < STEADY_SIZE
              && Math.abs(late - early) * perCycle < STEADY_RADIANS
              && Math.abs(end.unbalance() - start.unbalance()) < STEADY_UNBALANCE;
      if (steady && first.abs() > 0.3 * largestAmplitude(quantity, from, from + perCycle)) {
        return sampling.nominalHertz() + (early + late) / 2 * sampling.perSecond() / (2 * Math.PI);
      }
    }
    return Double.NaN;
  }

  private int lag() {
    return sampling.perCycle() / 8;
  }
}
