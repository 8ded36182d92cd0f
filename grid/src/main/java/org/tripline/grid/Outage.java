package org.tripline.grid;

import org.jspecify.annotations.Nullable;

/**
 * What the loss of one branch leaves of the margin.
 *
 * @param left null if there is no margin to give; {@code problem} then says why
 * @param splits whether the loss cuts buses off
 */
public record Outage(String branch, @Nullable Left left, boolean splits, @Nullable String problem) {
  /**
   * The figures of {@link Margin}.
   *
   * @param screened whether they are only lower bounds, with the weakest bus at that load
   */
  public record Left(
      double lambda, double megawatts, double stableLambda, int weakestBus, boolean screened) {}
}
