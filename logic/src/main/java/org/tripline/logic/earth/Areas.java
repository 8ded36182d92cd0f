package org.tripline.logic.earth;

import java.util.Arrays;
import org.tripline.logic.earth.EarthSettings.Relay;
import org.tripline.logic.earth.EarthSettings.Role;

/**
 * Finds where fault current leaves the feeder just now. A relay's area reaches to the next relays
 * that can be used, and takes the current I that enters it less those that leave. A sound area is a
 * capacitor, I = C·dv0/dt, in a fault, a strike and a ring-down alike. So, whatever C is:
 *
 * <pre>
 * faulted  max(I_active, I_inductive) &gt; pickup + the errors of its relays,  and the infeed agrees
 * </pre>
 */
final class Areas {
  static final int NONE = -1;
  static final int INFEED = 0;

  /** Of the pickup: enough to bear out what another measurement has shown. */
  private static final double AGREEING_SHARE = 0.3;

  /** Beside a fault's current, so little may come of the drop that it causes along the feeder. */
  private static final double RIVAL_SHARE = 0.3;

  /** The rest may go to the losses of the feeder's own sound sections, or to the CTs' errors. */
  private static final double INFEED_SHARE_OF_ACTIVE = 0.5;

  private static final double TAKEN_OF_LIMIT = 3;
  private static final double PLAIN_OF_LOAD_ERROR = 30;

  private final Relay[] relays;
  private final Residual[] residuals;
  private final double pickupAmps;

  /** By relay: the usable relay in whose area it lies, or at whose area's end; or none. */
  private final int[] above;

  private final double[] activeAmps;
  private final double[] inductiveAmps;
  private final double[] errorAmps;
  private final double[] loadErrorAmps;
  private final int[] lostHeads;
  private final int[] lostHead;

  Areas(EarthSettings settings, Residual[] residuals) {
    relays = settings.relays().toArray(Relay[]::new);
    this.residuals = residuals;
    pickupAmps = settings.pickupAmps();
    above = new int[relays.length];
    activeAmps = new double[relays.length];
    inductiveAmps = new double[relays.length];
    errorAmps = new double[relays.length];
    loadErrorAmps = new double[relays.length];
    lostHeads = new int[relays.length];
    lostHead = new int[relays.length];
  }

  /** Returns the relay whose area is faulted, or none. */
  int locate(NeutralVoltage neutral) {
    sum(neutral);
    double strongestAmps = 0;
    for (int area = 1; area < relays.length; area++) {
      strongestAmps = Math.max(strongestAmps, isFaulted(area) ? forwardAmps(area) : 0);
    }
    int rivals = 0;
    int rival = NONE;
    int mostActive = NONE;
    for (int area = 1; area < relays.length; area++) {
      if (isFaulted(area) && forwardAmps(area) >= RIVAL_SHARE * strongestAmps) {
        rivals++;
        rival = area;
        if (activeAmps[area] > Math.max(limitAmps(area), RIVAL_SHARE * strongestAmps)
            && (mostActive == NONE || activeAmps[area] > activeAmps[mostActive])) {
          mostActive = area;
        }
      }
    }
    if (isFaulted(INFEED)
        && residuals[INFEED].forwardAmps() > pickupAmps + residuals[INFEED].errorAmps
        && RIVAL_SHARE * Math.min(forwardAmps(INFEED), residuals[INFEED].forwardAmps())
            > strongestAmps) {
      return INFEED;
    }
    // Of two faults one gives power. A sound area behind reversed CTs gives none.
    return !infeedAgrees() ? NONE : rivals == 1 ? rival : mostActive;
  }

