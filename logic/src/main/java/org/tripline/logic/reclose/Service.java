package org.tripline.logic.reclose;

import org.tripline.logic.reclose.Situation.Contact;
import org.tripline.logic.trip.Poles;

/**
 * Whether a breaker is in service, and since when. Its position says so, or failing that its
 * current or a live line. A live line alone may be fed from the other end, so it proves less.
 */
final class Service {
  /** Through a fault or a gap in the samples, for this long, it stays as it was. */
  private static final double GRACE_SECONDS = 0.25;

  /** After a start, a breaker that has never been seen open needs no longer than this. */
  private static final double FIRST_SECONDS = 0.05;

  private static final double RECENT_CURRENT_SECONDS = 0.05;

  /** Twice the slowest aided trip. A voltage that was lost sooner was not lost to this fault. */
  private static final double RECENT_VOLTAGE_SECONDS = 0.3;

  private double closedSeconds;
  private double provenSeconds;
  private double doubtSeconds;
  private double sinceCurrentSeconds = Double.POSITIVE_INFINITY;
  private double sinceLiveSeconds = Double.POSITIVE_INFINITY;
  private boolean seenOpen;

  void step(Situation now, double seconds) {
    PoleStates poles = now.poles;
    boolean carries = poles.carrying() != Poles.NONE;
    boolean live = poles.seesLine() ? poles.live() == Poles.ALL : now.across.lineLive();
    sinceCurrentSeconds = carries ? 0 : sinceCurrentSeconds + seconds;
    sinceLiveSeconds = live && !poles.fuseFailed() ? 0 : sinceLiveSeconds + seconds;

    boolean wired = now.position != Contact.UNWIRED;
    boolean known = poles.known() && now.position != Contact.UNKNOWN;
    boolean proven = wired ? now.position == Contact.ON : carries;
    if (now.tripPoles != Poles.NONE || now.position == Contact.OFF) {
      open();
    } else if (known && (proven || live) && (wired || !poles.unequal())) {
      doubtSeconds = 0;
      closedSeconds += seconds;
      provenSeconds = proven ? provenSeconds + seconds : 0;
    } else {
      doubtSeconds += seconds;
      if (closedSeconds > 0 ? doubtSeconds > GRACE_SECONDS : known) {
        open();
      }
    }
  }

  void open() {
    seenOpen = true;
    closedSeconds = 0;
    provenSeconds = 0;
  }

  boolean closed() {
    return closedSeconds > 0;
  }

  /** Whether a trip now would be of a new fault, and not of one that it was closed onto. */
  boolean settled(double reclaimSeconds) {
    return closedSeconds >= (seenOpen ? reclaimSeconds : FIRST_SECONDS);
  }

  /** After a reclaim time, which has shown the same. */
  void settle(double reclaimSeconds) {
    closedSeconds = closed() ? Math.max(closedSeconds, reclaimSeconds) : 0;
  }

  /** How long its position or its current has shown it closed. */
  double provenSeconds() {
    return provenSeconds;
  }

  boolean carriedLately() {
    return sinceCurrentSeconds < RECENT_CURRENT_SECONDS;
  }

  /** If not, no voltage may mean a blown fuse instead of a dead line. */
  boolean lineWasLive() {
    return sinceLiveSeconds < RECENT_VOLTAGE_SECONDS;
  }

  void restart() {
    open();
    seenOpen = false;
  }

  void takeOver(Service before) {
    closedSeconds = before.closedSeconds;
    provenSeconds = before.provenSeconds;
    doubtSeconds = before.doubtSeconds;
    seenOpen = before.seenOpen;
  }
}
