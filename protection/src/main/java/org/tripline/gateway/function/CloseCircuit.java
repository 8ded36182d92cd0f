package org.tripline.gateway.function;

import org.tripline.logic.reclose.Obstacle;
import org.tripline.logic.reclose.RecloseState;

/** A function's way to close its terminal's breaker, and what it must know of that breaker. */
public interface CloseCircuit {
  /** Takes the voltages on both sides of a breaker. They are NaN while unknown. */
  interface Sides {
    void accept(double[] threeVolts, double singleVolts, boolean continuous);
  }

  /** Whether this zone has the breaker. While it has not, it must only read from this circuit. */
  boolean inCommand();

  /** Whether the mode lets a command out. */
  boolean sends();

  /** The loop's monotonic time. */
  long nowNanos();

  /** Whether no backlog of samples waits behind the one in hand. */
  boolean samplesAreFresh();

  int tripPoles();

  /** Those of the close command that stands. */
  int closingPoles();

  /** What the trips since the last call have put in the way of a reclose. */
  Obstacle takeObstacle();

  /** Whether the mode or the simulation flag has changed since the last call. */
  boolean takeModeChange();

  /** While this is not allowed, every trip opens all three poles. */
  void allowOnePole(boolean allowed);

  /** Sends the command at once. It ends by itself, and at any trip. */
  void close(int poles, int shot);

  /** Ends a command that stands. */
  void withdraw();

  /** Reports the state, if that is news. */
  void tell(RecloseState state, Obstacle obstacle, int shot);
}
