package org.tripline.gateway.engine;

import java.util.List;
import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.settings.Mode;
import org.tripline.logic.reclose.Obstacle;
import org.tripline.logic.reclose.RecloseCauses;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Poles;

/**
 * One zone's way to one of its breakers, and to the others that open with it. Only while the zone
 * is in command does anything pass.
 */
final class TripLink implements Wiring.TripCircuit {
  final BreakerOutput breaker;
  final BreakerOutput.Ownership ownership;

  /** Its own breaker first. */
  final BreakerOutput[] all;

  /** By breaker, the number of the cause, and the poles. */
  private final Event[][][] events;

  /** By the number of the cause: what its trip puts in the way of a reclose. */
  private final Obstacle[] obstacles;

  private Mode mode = Mode.ON;
  private boolean inCommand;
  private boolean armed;
  private boolean counted;

  TripLink(
      String zone,
      List<BreakerOutput> breakers,
      BreakerOutput.Ownership ownership,
      List<Cause> causes,
      List<String> reclosesAlsoAfter) {
    this.ownership = ownership;
    all = breakers.toArray(BreakerOutput[]::new);
    breaker = all[0];
    events = new Event[all.length][causes.stream().mapToInt(Cause::number).max().orElse(0) + 1][];
    obstacles = new Obstacle[events[0].length];
    causes.forEach(
        cause -> obstacles[cause.number()] = RecloseCauses.obstacleAfter(cause, reclosesAlsoAfter));
    for (int i = 0; i < all.length; i++) {
      for (Cause cause : causes) {
        events[i][cause.number()] = new Event[Poles.ALL + 1];
        for (int poles = 1; poles <= Poles.ALL; poles++) {
          events[i][cause.number()][poles] =
              new Event.Trip(all[i].name, poles, cause, i == 0 ? "" : zone);
        }
      }
    }
  }

  @Override
  public void demand(int poles, Cause cause) {
    demand(poles, cause, obstacles[cause.number()]);
  }

  @Override
  public void demandFinal(Cause cause) {
    Obstacle own = obstacles[cause.number()];
    demand(Poles.ALL, cause, own == Obstacle.NONE ? Obstacle.DELAYED_TRIP : own);
  }

  private void demand(int poles, Cause cause, Obstacle toReclose) {
    for (int i = 0; inCommand && i < all.length; i++) {
      if (all[i].obeys(mode)) {
        all[i].lent = false;
        all[i].demand(
            i == 0 ? poles : Poles.ALL,
            cause,
            events[i][cause.number()],
            i == 0 ? toReclose : Obstacle.TRANSFER_TRIP);
      }
    }
  }

  @Override
  public boolean tripping() {
    return breaker.tripping();
  }

  @Override
  public boolean failed() {
    return breaker.failed();
  }

  @Override
  public boolean onePoleOpen() {
    return breaker.onePoleOpen();
  }

  @Override
  public int openPole() {
    return breaker.openPole();
  }

  boolean commandsOwnBreaker() {
    return inCommand && breaker.belongsTo(ownership);
  }

  void tell() {
    for (BreakerOutput each : all) {
      each.tell();
    }
  }

  /** Takes up the zone's behaviour, and so does the breaker if the zone owns it. */
  void operate(Mode behaviour, boolean afresh) {
    mode = behaviour;
    if (breaker.belongsTo(ownership)) {
      breaker.operate(behaviour, afresh);
    }
  }

  void changeMode() {
    if (breaker.belongsTo(ownership)) {
      breaker.changeMode();
    }
  }

  void setInCommand(boolean commands) {
    inCommand = commands;
    setArmed(armed);
  }

  /** Whether any function of the zone could trip this breaker now. */
  void setArmed(boolean could) {
    armed = could;
    if (counted != (armed && inCommand)) {
      counted = !counted;
      for (BreakerOutput each : all) {
        each.armedZones += counted ? 1 : -1;
      }
    }
  }
}
