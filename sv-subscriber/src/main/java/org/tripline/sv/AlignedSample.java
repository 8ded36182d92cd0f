package org.tripline.sv;

import java.util.function.IntToDoubleFunction;

/** One instant of a group's inputs. It is reused, and valid only during the listener's call. */
public final class AlignedSample {
  final double[] values;
  final boolean[] overRange;
  boolean anyOverRange;
  int smpCnt;
  int lagSamples;
  int streams;
  IntToDoubleFunction delays = stream -> 0;
  boolean oneClock;
  boolean presentOnOneClock;
  boolean globalClock;
  boolean continuous;
  boolean clockRegained;

  /** That of all its streams, as in {@link Clocks}. */
  long clock;

  AlignedSample(int inputs) {
    values = new double[inputs];
    overRange = new boolean[inputs];
  }

  /** In primary units; NaN if it is missing, of bad quality or over-range. */
  public double value(int input) {
    return overRange(input) ? Double.NaN : values[input];
  }

  /** The same, but an over-range input gives the size that it has at least, with its sign. */
  public double atLeast(int input) {
    return values[input];
  }

  public boolean overRange(int input) {
    return anyOverRange && overRange[input];
  }

  public boolean anyOverRange() {
    return anyOverRange;
  }

  public int smpCnt() {
    return smpCnt;
  }

  /** Whether values from different streams may be compared. */
  public boolean oneClock() {
    return oneClock;
  }

  /** The same for the streams that have this sample, whichever others are missing. */
  public boolean presentOnOneClock() {
    return oneClock || presentOnOneClock;
  }

  /** Whether smpCnt 0 falls on the UTC second. */
  public boolean globalClock() {
    return globalClock;
  }

  /** Whether this sample directly follows the one before. */
  public boolean continuous() {
    return continuous;
  }

  /** Whether the first stream has just locked to a clock, at which its sampling may have jumped. */
  public boolean clockRegained() {
    return clockRegained;
  }

  /** By how many samples the other streams were behind the first, summed, when this came out. */
  public int lagSamples() {
    return lagSamples;
  }

  /** How many streams its group has. */
  public int streams() {
    return streams;
  }

  /** By how many samples one of those is behind the foremost just now; NaN if it is set aside. */
  public double delaySamples(int stream) {
    return delays.applyAsDouble(stream);
  }
}
