package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.overcurrent.OvercurrentFunction;
import org.tripline.goose.ControlBlock;
import org.tripline.logic.overcurrent.Overcurrent;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Breaker;

/**
 * A place in a zone where current is measured, usually at a breaker of the same name.
 *
 * @param voltages channels of the first set's stream; empty if there are none
 * @param ratedVolts phase to phase
 * @param trip null where there is nothing to trip
 * @param functions the settings of its one-ended functions, overcurrent apart
 */
public record Terminal(
    String name,
    List<Cts> ctSets,
    List<String> voltages,
    double ratedAmps,
    @Nullable Double ratedVolts,
    @Nullable Trip trip,
    @Nullable Status position,
    List<FunctionSettings> functions) {
  /** How a breaker is tripped. */
  public record Trip(
      ControlBlock block, Breaker.Settings breaker, Optional<Overcurrent.Settings> overcurrent) {}

  /** With no function but its trip's overcurrent. */
  public Terminal(
      String name,
      List<Cts> ctSets,
      List<String> voltages,
      double ratedAmps,
      @Nullable Double ratedVolts,
      @Nullable Trip trip,
      @Nullable Status position) {
    this(name, ctSets, voltages, ratedAmps, ratedVolts, trip, position, List.of());
  }

  Terminal with(Trip ownTrip) {
    return new Terminal(
        name, ctSets, voltages, ratedAmps, ratedVolts, ownTrip, position, functions);
  }

  /** Its one-ended functions, given its number in its zone. */
  List<ProtectionFunction> functionsAt(int number, Sampling sampling) {
    Site site =
        new Site(
            name,
            number,
            sampling,
            ratedAmps,
            ratedVolts == null || voltages.isEmpty() ? Double.NaN : ratedVolts);
    List<ProtectionFunction> all = new ArrayList<>();
    if (trip != null) {
      all.add(new OvercurrentFunction(site, trip.overcurrent()));
    }
    functions.forEach(settings -> all.addAll(settings.functions(site)));
    return all;
  }

  public String stream() {
    return ctSets.get(0).stream();
  }

  /** The name of its position among the zone's inputs. */
  public String positionInput() {
    return "position of " + name;
  }
}
