package org.tripline.gateway.engine;

import java.util.List;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.logic.reclose.Obstacle;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Poles;

/**
 * A busbar's or a transformer's way to a breaker that another zone owns. Each trip is three-pole
 * and bars a reclose. Only while the zone is in command does anything pass.
 */
final class BorrowedBreaker implements Wiring.TripCircuit {
  final BreakerOutput breaker;
  final Condition unreached;

  /** By the number of the cause, and the poles. */
  private final Event[][] events;

  private final String ctSet;
  private Mode mode = Mode.ON;
  private boolean inCommand;
  private boolean armed;
  private boolean counted;
  private boolean demanded;

  BorrowedBreaker(ZonePlan plan, Terminal terminal, BreakerOutput breaker) {
    ctSet = BreakerOutput.keyOf(terminal.ctSets().get(0));
    this.breaker = breaker;
    unreached =
        Condition.degraded(
            "its trip would not open "
                + breaker.name
                + ", whose own zone is not in service. Keep that breaker open, or return its zone to on");
    List<Cause> causes = plan.causes();
    events = new Event[causes.stream().mapToInt(Cause::number).max().orElse(0) + 1][Poles.ALL + 1];
    for (Cause cause : causes) {
      events[cause.number()][Poles.ALL] =
          new Event.Trip(breaker.name, Poles.ALL, cause, plan.name());
    }
  }

  @Override
  public void demand(int poles, Cause cause) {
    demandFinal(cause);
  }

  @Override
  public void demandFinal(Cause cause) {
    if (inCommand && breaker.obeys(mode)) {
      breaker.lent |= !breaker.tripping();
      breaker.demand(Poles.ALL, cause, events[cause.number()], Obstacle.TRANSFER_TRIP);
      demanded = breaker.tripping();
    }
  }

  /** Whether this zone has a part in its trip. */
  @Override
  public boolean tripping() {
    return demanded && breaker.tripping();
  }

  /** A failure under test is none to a zone in service. */
  @Override
  public boolean failed() {
    return breaker.failedAt(ctSet) && (breaker.mode() == Mode.ON || breaker.mode() == mode);
  }

  @Override
  public boolean onePoleOpen() {
    return breaker.onePoleOpen();
  }

  @Override
  public int openPole() {
    return breaker.openPole();
  }

  /** Whether a trip in service would go out as one. Any thread may ask. */
  boolean isReached() {
    return mode != Mode.ON || breaker.mode() == Mode.ON;
  }

  void tell() {
    breaker.tell();
    demanded &= breaker.tripping();
  }

  void operate(Mode behaviour) {
    mode = behaviour;
    setArmed(armed);
  }

  void setInCommand(boolean commands) {
    inCommand = commands;
    setArmed(armed);
  }

  /** Whether the zone could trip now. */
  void setArmed(boolean could) {
    armed = could;
    if (counted != (armed && inCommand && breaker.obeys(mode))) {
      counted = !counted;
      breaker.armedZones += counted ? 1 : -1;
    }
  }
}
