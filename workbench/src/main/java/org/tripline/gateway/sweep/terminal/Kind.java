package org.tripline.gateway.sweep.terminal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/** The kinds of event that a line terminal is tried on. */
public enum Kind {
  /** On the line, of any type, through up to 2 Ω. */
  SOLID(22),
  /** On the line, from one phase to earth. Distance need not see it. */
  RESISTIVE(6),
  /** On or past the far bus. It is behind the other end, which is judged too. */
  BEYOND(20),
  BEHIND(10),
  CLOSE_ONTO_FAULT(5),
  ENERGISE(4),
  FUSE(5),
  SWING(4),
  POLE_SLIP(4),
  /** This and the next two are on the line, with auto-reclose set. */
  TRANSIENT(10),
  PERMANENT(6),
  /** One phase to earth, and a second in the dead time. */
  EVOLVING(4);

  private static final List<Kind> BY_SHARE =
      Arrays.stream(values())
          .flatMap(kind -> Collections.nCopies(kind.percent, kind).stream())
          .toList();

  private final int percent;

  Kind(int percent) {
    this.percent = percent;
  }

  static Kind draw(SplittableRandom random) {
    return BY_SHARE.get(random.nextInt(BY_SHARE.size()));
  }

  public boolean recloses() {
    return this == TRANSIENT || this == PERMANENT || this == EVOLVING;
  }

  /** Whether one end is meant to charge the line alone. */
  boolean switches() {
    return recloses() || this == CLOSE_ONTO_FAULT || this == ENERGISE;
  }
}
