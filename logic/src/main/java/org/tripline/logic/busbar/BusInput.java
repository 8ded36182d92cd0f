package org.tripline.logic.busbar;

/** One instant at a busbar. The caller fills it and reuses it. Masks have a bit for each bay. */
public final class BusInput {
  /** Indexed 3·bay + phase; NaN if unknown. */
  public final double[] amps;

  /** By phase: the bays whose current is larger than it reads. */
  public final int[] overRange = new int[3];

  /** By bay: the sections whose disconnector says closed, and those whose says open. */
  public final int[] closed;

  public final int[] open;

  /** The breakers that say open. */
  public int breakersOpen;

  public int breakersFailed;

  /** The bays whose breakers are not tripped, and whose failures are not heeded. */
  public int outOfService;

  /** Those of them that say they are still switched in. */
  public int stillClosed;

  /** Those of which it is not known whether they are in service. */
  public int perhapsOutOfService;

  public boolean blocked;

  /**
   * Whether the streams are not trusted to be of one instant, which then explains any unbalance.
   */
  public boolean perhapsSkewed;

  public BusInput(int bays) {
    amps = new double[3 * bays];
    closed = new int[bays];
    open = new int[bays];
  }

  /** The bays whose merging units count for nothing, and which carry no current. */
  public int ignored() {
    return outOfService & ~stillClosed;
  }

  /** The bays whose current may be the busbar's, or a test set's. */
  int unsure() {
    return perhapsOutOfService | stillClosed;
  }
}
