package org.tripline.gateway.sweep.terminal;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.transients.Fault;

/** Marks a reclose cycle against what the simulator knows, as if it ended now. */
final class CycleJudge {
  /** The default limit of the synchronism check. */
  private static final double DIFFERENCE = 0.15;

  // Within these of its limits, the check may decide either way.
  private static final double DOUBTFUL_DEGREES = 5;
  private static final double DOUBTFUL_DIFFERENCE = 0.04;

  private final Trial trial;
  private final Cycle cycle;
  private final List<Order> orders;
  private final Fault fault;
  private final Set<Failure> failures = EnumSet.noneOf(Failure.class);

  private CycleJudge(Trial trial, Cycle cycle, List<Order> orders) {
    this.trial = trial;
    this.cycle = cycle;
    this.orders = orders;
    fault = trial.lineFault().orElseThrow();
  }

  /** It takes whether the line has a fault on it now. */
  static Set<Failure> failures(Trial trial, Cycle cycle, List<Order> orders, boolean faulted) {
    CycleJudge judge = new CycleJudge(trial, cycle, orders);
    judge.mark(0, faulted);
    judge.mark(1, faulted);
    return judge.failures;
  }

  private void mark(int end, boolean faulted) {
    List<Order> trips = new ArrayList<>();
    int open = Poles.NONE;
    int closes = 0;
    for (Order order : of(end)) {
      if (order.closes()) {
        closes++;
        failIf(order.poles() != open || !mayClose(order, trips, closes), Failure.WRONG_CLOSE);
        open &= ~order.poles();
      } else {
        markTrip(order, trips.isEmpty());
        trips.add(order);
        open |= order.poles();
      }
    }
    List<Order> forFaults = trips.stream().filter(trip -> !trip.byDiscrepancy()).toList();
    failIf(!cleared(forFaults), Failure.MISSED);
    failIf(closes == 0 && mustClose(end, forFaults, faulted), Failure.NO_CLOSE);
    failIf(open != Poles.ALL && (faulted || open != Poles.NONE), Failure.NO_LOCKOUT);
  }

  private void markTrip(Order trip, boolean first) {
    boolean reclosed =
        orders.stream().anyMatch(order -> order.closes() && order.seconds() < trip.seconds());
    if (trip.byDiscrepancy()) {
      failIf(first || trip.poles() != Poles.ALL, Failure.FALSE_TRIP);
    } else if (!trip.faulted()) {
      failures.add(Failure.FALSE_TRIP);
    } else if (reclosed) {
      failIf(trip.poles() != Poles.ALL && trip.end() == cycle.leader(), Failure.WRONG_POLES);
    } else if (trip.seconds() < evolvesSeconds()) {
      int right = first ? TripJudge.rightPoles(trial, fault, trip) : TripJudge.poles(fault);
      failIf(trip.poles() != right && trip.poles() != firstPoles(trip, first), Failure.WRONG_POLES);
    }
  }

  /** A trip may repeat the poles that its end has opened already. */
  private int firstPoles(Order trip, boolean first) {
    return first ? Poles.NONE : of(trip.end()).get(0).poles();
  }

  /** The fault was tripped in time, and three-pole if it spread. */
  private boolean cleared(List<Order> trips) {
    boolean evolves = trial.kind == Kind.EVOLVING;
    double due = (evolves ? evolvesSeconds() : trial.startSeconds) + Trial.CLEARING_SECONDS;
    return trips.stream()
        .anyMatch(trip -> trip.seconds() <= due && (!evolves || trip.poles() == Poles.ALL));
  }

  private boolean mayClose(Order close, List<Order> trips, int shot) {
    boolean threePole = close.poles() == Poles.ALL;
    if (!allow(trips) || shot > Math.max(1, cycle.shots())) {
      return false;
    } else if (close.end() != cycle.leader()) {
      return close.farClosed() && !close.faulted() && (!threePole || synchronous(1));
    }
    // A fixed dead time closes onto whatever is there, but not while the other end still feeds it.
    boolean blind = (threePole || !cycle.checksArc()) && !close.farClosed();
    double tripSeconds =
        trips.stream()
            .filter(trip -> trip.poles() == close.poles())
            .mapToDouble(Order::seconds)
            .min()
            .orElse(close.seconds());
    return (blind || !close.faulted())
        && close.seconds() - tripSeconds >= cycle.deadSeconds(threePole);
  }

  private boolean mustClose(int end, List<Order> trips, boolean faulted) {
    if (!allow(trips)) {
      return false;
    }
    boolean threePole = trips.get(trips.size() - 1).poles() == Poles.ALL;
    if (end == cycle.leader()) {
      return threePole || !cycle.checksArc() || trial.kind != Kind.PERMANENT;
    }
    List<Order> leader = of(cycle.leader());
    boolean live = !faulted && !leader.isEmpty() && leader.get(leader.size() - 1).closes();
    return live && (!threePole || synchronous(-1));
  }

  /** Whether the settings let a close follow an end's trips. */
  private boolean allow(List<Order> trips) {
    if (trips.isEmpty() || !trips.stream().allMatch(Order::byZone1)) {
      return false;
    }
    boolean threePole = trips.get(trips.size() - 1).poles() == Poles.ALL;
    boolean spread = threePole && trips.get(0).poles() != Poles.ALL;
    boolean evolved = spread && trial.kind == Kind.EVOLVING;
    return !threePole || (cycle.shots() > 0 && (!evolved || cycle.afterEvolving()));
  }

  /** Across the follower's open breaker, with the doubt given for it (1) or against it (−1). */
  private boolean synchronous(int doubt) {
    return Math.abs(trial.scenario.leadDegrees)
            <= Cycle.SYNCHRONISM_DEGREES + doubt * DOUBTFUL_DEGREES
        && trial.surroundings.openEndRise(cycle.leader())
            <= DIFFERENCE + doubt * DOUBTFUL_DIFFERENCE;
  }

  private double evolvesSeconds() {
    return trial.kind == Kind.EVOLVING
        ? trial.scenario.faults.get(1).startSeconds()
        : Double.POSITIVE_INFINITY;
  }

  private List<Order> of(int end) {
    return orders.stream().filter(order -> order.end() == end).toList();
  }

  private void failIf(boolean wrong, Failure failure) {
    if (wrong) {
      failures.add(failure);
    }
  }
}
