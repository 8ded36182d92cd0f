package org.tripline.logic.earth;

import org.tripline.logic.earth.EarthSettings.Relay;
import org.tripline.logic.earth.EarthSettings.Role;
import org.tripline.logic.signal.Phasor;

/**
 * Finds reversed CTs from the load, since through them a sound section looks faulted. Power cannot
 * come out of a section with only load beyond it, and what enters at a head leaves by its tail.
 */
final class Polarities {
  /** In a row, to change a verdict. A motor that runs down feeds back for less. */
  private static final int LOOKS = 2;

  /** Of the angle from the voltage, or between the ends: beyond 120°. */
  private static final double REVERSED_COSINE = -0.5;

  private final Relay[] relays;
  private final Residual[] residuals;
  private final int[] contraryLooks;
  private final boolean[] proved;
  private final double leastSiemens;

  Polarities(EarthSettings settings, Residual[] residuals) {
    relays = settings.relays().toArray(Relay[]::new);
    this.residuals = residuals;
    contraryLooks = new int[relays.length];
    proved = new boolean[relays.length];
    leastSiemens = settings.leastLoadAmps() / settings.phaseVolts();
  }

  /** If every load seems to give power, the voltages are as likely to be the reversed ones. */
  boolean doubtsVoltages() {
    boolean anyReversed = false;
    for (int relay = 1; relay < relays.length; relay++) {
      if (proved[relay]) {
        return false;
      }
      anyReversed |= relays[relay].onlyLoad() && residuals[relay].reversed;
    }
    return anyReversed;
  }

  /** Call it after a look at the healthy network. Too light a load changes no verdict. */
  void judge() {
    for (int relay = 1; relay < relays.length; relay++) {
      Residual own = residuals[relay];
      Residual parent = residuals[relays[relay].parent()];
      boolean tail = relays[relay].role() == Role.TAIL;
      Phasor load = own.load;
      if (load.abs() < leastSiemens
          || (tail ? parent.load.abs() < leastSiemens : !relays[relay].onlyLoad())) {
        contraryLooks[relay] = 0;
        continue;
      }
      double cosine = (tail ? load.dot(parent.load) / parent.load.abs() : load.re()) / load.abs();
      boolean reversed = cosine < REVERSED_COSINE;
      proved[relay] = !tail && !reversed;
      contraryLooks[relay] = reversed == own.reversed ? 0 : contraryLooks[relay] + 1;
      if (contraryLooks[relay] >= LOOKS) {
        own.reversed = reversed;
        // Either end may be the wrong one.
        parent.reversed = tail ? reversed : parent.reversed;
      }
    }
  }
}
