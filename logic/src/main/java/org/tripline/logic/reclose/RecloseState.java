package org.tripline.logic.reclose;

/** Where an auto-reclose is in its cycle. */
public enum RecloseState {
  READY(1),
  DEAD_TIME(2),
  /** The reclaim time has just passed with no trip. */
  SUCCESSFUL(3),
  RECLAIM(4),
  LOCKOUT(10),
  NOT_READY(12);

  private final int code;

  RecloseState(int code) {
    this.code = code;
  }

  /** Its number in AutoRecSt of IEC 61850-7-4. */
  public int code() {
    return code;
  }

  public boolean hasObstacle() {
    return this == LOCKOUT || this == NOT_READY;
  }
}
