package org.tripline.logic.busbar;

/**
 * One sample of one phase of a zone. With i the currents into it, and Δi their change in a cycle:
 *
 * <pre>
 * d = Σ i      r = Σ |i|      Δd = Σ Δi      Δr = Σ |Δi|
 * </pre>
 *
 * A bay that may or may not belong to the zone counts only as far as it lessens d.
 */
final class Sums {
  /** A current that falls under this share of what it was may be an open CT's. */
  private static final double FALLEN_SHARE = 0.25;

  /** The peak of 1.5 times a CT's rating. No load is larger. */
  private static final double OVERLOAD_OF_RATED = 1.5 * Math.sqrt(2);

  private static final double OFFSET_OF_RATED = 0.07;

  /** NaN if it cannot be known. */
  double differential;

  double restraint;
  double differentialChange;
  double restraintChange;

  /** What the load currents that have just vanished would add to d. */
  double vanished;

  /** What the bays in doubt have taken off d. */
  double explained;

  boolean overloaded;

  void take(BayCurrents currents, int phase, Members members) {
    int doubtful = members.doubtful;
    int outOf = members.outOf;
    int certain = members.bays & ~doubtful;
    double[] now = currents.now;
    double[] cycleAgo = currents.cycleAgo;
    double[] ratedAmps = currents.ratedAmps;
    double d = 0;
    double r = 0;
    double dChange = 0;
    double rChange = 0;
    vanished = 0;
    overloaded = false;
    for (int left = certain; left != 0; left &= left - 1) {
      int bay = Integer.numberOfTrailingZeros(left);
      double sign = Bits.has(outOf, bay) ? -1 : 1;
      double i = sign * now[3 * bay + phase];
      double before = sign * cycleAgo[3 * bay + phase];
      double mostLoad = OVERLOAD_OF_RATED * ratedAmps[bay];
      d += i;
      r += Math.abs(i);
      dChange += i - before;
      rChange += Math.abs(i - before);
      overloaded |= Math.abs(i) > mostLoad;
      if (Math.abs(i) < FALLEN_SHARE * Math.abs(before) && Math.abs(before) < mostLoad) {
        vanished += before - i;
      }
    }
    differential = d;
    restraint = r;
    differentialChange = dChange;
    restraintChange = rChange;
    for (int left = doubtful; left != 0; left &= left - 1) {
      int bay = Integer.numberOfTrailingZeros(left);
      allowFor(currents, bay, phase, Bits.has(outOf, bay) ? -1 : 1);
    }
    explained = d - differential;
    for (int left = currents.overRange[phase] & members.bays; left != 0; left &= left - 1) {
      int bay = Integer.numberOfTrailingZeros(left);
      // What was clipped off a current that opposes the sum could be all of that sum.
      if ((Bits.has(outOf, bay) ? -d : d) * now[3 * bay + phase] <= 0) {
        differential = Double.NaN;
      }
    }
  }

  /** Whether no bay's current has a direct part that could go on building flux in its CT. */
  static boolean areFreeOfOffset(BayCurrents currents, int phase, Members members) {
    boolean free = true;
    for (int left = members.bays; left != 0; left &= left - 1) {
      int bay = Integer.numberOfTrailingZeros(left);
      free &=
          Math.abs(currents.offsetAmps(3 * bay + phase))
              < OFFSET_OF_RATED * currents.ratedAmps[bay];
    }
    return free;
  }

  private void allowFor(BayCurrents currents, int bay, int phase, double sign) {
    double i = sign * currents.now[3 * bay + phase];
    double change = i - sign * currents.cycleAgo[3 * bay + phase];
    double part = opposing(differential, i);
    double partOfChange = opposing(differentialChange, change);
    differential += part;
    restraint += Math.abs(part);
    differentialChange += partOfChange;
    restraintChange += Math.abs(partOfChange);
  }

  /** As much of a current as brings a sum towards zero. It is NaN if the current is. */
  private static double opposing(double sum, double amps) {
    return sum * amps > 0 ? 0 : Math.copySign(Math.min(Math.abs(sum), Math.abs(amps)), amps);
  }
}
