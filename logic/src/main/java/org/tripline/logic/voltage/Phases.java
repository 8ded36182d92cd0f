package org.tripline.logic.voltage;

/** How many phases must be beyond a pickup. */
public enum Phases {
  ANY,
  ALL
}
