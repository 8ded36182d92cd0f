package org.tripline.sv;

/** Reduces smpSynch and gmIdentity to one number that is equal where the clock provably is. */
public final class Clocks {
  static final long NONE = 0;
  static final long UNNAMED_LOCAL = 1;
  static final long GLOBAL = 2;

  private static final int FIRST_NAMED = 5;
  private static final int LAST_NAMED = 254;

  private Clocks() {}

  static long of(int smpSynch, long gmIdentity) {
    if (smpSynch == UNNAMED_LOCAL) {
      return gmIdentity >= 0 && gmIdentity <= LAST_NAMED ? UNNAMED_LOCAL : gmIdentity;
    }
    return smpSynch == GLOBAL || (smpSynch >= FIRST_NAMED && smpSynch <= LAST_NAMED)
        ? smpSynch
        : NONE;
  }

  /** Whether it stands for a grandmaster, and no smpSynch. */
  static boolean isGrandmaster(long clock) {
    return clock < 0 || clock > LAST_NAMED;
  }

  /** How far one sample count is ahead of another, across the wrap; negative if behind. */
  public static int ahead(int count, int other, int samplesPerSecond) {
    int difference = count - other;
    int half = samplesPerSecond / 2;
    return difference >= half
        ? difference - samplesPerSecond
        : difference < -half ? difference + samplesPerSecond : difference;
  }
}
