package org.tripline.logic.reclose;

import java.util.Collection;
import java.util.List;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Element;

/** Which trips may be followed by a reclose: those that are fast, and sure to be of the line. */
public final class RecloseCauses {
  /** The codes that the settings may add. */
  public static final List<String> OPTIONAL = List.of("50", "67", "67N", "67Q");

  public static final Cause POLE_DISCREPANCY = new Cause(36, "52PD");

  private static final List<String> ALWAYS = List.of("21-1", "85", "85WI");
  private static final List<String> DELAYED =
      List.of("51", "21-1T", "21-2", "21-3", "21-4", "21-5");

  private RecloseCauses() {}

  /** Of a trip that had no delay of its own. */
  public static Obstacle obstacleAfter(Cause cause, Collection<String> added) {
    String code = cause.code();
    // A direct transfer trip shares its device number with teleprotection.
    if (cause.equals(Element.TRANSFER.cause())) {
      return Obstacle.TRANSFER_TRIP;
    } else if (code.startsWith("87") || ALWAYS.contains(code) || added.contains(code)) {
      return Obstacle.NONE;
    } else if (DELAYED.contains(code)) {
      return Obstacle.DELAYED_TRIP;
    }
    return code.equals("SOTF") ? Obstacle.SWITCH_ONTO_FAULT : Obstacle.OTHER_TRIP;
  }
}
