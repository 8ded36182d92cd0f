package org.tripline.gateway.campaign;

import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.engine.Signal;
import org.tripline.gateway.engine.Tape;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.settings.Mode;

/** Tells a judge what one zone does at each sample, through reloads. */
final class ZoneWatch {
  final Judge judge;
  private final int number;
  private Zone acting;
  private long row;

  ZoneWatch(Protection protection, int number, Judge judge) {
    this.judge = judge;
    this.number = number;
    acting = protection.zones().get(number);
  }

  String title() {
    return acting.plan().title();
  }

  /** A zone whose mode is not on protects nothing, and counts as blocked. */
  void read(long nowNanos) {
    Tape tape = acting.tape();
    for (long end = tape.end(); row < end; row++) {
      judge.sample(
          !Signal.BLOCKED.isIn(tape.word(row, 0)) && acting.behaviour() == Mode.ON, nowNanos);
    }
  }

  /** Call it after each poll, which is when a new zone takes command. */
  void follow(Protection protection) {
    Zone newest = protection.zones().get(number);
    if (!newest.equals(acting) && newest.isInCommand()) {
      acting = newest;
      row = acting.tape().end();
    }
  }
}
