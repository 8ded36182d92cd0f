package org.tripline.gateway.function.control;

/** Why a command to a breaker is refused or fails. SCADA knows the codes, so they never change. */
public enum Hindrance {
  NONE(0, 25, "done"),
  DISABLED(1, 1, "controls are off in the settings"),
  BLOCKED_BY_MODE(2, 8, "the mode is off, or its Test flag does not fit the mode"),
  OUTPUT_BLOCKED(3, 8, "it passed every check, but a blocked mode lets no command out"),
  SIMULATION(4, 8, "Sim is on outside a test mode, so the checks may rest on a test set's frames"),
  LOCAL(5, 2, "the breaker is under local control, or that input is unknown"),
  INTERLOCKED(6, 10, "its interlock does not release it"),
  INTERLOCK_UNKNOWN(7, 10, "its interlock is unknown"),
  BREAKER_NOT_READY(8, 9, "the breaker's ready input is off or unknown"),
  POSITION_UNKNOWN(9, 4, "the breaker is in travel, or its position is unknown"),
  POSITION_REACHED(10, 5, "the breaker is in that position already"),
  TRIP(11, 17, "a trip stands, or has come since the select"),
  BREAKER_FAILURE(12, 9, "a breaker of this zone has failed"),
  RECLOSING(13, 12, "a reclose cycle is under way"),
  NO_SYNCHRONISM(14, 11, "the two sides are not in synchronism"),
  DEAD_SIDE(15, 11, "a side is not live, and the settings allow no close onto what it shows"),
  VOLTAGES_UNKNOWN(16, 11, "the voltages are missing, invalid or not yet steady"),
  NO_MOVEMENT(17, 16, "the breaker did not move in time"),
  NOT_SELECTED(18, 18, "it was not selected first, or the selection has run out"),
  ALREADY_SELECTED(19, 19, "another client has selected it"),
  LOCKED_BY_OTHER(20, 27, "the selection is another client's"),
  INCONSISTENT(21, 26, "it differs from its select, or is neither an open nor a close"),
  BUSY(22, 12, "a command to this breaker is under way"),
  TOO_FAST(23, 12, "too many commands came in a second"),
  STALE(24, 16, "its time tag is invalid, or too far from the present"),
  CANCELLED(25, 15, "its client cancelled it"),
  CLIENT_GONE(26, 23, "its client has gone"),
  STALLED(27, 13, "the gateway was held up"),
  MODE_CHANGED(28, 8, "the mode or Sim has changed since the select"),
  RELOAD(29, 6, "the settings are being reloaded"),
  ANOTHER_MOVES(
      30, 14, "another breaker has been told to move, which its interlock cannot see yet");

  private final int code;
  private final int addCause;
  private final String text;

  Hindrance(int code, int addCause, String text) {
    this.code = code;
    this.addCause = addCause;
    this.text = text;
  }

  /** Its number in CmdRsn. They count from 0 with no gap. */
  public int code() {
    return code;
  }

  /** Its AddCause in IEC 61850-7-2. */
  public int addCause() {
    return addCause;
  }

  public String text() {
    return text;
  }
}
