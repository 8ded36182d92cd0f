package org.tripline.logic.trip;

/** Sets of poles as bit masks: A is 1, B is 2 and C is 4. */
public final class Poles {
  public static final int NONE = 0;
  public static final int ALL = 7;

  private Poles() {}

  public static int of(int phase) {
    return 1 << phase;
  }

  public static String letters(int poles) {
    return ((poles & 1) == 0 ? "" : "A")
        + ((poles & 2) == 0 ? "" : "B")
        + ((poles & 4) == 0 ? "" : "C");
  }
}