  private void sum(NeutralVoltage neutral) {
    Arrays.fill(lostHeads, 0);
    for (int relay = 0; relay < relays.length; relay++) {
      int parent = relays[relay].parent();
      int area = parent == NONE || residuals[parent].isUsable() ? parent : above[parent];
      above[relay] = area;
      Residual own = residuals[relay];
      if (own.isUsable()) {
        own.measure(neutral);
        activeAmps[relay] = own.activeAmps;
        inductiveAmps[relay] = own.inductiveAmps;
        errorAmps[relay] = own.errorAmps;
        loadErrorAmps[relay] = own.loadErrorAmps;
        if (area != NONE) {
          activeAmps[area] -= own.activeAmps;
          inductiveAmps[area] -= own.inductiveAmps;
          errorAmps[area] += own.errorAmps;
          loadErrorAmps[area] += own.loadErrorAmps;
        }
      } else if (area != NONE && relays[relay].role() == Role.HEAD) {
        lostHeads[area]++;
        lostHead[area] = relay;
      }
    }
    for (int area = 0; area < relays.length; area++) {
      if (residuals[area].isUsable()) {
        errorAmps[area] += neutral.errorShare() * Math.abs(inductiveAmps[area]);
      }
    }
  }

  /** It abstains if it is lost, or if nothing behind it has a way to earth. */
  private boolean infeedAgrees() {
    Residual infeed = residuals[INFEED];
    return !infeed.isUsable()
        || infeed.forwardAmps() + infeed.loadErrorAmps > AGREEING_SHARE * pickupAmps
        || isInfeedIdle();
  }

  /**
   * Whether the infeed shows an area's fault current too, with no allowance for its errors. In a
   * fault in the grid it does not, whatever a reversed, skewed or saturated CT makes of one area.
   */
  boolean isBorneOut(int area) {
    Residual infeed = residuals[INFEED];
    if (area == INFEED || !infeed.isUsable()) {
      return true;
    }
    return (activeAmps[area] > limitAmps(area)
            && infeed.activeAmps > INFEED_SHARE_OF_ACTIVE * activeAmps[area])
        || (inductiveAmps[area] > limitAmps(area)
            && (infeed.inductiveAmps > AGREEING_SHARE * pickupAmps || isInfeedIdle()));
  }

  private boolean isInfeedIdle() {
    return Trace.rms(residuals[INFEED].amps) < pickupAmps + residuals[INFEED].loadErrorAmps;
  }

  private boolean isFaulted(int area) {
    return forwardAmps(area) > limitAmps(area);
  }

  /**
   * Whether an area may still be faulted, if the change of load hides it or it is faint. One that
   * has been switched off is not.
   */
  boolean mayBeFaulted(int area) {
    double angleErrorAmps = errorAmps[area] - loadErrorAmps[area];
    return forwardAmps(area) + loadErrorAmps[area] > pickupAmps / 2 + angleErrorAmps
        && residuals[area].wholeAmps() > pickupAmps / 2;
  }

  /** As no sound area does, but one half of a cross-country fault. */
  boolean anyTakesPower() {
    boolean takes = false;
    for (int area = 1; area < relays.length; area++) {
      takes |= residuals[area].isUsable() && -activeAmps[area] > TAKEN_OF_LIMIT * limitAmps(area);
    }
    return takes;
  }

  /** Whether an area's current is far more than anything that switching its load could leave. */
  boolean isPlain(int area) {
    return forwardAmps(area) > PLAIN_OF_LOAD_ERROR * loadErrorAmps[area];
  }

  /** NaN for a relay that cannot be used. */
  double forwardAmps(int area) {
    return residuals[area].isUsable()
        ? Math.max(activeAmps[area], inductiveAmps[area])
        : Double.NaN;
  }

  double limitAmps(int area) {
    return pickupAmps + errorAmps[area];
  }

  /** The current into an area at one point. */
  double amps(int area, int point) {
    double amps = residuals[area].amps[point];
    for (int relay = area + 1; relay < relays.length; relay++) {
      amps -=
          above[relay] == area && residuals[relay].isUsable() ? residuals[relay].amps[point] : 0;
    }
    return amps;
  }

  /**
   * The head of an area's section, or the infeed for the busbar. A far bus counts to its section.
   */
  int placeOf(int area) {
    if (relays[area].role() != Role.TAIL) {
      return area;
    }
    return lostHeads[area] == 1 ? lostHead[area] : relays[area].parent();
  }

  /** Whether the area takes in a further section, whose relay cannot be used. */
  boolean isWidened(int area) {
    return lostHeads[area] > 0;
  }
}
