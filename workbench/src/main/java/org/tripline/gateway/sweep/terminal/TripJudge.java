package org.tripline.gateway.sweep.terminal;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.transients.Fault;

/** Marks the trips of an event against what the simulator knows. */
final class TripJudge {
  /** No trip that is meant to be at once comes this late, and zone 2 never comes so early. */
  private static final double DELAYED_SECONDS = 0.29;

  private TripJudge() {}

  static Set<Failure> failures(Trial trial, List<Order> orders) {
    Set<Failure> failures = EnumSet.noneOf(Failure.class);
    Fault fault = trial.lineFault().orElse(null);
    for (Order order : orders) {
      if (order.closes()) {
        failures.add(Failure.WRONG_CLOSE);
      } else if (order.seconds() < trial.startSeconds || !isInService(trial, order.end())) {
        failures.add(Failure.FALSE_TRIP);
      } else if (fault == null) {
        failures.add(unwanted(trial, order));
      } else if (order.poles() != rightPoles(trial, fault, order)) {
        failures.add(Failure.WRONG_POLES);
      }
    }
    if (fault != null && trial.kind != Kind.RESISTIVE && !allHaveTripped(trial, orders)) {
      failures.add(Failure.MISSED);
    }
    return failures;
  }

  static boolean allHaveTripped(Trial trial, List<Order> orders) {
    return IntStream.range(0, 2)
        .filter(end -> isInService(trial, end))
        .allMatch(end -> orders.stream().anyMatch(order -> order.end() == end && !order.closes()));
  }

  private static boolean isInService(Trial trial, int end) {
    return trial.scenario.openSeconds[end] > 0;
  }

  private static Failure unwanted(Trial trial, Order order) {
    if (trial.scenario.faults.isEmpty()) {
      return Failure.FALSE_TRIP;
    } else if (order.end() == (trial.scenario.faults.get(0).place() < 0 ? 0 : 1)) {
      return Failure.REVERSE_TRIP;
    }
    return order.byZone1() ? Failure.OVERREACH : Failure.FALSE_TRIP;
  }

  static int rightPoles(Trial trial, Fault fault, Order order) {
    boolean delayed = !order.byZone1() && order.seconds() > trial.startSeconds + DELAYED_SECONDS;
    return delayed || trial.kind == Kind.CLOSE_ONTO_FAULT ? Poles.ALL : poles(fault);
  }

  /** Those that a trip with no delay should open. */
  static int poles(Fault fault) {
    return fault.type().matches(".G") ? Poles.of(fault.type().charAt(0) - 'A') : Poles.ALL;
  }
}
