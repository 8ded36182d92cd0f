package org.tripline.logic.feeder;

import java.util.Arrays;

/** One instant of a feeder, as this gateway knows it. The caller fills it and reuses it. */
public final class FeederInput {
  /** By relay and phase, positive away from the grid; NaN if unknown. Only local ones are read. */
  public final double[][] amps;

  /** At the infeed's bus; read only if they are the reference. */
  public final double[] busVolts = new double[3];

  /** By relay of another gateway: whether it last reported a block. */
  public final boolean[] peerBlocking;

  /** By relay of another gateway: how old that report is; infinite if it cannot be trusted. */
  public final double[] peerAgeSamples;

  /** Whether a relay of another gateway sees a forward fault. */
  public boolean peerForward;

  /** The reference from the gateway that has the infeed, referred to smpCnt; NaN if none. */
  public double peerReferenceRadians = Double.NaN;

  public int peerReferenceAgeSamples;
  public int smpCnt;

  /** Whether the sample follows the last one directly, and all of it was taken by one clock. */
  public boolean aligned = true;

  public FeederInput(int relays) {
    amps = new double[relays][3];
    peerBlocking = new boolean[relays];
    peerAgeSamples = new double[relays];
    Arrays.fill(peerAgeSamples, Double.POSITIVE_INFINITY);
  }
}
