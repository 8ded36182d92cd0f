package org.tripline.logic.reclose;

/** What keeps a breaker from being reclosed. SCADA knows the numbers, so they never change. */
public enum Obstacle {
  NONE(0, ""),
  NO_SHOT_LEFT(1, "it tripped again, and no shot is left"),
  FAULT_STAYS(2, "the open pole's voltage did not show the arc to be out"),
  NO_THREE_POLE_SHOT(3, "the trip was three-pole, and no three-pole shot is set"),
  EVOLVING_FAULT(4, "the fault spread to another phase"),
  DELAYED_TRIP(5, "the trip was a delayed one"),
  TRANSFER_TRIP(6, "the trip came from another device or zone"),
  SWITCH_ONTO_FAULT(7, "it was switched onto a fault"),
  BREAKER_FAILURE(8, "this breaker or the far end's failed"),
  OTHER_TRIP(9, "the trip was by a function that starts no reclose"),
  TRIP_STANDS(10, "the trip did not reset"),
  BLOCKED(11, "its block input is on"),
  BREAKER_NOT_READY(12, "the breaker's ready input is off"),
  INPUT_UNKNOWN(13, "its block, ready or position input is unknown"),
  NO_SAMPLES(14, "samples were missing, invalid or late"),
  NOT_IN_SERVICE(15, "the breaker has not been seen closed for long enough"),
  POSITION(16, "the breaker's poles are not where the trip should have left them"),
  LINE_NOT_DEAD(17, "the line was not seen to be dead"),
  LINE_NOT_LIVE(18, "the other end did not make the line live"),
  BUS_NOT_LIVE(19, "the busbar is not live"),
  NO_SYNCHRONISM(20, "the line and the busbar are not in synchronism"),
  VT_DOUBT(21, "the line's VT showed no sound voltage before the fault"),
  NOT_CLOSED(22, "the breaker did not close, or was opened again"),
  POLE_DISCREPANCY(23, "one pole stayed open"),
  MODE(24, "the mode has changed, or lets no command out"),
  RELOAD(25, "its settings were changed during the dead time"),
  COMMAND(26, "the breaker was opened by a command");

  private final int code;
  private final String text;

  Obstacle(int code, String text) {
    this.code = code;
    this.text = text;
  }

  public int code() {
    return code;
  }

  public String text() {
    return text;
  }
}
