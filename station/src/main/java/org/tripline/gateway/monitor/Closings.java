package org.tripline.gateway.monitor;

import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.ReclosePoints;
import org.tripline.logic.reclose.Obstacle;
import org.tripline.logic.reclose.RecloseState;

/** Turns the events of auto-reclose into the points that show them. */
final class Closings {
  private final Map<String, ReclosePoints> reclosers;

  Closings(Model model) {
    reclosers = model.reclosers();
  }

  /** Adds the points as they start. A reclose outlives a reload, and tells only of changes. */
  void succeed(@Nullable Closings before, Map<Point, Number> numbers) {
    reclosers.forEach(
        (name, points) -> {
          if (before != null && before.reclosers.containsKey(name)) {
            Stream.of(points.close(), points.state(), points.shot(), points.obstacle())
                .forEach(point -> numbers.put(point, point.value().number()));
          } else {
            show(new Event.CloseEnded(name), numbers);
            show(
                new Event.Reclose(name, RecloseState.NOT_READY, Obstacle.NOT_IN_SERVICE, 0),
                numbers);
          }
        });
  }

  void show(Event event, Map<Point, Number> numbers) {
    reclosers.forEach(
        (name, points) -> {
          if (event instanceof Event.Close close && close.breaker().equals(name)) {
            numbers.put(points.close(), Decisions.phases(close.poles()));
          } else if (event instanceof Event.CloseEnded ended && ended.breaker().equals(name)) {
            numbers.put(points.close(), 0);
          } else if (event instanceof Event.Reclose now && now.breaker().equals(name)) {
            numbers.put(points.state(), now.state().code());
            numbers.put(points.shot(), now.shot());
            numbers.put(points.obstacle(), now.obstacle().code());
          }
        });
  }
}
