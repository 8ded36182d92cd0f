package org.tripline.logic.reclose;

import org.tripline.logic.reclose.Situation.Contact;
import org.tripline.logic.trip.Poles;

/**
 * The auto-reclose (79) of one breaker, with its pole discrepancy (52PD).
 *
 * <pre>
 * not ready → ready → dead time → reclaim → successful → ready
 *                         ↑ next shot ┘
 * any trip that cannot be followed by a close → lockout → closed by hand, for the reclaim time → ready
 * </pre>
 *
 * Only a new trip of a breaker that was ready leads to a close. Times are those of the samples, so
 * a stall shortens none. It belongs to one thread and never allocates.
 */
public final class Recloser {
  /** With no samples for longer, too much may have happened unseen. */
  public static final double LONGEST_BLIND_SECONDS = 0.25;

  /** By then a breaker has closed, and has said so. */
  private static final double CLOSING_SECONDS = 1;

  private RecloseTimes times;
  private RecloseTimes wantedTimes;

  private final Service service = new Service();
  private final DeadTime dead;
  private RecloseState state = RecloseState.NOT_READY;
  private Obstacle obstacle = Obstacle.NOT_IN_SERVICE;
  private double stateSeconds;
  private double blindSeconds;
  private double unequalSeconds;
  private int shot;
  private boolean lastShot;
  private int tripPoles;
  private boolean wasClosed;
  private boolean trustsVt;

  /** Whether a single-pole trip or a failed close has left the poles unequal. */
  private boolean poleLeftOpen;

  /** The poles that were waiting open when the standing trip came. */
  private int waitingPoles;

  public Recloser(RecloseTimes times) {
    this.times = times;
    wantedTimes = times;
    dead = new DeadTime(times);
  }

  /**
   * Takes other times for the next cycle. One that is under way ends with those that it began with.
   */
  public void retime(RecloseTimes next) {
    wantedTimes = next;
  }

  /** Returns the poles to close at this instant, which are nearly always none. */
  @SuppressWarnings("ReferenceEquality") // comparing their lists would allocate
  public int step(Situation now, double seconds) {
    if (wantedTimes != times && state != RecloseState.DEAD_TIME && state != RecloseState.RECLAIM) {
      times = wantedTimes;
      dead.retime(times);
    }
    boolean newTrip = (now.tripPoles & ~tripPoles) != 0;
    tripPoles = now.tripPoles;
    waitingPoles = tripPoles == Poles.NONE ? Poles.NONE : waitingPoles;
    stateSeconds += seconds;
    blindSeconds = now.poles.known() ? 0 : blindSeconds + seconds;
    poleLeftOpen = now.sends && (tripPoles == Poles.NONE ? poleLeftOpen : tripPoles != Poles.ALL);
    if (!now.sends) {
      interrupt(Obstacle.MODE);
    } else if (now.barred == Obstacle.COMMAND && tripPoles == Poles.NONE && isIdle()) {
      // Switching out is no lockout, but a fault before the poles part must not be reclosed.
      service.open();
      enter(RecloseState.NOT_READY, Obstacle.NOT_IN_SERVICE);
    } else if (newTrip || now.barred != Obstacle.NONE) {
      followTrip(now);
    }
    service.step(now, seconds);
    boolean unequal = poleLeftOpen || (state == RecloseState.RECLAIM && now.poles.unequal());
    unequalSeconds = unequal ? unequalSeconds + seconds : 0;
    switch (state) {
      case DEAD_TIME -> {
        return followDeadTime(now, seconds);
      }
      case RECLAIM -> followReclaim(now);
      case LOCKOUT -> {
        if (Math.min(stateSeconds, service.provenSeconds()) >= times.reclaimSeconds()) {
          rest(now);
        }
      }
      case NOT_READY, READY, SUCCESSFUL -> rest(now);
    }
    return Poles.NONE;
  }

  private boolean isIdle() {
    return state != RecloseState.DEAD_TIME && state != RecloseState.LOCKOUT;
  }

  private void rest(Situation now) {
    Obstacle found = now.sends ? now.ofInputs() : Obstacle.MODE;
    if (found == Obstacle.NONE && !service.settled(times.reclaimSeconds())) {
      found = blindSeconds > LONGEST_BLIND_SECONDS ? Obstacle.NO_SAMPLES : Obstacle.NOT_IN_SERVICE;
    }
    shot = 0;
    lastShot = false;
    enter(found == Obstacle.NONE ? RecloseState.READY : RecloseState.NOT_READY, found);
  }

  private void followTrip(Situation now) {
    if (state == RecloseState.LOCKOUT) {
      return;
    } else if (now.barred != Obstacle.NONE) {
      lockOut(now.barred);
    } else if (state == RecloseState.NOT_READY) {
      lockOut(obstacle);
    } else if (state == RecloseState.DEAD_TIME) {
      followTripInDeadTime();
    } else {
      wasClosed = now.position == Contact.ON || service.carriedLately();
      // A line that was closed onto its fault has had no chance to be live.
      boolean justClosed = state == RecloseState.RECLAIM && stateSeconds < CLOSING_SECONDS;
      trustsVt = justClosed ? trustsVt : service.lineWasLive();
      begin(state == RecloseState.RECLAIM ? shot + 1 : 1);
    }
  }

