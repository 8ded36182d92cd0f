package org.tripline.logic.line;

/** One instant at every end of a line. The caller fills it and reuses it. */
public final class LineInput {
  public static final int NO_END = -1;

  /** Index 3·end + phase; positive into the line; NaN if unknown. */
  public final double[] amps;

  /** Index 3·end + phase; NaN if unknown. */
  public final double[] volts;

  /**
   * As {@link #amps}: where two breakers feed an end, the current that passes from one to the other
   * without entering the line. It can saturate their CTs, so it must restrain.
   */
  public final double[] passingAmps;

  /** By end. */
  public final boolean[] reactorOut;

  /** Whether the sample follows the last one directly, and all ends took it by one clock. */
  public boolean aligned = true;

  /** How many samples one end's frames arrive after the other's. Only its changes matter. */
  public int lagSamples;

  /** Of three ends, one that is parted from its leg. The protection writes over its values. */
  public int isolatedEnd = NO_END;

  /** With two ends. */
  public LineInput() {
    this(2);
  }

  public LineInput(int ends) {
    amps = new double[3 * ends];
    volts = new double[3 * ends];
    passingAmps = new double[3 * ends];
    reactorOut = new boolean[ends];
  }
}
