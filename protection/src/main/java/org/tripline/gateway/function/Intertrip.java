package org.tripline.gateway.function;

import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Element;
import org.tripline.logic.trip.Poles;

/**
 * A zone's way to the breakers that other gateways have. It only gathers demands, and the function
 * that speaks to those gateways takes them.
 */
public final class Intertrip implements Wiring.TripCircuit {
  private int poles;
  private boolean direct;

  @Override
  public void demand(int demanded, Cause cause) {
    poles |= demanded;
    direct |= cause.number() == Element.TRANSFER.cause().number();
  }

  @Override
  public void demandFinal(Cause cause) {
    poles = Poles.ALL;
    direct = true;
  }

  /** Those demanded since the last {@link #clear}. */
  public int poles() {
    return poles;
  }

  /** Whether such a demand allows no reclose. */
  public boolean isDirect() {
    return direct;
  }

  public void clear() {
    poles = Poles.NONE;
    direct = false;
  }

  @Override
  public boolean tripping() {
    return false;
  }

  @Override
  public boolean onePoleOpen() {
    return false;
  }

  @Override
  public int openPole() {
    return Poles.NONE;
  }
}
