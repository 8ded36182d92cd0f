package org.tripline.gateway.engine;

import java.util.List;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.trip.Element;

/** What the protection tells the rest of the gateway, after its GOOSE has left. */
public sealed interface Event {
  /** A breaker was told to open more poles than before. */
  record Trip(String breaker, int poles, Element element) implements Event {}

  /** A breaker's trip has ended. */
  record Reset(String breaker) implements Event {}

  /** Current still flows long after the trip. */
  record BreakerFailure(String breaker) implements Event {}

  /** A fault on a line has been measured. */
  record Fault(String line, List<String> ends, FaultReport report) implements Event {}
}
