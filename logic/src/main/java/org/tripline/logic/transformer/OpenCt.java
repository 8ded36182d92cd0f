package org.tripline.logic.transformer;

import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Finds a CT circuit that is open or shorted under load. A phase of one winding reads little, and
 *
 * <ul>
 *   <li>it has just lost its current, which the differential shows and no other CT does; or
 *   <li>the other windings carry balanced load, and the lack of that phase explains I_d2.
 * </ul>
 *
 * It holds until load has passed through that winding in balance again for ten cycles.
 */
final class OpenCt {
  static final int NONE = -1;

  private static final double LEAST_PU = 0.06;
  private static final double MOST_PU = 2;

  /** A phase reads nothing under this share of what it should. */
  private static final double DEAD = 0.15;

  /** A short across a CT shares its current with the merging unit, which may keep this much. */
  private static final double SHUNTED = 0.4;

  private final Currents currents;

  /**
   * The currents' sizes, I_d and I_d2, at each of the last three cycles' ends; the oldest first.
   */
  private final double[][] earlier;

  private final Timer seen;
  private final Timer lasting;
  private final Timer mended;
  private int winding = NONE;
  private boolean suspected;

  OpenCt(Currents currents, Sampling sampling) {
    this.currents = currents;
    earlier = new double[3][currents.sizesPu.length + 4];
    seen = new Timer(sampling.cycles(0.5));
    lasting = new Timer(sampling.cycles(3));
    mended = new Timer(sampling.cycles(10));
  }

  /**
   * Call once a cycle. In secure mode a loss must be seen to last, so the load before it is kept.
   */
  void remember(boolean secure) {
    if (secure && suspected && winding == NONE) {
      return;
    }
    double[] newest = earlier[0];
    earlier[0] = earlier[1];
    earlier[1] = earlier[2];
    earlier[2] = newest;
    System.arraycopy(currents.sizesPu, 0, newest, 0, currents.sizesPu.length);
    System.arraycopy(currents.differentialPu, 0, newest, currents.sizesPu.length, 3);
    newest[newest.length - 1] = currents.negativeDifferentialPu;
  }

  /** In secure mode a CT may lose its current by saturating, so only what lasts is held. */
  void step(int samples, boolean secure) {
    int found = NONE;
    boolean sudden = false;
    if (Currents.largest(currents.largestPu) < MOST_PU) {
      for (int each = 0; each < currents.windings; each++) {
        boolean lost = hasJustLost(each);
        sudden |= lost;
        found = lost || lacksAPhase(each) ? each : found;
      }
    }
    suspected = found != NONE;
    seen.run(sudden && !secure, samples);
    lasting.run(suspected, samples);
    winding = seen.expired() || lasting.expired() ? found : winding;
    winding = mended.run(!suspected && winding != NONE && balances(), samples) ? NONE : winding;
  }

  private boolean hasJustLost(int suspect) {
    double[] before = earlier[0];
    double[] now = currents.sizesPu;
    double lost = 0;
    double otherChange = 0;
    for (int channel = 0; channel < now.length; channel++) {
      double rise = now[channel] - before[channel];
      if (channel / 3 != suspect) {
        otherChange = Math.max(otherChange, Math.abs(rise));
      } else if (now[channel] < SHUNTED * before[channel]) {
        lost = Math.max(lost, before[channel]);
      } else {
        // A test switch takes the phases one after another, so this one may be on its way down.
        otherChange = Math.max(otherChange, rise);
      }
    }
    double shown = 0;
    double unbalance = 0;
    for (int phase = 0; phase < 3; phase++) {
      shown =
          Math.max(shown, Math.abs(currents.differentialPu[phase] - before[now.length + phase]));
      unbalance = Math.max(unbalance, before[now.length + phase]);
    }
    // A tap's mismatch of the other sign can hide it in I_d, but not in I_d2.
    shown = Math.max(shown, 2 * (currents.negativeDifferentialPu - before[before.length - 1]));

    // It was load that was lost, and not what a fault outside or an inrush had left.
    return least(before, suspect) > 0.3 * lost
        && unbalance < 0.35 * Currents.largest(currents.largestPu)
        && lost > LEAST_PU
        && lost < MOST_PU
        && otherChange < 0.2 * lost
        && shown > 0.3 * lost;
  }

  private boolean lacksAPhase(int suspect) {
    double[] now = currents.sizesPu;
    double load = currents.largestPu[suspect];

    // One or two phases that are missing each leave a third of the load as negative sequence.
    boolean lacks =
        load > LEAST_PU
            && least(now, suspect) < DEAD * load
            && Math.abs(3 * currents.negativeDifferentialPu - load) < 0.4 * load;
    double supplied = 0;
    for (int other = 0; other < currents.windings; other++) {
      if (other != suspect) {
        lacks &= currents.negativePu[other] < 0.15 * load;
        supplied += currents.positivePu[other];
      }
    }
    return lacks && supplied > 0.7 * load;
  }

  /** A lightly loaded third winding is hardly missed in the balance, so it must show current. */
  private boolean balances() {
    double passing = currents.passingPu();
    return passing > LEAST_PU
        && least(currents.sizesPu, winding) > LEAST_PU / 2
        && Currents.largest(currents.differentialPu) < 0.3 * passing;
  }

  private static double least(double[] sizes, int winding) {
    return Math.min(sizes[3 * winding], Math.min(sizes[3 * winding + 1], sizes[3 * winding + 2]));
  }

  /** Whether it is found, or about to be. */
  boolean blocks() {
    return suspected || winding != NONE;
  }

  int winding() {
    return winding;
  }

  void takeOver(OpenCt before) {
    winding =
        winding == NONE && before.currents.windings == currents.windings ? before.winding : winding;
  }
}
