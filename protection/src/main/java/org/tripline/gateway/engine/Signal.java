package org.tripline.gateway.engine;

import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Signals;
import org.tripline.logic.trip.Poles;

/**
 * The signals that have a fixed bit in a zone's or a terminal's word. {@link SignalMap} places all
 * others.
 */
@SuppressWarnings("EnumOrdinal") // words never leave the process
public enum Signal {
  // The first five stand where Element has them.
  TIME_DOMAIN("87LT"),
  PHASE("87LP"),
  NEGATIVE_SEQUENCE("87LQ"),
  ZERO_SEQUENCE("87LG"),
  PHASE_COMPARISON("87PC"),
  START("start"),
  SECURE("secure"),
  BLOCKED("blocked"),
  TRIP_A("trip A"),
  TRIP_B("trip B"),
  TRIP_C("trip C"),
  FAILURE("50BF"),
  FORWARD("forward"),
  BLOCKING("blocking"),
  /** Only a busbar or a transformer has asked for the trip. It is no channel of a record. */
  LENT("lent");

  private final String label;

  Signal(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  public boolean isIn(int word) {
    return (word >> ordinal() & 1) != 0;
  }

  /** Its place among a zone's signals, for a terminal or for {@link Declaration#ZONE}. */
  public int bitAt(int terminal) {
    return Integer.SIZE * (1 + terminal) + ordinal();
  }

  /** The poles that a terminal's word shows as tripped. */
  static int polesIn(int word) {
    return word >> TRIP_A.ordinal() & Poles.ALL;
  }

  static void setBreaker(Signals signals, int terminal, int poles, boolean failed) {
    signals.setAll(TRIP_A.bitAt(terminal), 0b1111, poles | (failed ? 0b1000 : 0));
  }
}
