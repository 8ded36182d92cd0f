package org.tripline.logic.reclose;

import org.tripline.logic.reclose.Situation.Contact;
import org.tripline.logic.reclose.SynchronismCheck.Verdict;
import org.tripline.logic.trip.Poles;

/**
 * One shot's wait, from the end of the current to the close. Its whole condition is in {@link
 * #obstacle}.
 *
 * <pre>
 *              leader                                 follower
 * one pole     dead time, and the arc is out          the phase was dead, and is live again
 * three poles  dead time, and the line is dead        dead time; it was dead, and is in synchronism
 * </pre>
 *
 * A leader whose line the other end has made live closes as a follower does.
 */
final class DeadTime {
  /** Samples and a dead line are believed after this long. */
  private static final double STEADY_SECONDS = 0.1;

  // Of PoleStates.imbalance, which is about 1 while the phase is dead. Load on the other two
  // phases keeps it well above 0 at an open end: 35° between the sources gives nearly 0.8.
  private static final double FED_IMBALANCE = 0.85;
  private static final double UNFED_IMBALANCE = 0.8;

  /** The phasors show an interrupted current for a little over a cycle. */
  private static final double CURRENT_AGAIN_SECONDS = 0.06;

  private RecloseTimes times;
  private int poles;
  private double deadSeconds;
  private boolean trustsVt;
  private boolean wasLoaded;
  private double openSeconds;
  private double tripFreeSeconds;
  private double knownSeconds;
  private double unfedSeconds;
  private double fedSeconds;
  private double currentSeconds;
  private boolean wasUnfed;
  private boolean wasOpen;

  DeadTime(RecloseTimes times) {
    this.times = times;
  }

  void retime(RecloseTimes next) {
    times = next;
  }

  void begin(int openPoles, double seconds, boolean vtIsSound) {
    poles = openPoles;
    deadSeconds = seconds;
    trustsVt = vtIsSound;
    openSeconds = 0;
    tripFreeSeconds = 0;
    unfedSeconds = 0;
    fedSeconds = 0;
    currentSeconds = 0;
    wasUnfed = false;
    wasOpen = false;
    wasLoaded = false;
  }

  void step(Situation now, double seconds) {
    PoleStates states = now.poles;
    boolean tripping = now.tripPoles != Poles.NONE;
    boolean flows = (states.carrying() & poles) != 0;
    // A trip that was decided on waiting samples has left later than they say.
    openSeconds = tripping && (flows || !states.known() || !now.fresh) ? 0 : openSeconds + seconds;
    tripFreeSeconds = tripping ? 0 : tripFreeSeconds + seconds;
    currentSeconds = flows && !tripping ? currentSeconds + seconds : 0;
    knownSeconds = states.known() ? knownSeconds + seconds : 0;
    wasLoaded |= states.steadilyLoaded() && !flows;
    wasOpen |= now.position == Contact.OFF;

    boolean fed;
    boolean unfed;
    if (poles == Poles.ALL) {
      fed = now.across == Verdict.IN_SYNCHRONISM;
      unfed = now.across.lineDead();
    } else {
      fed = states.live() == Poles.ALL && states.imbalance() < FED_IMBALANCE;
      unfed = !fed && states.seesLine() && states.known() && states.imbalance() > UNFED_IMBALANCE;
    }
    fedSeconds = fed ? fedSeconds + seconds : 0;
    unfedSeconds = unfed && !flows ? unfedSeconds + seconds : 0;
    wasUnfed |= unfedSeconds >= STEADY_SECONDS;
  }

  /** {@link Obstacle#NONE} if the breaker may close now. */
  Obstacle obstacle(Situation now) {
    if (now.tripPoles != Poles.NONE) {
      return Obstacle.TRIP_STANDS;
    } else if (!now.fresh || knownSeconds < STEADY_SECONDS) {
      return Obstacle.NO_SAMPLES;
    } else if (now.ofInputs() != Obstacle.NONE) {
      return now.ofInputs();
    } else if ((now.poles.carrying() & poles) != 0) {
      return Obstacle.POSITION;
    }
    return poles == Poles.ALL ? ofThreePoles(now) : ofOnePole(now);
  }

  private Obstacle ofOnePole(Situation now) {
    PoleStates states = now.poles;
    int others = Poles.ALL & ~poles;
    if ((wasLoaded && (states.carrying() & others) != others)
        || (states.seesLine() && (states.live() & others) != others)) {
      return Obstacle.POSITION;
    } else if (!states.seesLine()) {
      double due = deadSeconds + (times.leader() ? 0 : times.followerSeconds());
      return openSeconds >= due ? Obstacle.NONE : Obstacle.LINE_NOT_DEAD;
    } else if (!wasUnfed) {
      return Obstacle.LINE_NOT_DEAD;
    } else if (fedSeconds >= times.followerSeconds()) {
      return Obstacle.NONE;
    } else if (!times.leader()) {
      return Obstacle.LINE_NOT_LIVE;
    } else if (times.checksArc()) {
      return now.arcOut && openSeconds >= deadSeconds ? Obstacle.NONE : Obstacle.FAULT_STAYS;
    }
    return openSeconds >= deadSeconds ? Obstacle.NONE : Obstacle.LINE_NOT_DEAD;
  }

  private Obstacle ofThreePoles(Situation now) {
    if (now.position == Contact.ON) {
      return Obstacle.POSITION;
    } else if (openSeconds < deadSeconds) {
      return Obstacle.LINE_NOT_DEAD;
    } else if (!times.checksLine()) {
      return Obstacle.NONE;
    } else if (now.across == Verdict.UNKNOWN) {
      return Obstacle.NO_SAMPLES;
    } else if (!wasUnfed) {
      return Obstacle.LINE_NOT_DEAD;
    } else if (fedSeconds >= times.followerSeconds()) {
      return Obstacle.NONE;
    }
    return switch (now.across) {
      case DEAD_LINE -> times.leader() ? ofDeadLine() : Obstacle.LINE_NOT_LIVE;
      case DEAD_BUS, BOTH_DEAD -> Obstacle.BUS_NOT_LIVE;
      case LINE_UNSETTLED -> times.leader() ? Obstacle.LINE_NOT_DEAD : Obstacle.LINE_NOT_LIVE;
      case LINE_LIVE -> Obstacle.LINE_NOT_DEAD;
      case IN_SYNCHRONISM, OUT_OF_SYNCHRONISM, UNKNOWN -> Obstacle.NO_SYNCHRONISM;
    };
  }

  private Obstacle ofDeadLine() {
    if (!trustsVt) {
      return Obstacle.VT_DOUBT;
    }
    return unfedSeconds >= STEADY_SECONDS ? Obstacle.NONE : Obstacle.LINE_NOT_DEAD;
  }

  /** Whether it is time to give up, with this still in the way. */
  boolean isOver(Obstacle obstacle) {
    if (poles == Poles.ALL) {
      return openSeconds >= deadSeconds + times.waitSeconds();
    }
    // A line that has just become live needs only the follower's delay more.
    return obstacle == Obstacle.FAULT_STAYS
        && openSeconds >= times.longestArcSeconds()
        && fedSeconds == 0;
  }

  /** Whether something else has closed the breaker. */
  boolean closedByOthers(Situation now) {
    return currentSeconds >= CURRENT_AGAIN_SECONDS
        || (wasOpen && now.position == Contact.ON && now.tripPoles == Poles.NONE);
  }

  /** Whether a new trip is only the opened line's ringing, and so part of the last one. */
  boolean justTripped() {
    return tripFreeSeconds < STEADY_SECONDS;
  }

  int poles() {
    return poles;
  }
}
