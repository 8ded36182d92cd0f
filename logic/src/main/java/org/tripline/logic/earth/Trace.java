package org.tripline.logic.earth;

import org.tripline.logic.signal.Sampling;

/**
 * The last cycle of one wave, at about 16 points, in no order. A low-pass takes out the ringing of
 * a strike, at which a cable is no longer one capacitor. Every wave passes the same filter, so i =
 * C·dv/dt holds behind it as before it.
 */
final class Trace {
  private static final int POINTS_A_CYCLE = 16;

  /** Of each of three poles. */
  private static final double CORNER_OF_NOMINAL = 3;

  /** Less their mean, once {@link #centre}d. */
  final double[] values;

  /** The derivative over the nominal ω, likewise. */
  final double[] slopes;

  private final double share;
  private final double gain;
  private final double radiansASample;
  private double first;
  private double second;
  private double third;
  private double thirdBefore;
  private final double[] keptValues;
  private final double[] keptSlopes;

  Trace(Sampling sampling) {
    values = new double[points(sampling)];
    slopes = new double[values.length];
    keptValues = new double[values.length];
    keptSlopes = new double[values.length];
    radiansASample = 2 * Math.PI / sampling.perCycle();
    double rest = Math.exp(-CORNER_OF_NOMINAL * radiansASample);
    share = 1 - rest;
    gain = Math.pow(Math.sqrt(1 - 2 * rest * Math.cos(radiansASample) + rest * rest) / share, 3);
  }

  /** The samples from one point to the next. */
  static int stride(Sampling sampling) {
    return Math.max(1, sampling.perCycle() / POINTS_A_CYCLE);
  }

  static int points(Sampling sampling) {
    return Math.round((float) sampling.perCycle() / stride(sampling));
  }

  void push(double sample) {
    thirdBefore = third;
    first += share * (sample - first);
    second += share * (first - second);
    third += share * (second - third);
  }

  /** Takes a point midway between the last two samples, where their difference is the slope. */
  void keep(int point) {
    keptValues[point] = gain * (third + thirdBefore) / 2;
    keptSlopes[point] = gain * (third - thirdBefore) / radiansASample;
  }

  /** Renews the values. An offset, a coil's direct current and a trapped charge drop out. */
  void centre() {
    centre(keptValues, values);
  }

  void centreSlopes() {
    centre(keptSlopes, slopes);
  }

  private static void centre(double[] from, double[] to) {
    double sum = 0;
    for (double value : from) {
      sum += value;
    }
    double mean = sum / from.length;
    for (int point = 0; point < from.length; point++) {
      to[point] = from[point] - mean;
    }
  }

  /** The mean of the product. */
  static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int point = 0; point < one.length; point++) {
      sum += one[point] * other[point];
    }
    return sum / one.length;
  }

  static double rms(double[] wave) {
    return Math.sqrt(dot(wave, wave));
  }
}
