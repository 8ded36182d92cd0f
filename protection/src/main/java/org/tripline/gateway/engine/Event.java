package org.tripline.gateway.engine;

import java.util.List;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.reclose.Obstacle;
import org.tripline.logic.reclose.RecloseState;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Element;
import org.tripline.logic.user.Truth;

/** What the protection tells the rest of the gateway, after its GOOSE has left. */
public sealed interface Event {
  /**
   * A breaker was told to open more poles than before.
   *
   * @param byZone the zone that decided it, if that is not the breaker's own; else empty
   */
  record Trip(String breaker, int poles, Cause cause, String byZone) implements Event {
    public Trip(String breaker, int poles, Element element) {
      this(breaker, poles, element.cause(), "");
    }

    /** The cause, as far as {@link Element} has a name for it. */
    public Element element() {
      return Element.of(cause);
    }
  }

  /** A breaker's trip has ended. */
  record Reset(String breaker) implements Event {}

  /**
   * Current still flows long after the trip.
   *
   * @param which "first" or "second" at an end that has two breakers; else empty
   */
  record BreakerFailure(String breaker, String which) implements Event {
    public BreakerFailure(String breaker) {
      this(breaker, "");
    }
  }

  /** A breaker was told to close these poles, at a shot from 1. */
  record Close(String breaker, int poles, int shot) implements Event {}

  /** A breaker's close command has ended. */
  record CloseEnded(String breaker) implements Event {}

  /** A breaker's auto-reclose has changed its state, or the reason for it. */
  record Reclose(String breaker, RecloseState state, Obstacle obstacle, int shot)
      implements Event {}

  /** A rule of the user logic has changed, or has been worked out for the first time. */
  record Rule(String name, Truth truth) implements Event {}

  /** A fault on a line has been measured. */
  record Fault(String line, List<String> ends, FaultReport report) implements Event {}
}
