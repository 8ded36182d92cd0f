package org.tripline.gateway.settings;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.overcurrent.Overcurrent;
import org.tripline.logic.trip.Breaker;

/**
 * A place in a zone where current is measured, usually at a breaker of the same name.
 *
 * @param voltages channels of the first set's stream; empty if there are none
 * @param ratedVolts phase to phase
 * @param trip null where there is nothing to trip
 */
public record Terminal(
    String name,
    List<Cts> ctSets,
    List<String> voltages,
    double ratedAmps,
    @Nullable Double ratedVolts,
    @Nullable Trip trip,
    @Nullable Status position) {
  /** How a breaker is tripped. */
  public record Trip(
      ControlBlock block, Breaker.Settings breaker, Optional<Overcurrent.Settings> overcurrent) {}

  public String stream() {
    return ctSets.get(0).stream();
  }

  /** The name of its position among the zone's inputs. */
  public String positionInput() {
    return "position of " + name;
  }
}
