package org.tripline.logic.directional;

/** One of the three kinds of stage: the current that it times, and how it finds the direction. */
public interface Sensor {
  /** The current that is compared with the pickup, whatever its direction. */
  double amps(Surroundings at);

  /** The least current that is more than the errors of the CTs and the unbalance of the line. */
  double restraintAmps(Surroundings at);

  /**
   * The same current, as far as it flows that way; else 0. Call it only while the voltages can be
   * trusted.
   */
  double ampsTowards(Looking way, Surroundings at, double leastAmps);

  /** The second harmonic, as a share of that current. */
  double harmonicFraction(Surroundings at);

  /** A step that passes through the filter can feign this current or its direction for so long. */
  double shortestCycles();

  /** Whether it takes the load for a fault while a pole is open. */
  boolean seesOpenPole();

  /** Drops what it holds of an event. */
  default void forget() {}

  /** Keeps what the same sensor held under the settings before. */
  default void takeOver(Sensor before) {}
}
