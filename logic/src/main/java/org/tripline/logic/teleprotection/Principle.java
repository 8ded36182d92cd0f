package org.tripline.logic.teleprotection;

/** What the two ends of a line tell each other. */
public enum Principle {
  PERMISSIVE_OVERREACH,
  PERMISSIVE_UNDERREACH,
  BLOCKING
}
