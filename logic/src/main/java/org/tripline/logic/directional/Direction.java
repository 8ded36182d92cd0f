package org.tripline.logic.directional;

/** Where a fault lies, as one terminal sees it. Forward is the way that its CTs measure. */
enum Direction {
  FORWARD,
  REVERSE,
  UNKNOWN;

  /** By the angle between a current and what polarises it, given as their dot product. */
  static Direction of(double dot, double productOfSizes, double leastCosine) {
    double least = leastCosine * productOfSizes;
    return dot > least ? FORWARD : dot < -least ? REVERSE : UNKNOWN;
  }
}
