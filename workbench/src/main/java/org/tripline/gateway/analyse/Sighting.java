package org.tripline.gateway.analyse;

import java.util.Comparator;
import java.util.List;
import org.tripline.logic.fault.Direction;
import org.tripline.logic.fault.Disturbance;

/** A disturbance as one terminal saw it. */
record Sighting(Place place, Disturbance what) {
  private static final List<Class<? extends Disturbance>> BY_WEIGHT =
      List.of(
          Disturbance.Fault.class,
          Disturbance.Inrush.class,
          Disturbance.HeavyLoad.class,
          Disturbance.Swing.class,
          Disturbance.FuseFailure.class,
          Disturbance.Switching.class,
          Disturbance.Dip.class,
          Disturbance.Transient.class,
          Disturbance.Step.class);

  /** The graver kind first. Of faults, the one whose pole opened, and then the larger current. */
  static final Comparator<Sighting> TELLING_FIRST =
      Comparator.comparingInt(Sighting::rank).thenComparingDouble(sighting -> -sighting.size());

  /** 0 for the gravest kind. */
  int rank() {
    return BY_WEIGHT.indexOf(what.getClass());
  }

  double seconds() {
    return what.startSeconds();
  }

  private double size() {
    if (what instanceof Disturbance.Fault fault) {
      double amps = Math.max(fault.addedAmps(), Double.MIN_NORMAL);
      // The faulted circuit carries the sum of the others, unless a coupler carries as much.
      return amps
          * (fault.direction() == Direction.REVERSE ? 0.5 : 1)
          * (fault.poles().isEmpty() ? 1 : 2);
    }

    return what instanceof Disturbance.Swing swing
        ? swing.largestAmps() * (1 + swing.slips())
        : what.addedAmps();
  }
}
