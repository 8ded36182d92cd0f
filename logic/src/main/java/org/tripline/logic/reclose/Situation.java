package org.tripline.logic.reclose;

import org.tripline.logic.trip.Poles;

/** All that an auto-reclose knows at one instant. The caller fills it and reuses it. */
public final class Situation {
  /** Another device's status. */
  public enum Contact {
    UNWIRED,
    UNKNOWN,
    OFF,
    ON
  }

  public final PoleStates poles;

  /** On while the breaker is closed. */
  public Contact position = Contact.UNWIRED;

  public Contact ready = Contact.UNWIRED;
  public Contact block = Contact.UNWIRED;

  /** Whether the mode lets commands out. */
  public boolean sends = true;

  /** Whether the sample in hand is the present, and not one that has waited through a stall. */
  public boolean fresh = true;

  /** The poles of the trip that stands. */
  public int tripPoles = Poles.NONE;

  /** What a trip since the last step has put in the way of any reclose. */
  public Obstacle barred = Obstacle.NONE;

  public boolean arcOut;
  public SynchronismCheck.Verdict across = SynchronismCheck.Verdict.UNKNOWN;

  public Situation(PoleStates poles) {
    this.poles = poles;
  }

  /** What the inputs say against closing. The ready input alone may yet come back. */
  Obstacle ofInputs() {
    if (block == Contact.ON) {
      return Obstacle.BLOCKED;
    } else if (block == Contact.UNKNOWN
        || ready == Contact.UNKNOWN
        || position == Contact.UNKNOWN) {
      return Obstacle.INPUT_UNKNOWN;
    }
    return ready == Contact.OFF ? Obstacle.BREAKER_NOT_READY : Obstacle.NONE;
  }

  public boolean blocked() {
    return block == Contact.ON || block == Contact.UNKNOWN;
  }
}
