package org.tripline.logic.earth;

/** One instant of a feeder; NaN is unknown. The caller fills it and reuses it. */
public final class EarthInput {
  /** By relay and phase, positive away from the grid. */
  public final double[][] amps;

  /** By relay: 3·i0, in the same sense. */
  public final double[] residualAmps;

  public final double[] busVolts = new double[3];

  /** Whether the sample follows the last one directly, and all of it was taken by one clock. */
  public boolean aligned = true;

  public EarthInput(int relays) {
    amps = new double[relays][3];
    residualAmps = new double[relays];
  }
}
