package org.tripline.gateway.function.directional;

import org.tripline.logic.trip.Cause;

/** The three kinds of directional stage. Their numbers never change. */
public enum Quantity {
  PHASE("directional_overcurrent", 31, "67", "Dir", 1, "largest phase current"),
  EARTH("directional_earth", 32, "67N", "DEF", 21, "residual current"),
  NEGATIVE("directional_negative", 33, "67Q", "DNeg", 41, "negative-sequence current");

  final String key;
  final String prefix;
  final int firstNumber;
  final String words;
  private final int causeNumber;
  private final String code;

  Quantity(String key, int causeNumber, String code, String prefix, int firstNumber, String words) {
    this.key = key;
    this.causeNumber = causeNumber;
    this.code = code;
    this.prefix = prefix;
    this.firstNumber = firstNumber;
    this.words = words;
  }

  Cause cause() {
    return new Cause(causeNumber, code);
  }

  public String code() {
    return code;
  }

  /** That of its settings. */
  public String key() {
    return key;
  }

  /**
   * The label of a signal of 67N or 67Q, declared if it has a forward stage: one of those has
   * started.
   */
  public String forward() {
    return code + " forward";
  }

  /** Likewise: half the pickup flows, and is not known to flow forward. */
  public String reverse() {
    return code + " not forward";
  }

  /** Likewise: its voltages have failed, so it cannot tell the direction. */
  public String blind() {
    return code + " blind";
  }
}
