package org.tripline.gateway.settings;

import org.jspecify.annotations.Nullable;

/**
 * What a function that operates a breaker on command needs of the gateway.
 *
 * @param across the voltage on the side of the breaker where the terminal's own VTs are not
 * @param longestSeconds from an operate to its termination
 */
public record Commanding(
    GooseSettings goose,
    boolean checksVoltages,
    @Nullable SingleVoltage across,
    double selectSeconds,
    double longestSeconds) {
  /** The key of its section, under an end, a bay or a feeder's breaker. */
  public static final String KEY = "control";

  /** A function's settings that may ask for it. */
  public interface Source {
    @Nullable Commanding commanding();
  }
}