  private void followTripInDeadTime() {
    waitingPoles |= dead.justTripped() ? Poles.NONE : dead.poles();
    if (tripPoles != dead.poles()) {
      if (times.afterEvolving()) {
        begin(shot);
      } else {
        lockOut(Obstacle.EVOLVING_FAULT);
      }
    } else if (!dead.justTripped()) {
      // The other end has closed onto the fault, which uses up this end's shot too.
      begin(shot + 1);
    }
  }

  private void begin(int number) {
    boolean onePole = tripPoles != Poles.ALL;
    if (number > 1 && (lastShot || onePole || number > times.threePoleSeconds().size())) {
      lockOut(Obstacle.NO_SHOT_LEFT);
    } else if (!onePole && times.threePoleSeconds().isEmpty()) {
      lockOut(Obstacle.NO_THREE_POLE_SHOT);
    } else {
      shot = number;
      dead.begin(
          tripPoles,
          onePole ? times.singlePoleSeconds() : times.threePoleSeconds().get(shot - 1),
          trustsVt);
      enter(RecloseState.DEAD_TIME, Obstacle.NONE);
    }
  }

  private int followDeadTime(Situation now, double seconds) {
    dead.step(now, seconds);
    wasClosed |= tripPoles != Poles.NONE && service.carriedLately();
    Obstacle waitsFor = dead.obstacle(now);
    if (now.blocked()) {
      lockOut(now.ofInputs());
    } else if (blindSeconds > LONGEST_BLIND_SECONDS) {
      lockOut(Obstacle.NO_SAMPLES);
    } else if (!wasClosed && tripPoles == Poles.NONE) {
      lockOut(Obstacle.NOT_IN_SERVICE);
    } else if ((now.poles.carrying() & waitingPoles) != 0) {
      // Something else has closed it, and the trip came too soon for that to be seen first.
      lockOut(Obstacle.SWITCH_ONTO_FAULT);
    } else if (dead.closedByOthers(now)) {
      lastShot = true;
      reclaim();
    } else if (waitsFor == Obstacle.NONE) {
      reclaim();
      return dead.poles();
    } else if (dead.isOver(waitsFor) || unequalSeconds >= times.discrepancySeconds()) {
      lockOut(waitsFor);
    }
    return Poles.NONE;
  }

  private void reclaim() {
    poleLeftOpen = false;
    enter(RecloseState.RECLAIM, Obstacle.NONE);
  }

  private void followReclaim(Situation now) {
    if (unequalSeconds >= times.discrepancySeconds()) {
      poleLeftOpen = true;
      lockOut(Obstacle.POLE_DISCREPANCY);
    } else if (unequalSeconds > 0 || stateSeconds < CLOSING_SECONDS) {
      return;
    } else if (!service.closed()) {
      // A position that has stayed off may be that of the one pole.
      poleLeftOpen = dead.poles() != Poles.ALL && now.position == Contact.OFF;
      lockOut(blindSeconds > 0 ? Obstacle.NO_SAMPLES : Obstacle.NOT_CLOSED);
    } else if (stateSeconds >= times.reclaimSeconds()) {
      service.settle(times.reclaimSeconds());
      enter(RecloseState.SUCCESSFUL, Obstacle.NONE);
    }
  }

  private void lockOut(Obstacle why) {
    enter(RecloseState.LOCKOUT, why);
  }

  private void enter(RecloseState next, Obstacle why) {
    stateSeconds = next == state ? stateSeconds : 0;
    state = next;
    obstacle = why;
  }

  /** Something has broken its view of the breaker. No close follows from a trip before that. */
  public void interrupt(Obstacle why) {
    if (state == RecloseState.DEAD_TIME) {
      lockOut(why);
    }
    lastShot = true;
  }

  /** Forgets a test: its cycle, its lockout and its open pole. */
  public void restart() {
    poleLeftOpen = false;
    tripPoles = Poles.NONE;
    waitingPoles = Poles.NONE;
    service.restart();
    enter(RecloseState.NOT_READY, Obstacle.NOT_IN_SERVICE);
  }

  /** Goes on from that of the settings before, but never with its dead time or a further shot. */
  public void takeOver(Recloser before) {
    // It has made no step yet, so it has not taken up the times of the active setting group.
    times = wantedTimes;
    dead.retime(times);
    service.takeOver(before.service);
    state = before.state;
    obstacle = before.obstacle;
    stateSeconds = before.stateSeconds;
    unequalSeconds = before.unequalSeconds;
    shot = before.shot;
    tripPoles = before.tripPoles;
    poleLeftOpen = before.poleLeftOpen;
    interrupt(Obstacle.RELOAD);
  }

  public RecloseState state() {
    return state;
  }

  /** Why it is locked out or not ready. */
  public Obstacle obstacle() {
    return obstacle;
  }

  /** The shot under way, from 1; 0 at rest. */
  public int shot() {
    return shot;
  }

  /** The pole whose single-pole dead time runs, if any. */
  public int deadPole() {
    return state == RecloseState.DEAD_TIME && dead.poles() != Poles.ALL ? dead.poles() : Poles.NONE;
  }

  /** Whether a pole that tripped alone would be closed again. */
  public boolean takesOnePole() {
    return state == RecloseState.READY || state == RecloseState.SUCCESSFUL;
  }

  /** Whether a pole is open that nothing will close, so that the other two must follow it. */
  public boolean tripsAllPoles() {
    return state == RecloseState.LOCKOUT && poleLeftOpen;
  }
}
