package org.tripline.gateway.monitor;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.engine.LineFault;
import org.tripline.gateway.engine.Notice;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.station.BreakerPoints;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.OutputPoint;
import org.tripline.gateway.station.Point;
import org.tripline.logic.trip.Poles;
import org.tripline.logic.user.Truth;

/** Turns what the protection has decided into the points that show it. */
final class Decisions {

  private record Owner(ZoneMonitor zone, int terminal, BreakerPoints breaker) {
    /** The declared outputs that show its trips. */
    Stream<OutputPoint> tripOutputs() {
      return zone.points.outputs().stream()
          .filter(each -> !each.output().kind().isSignal())
          .filter(
              each ->
                  each.output().terminal() == terminal
                      || each.output().terminal() == Declaration.ZONE);
    }
  }

  /** One breaker's part in a point that several may trip. */
  private record Part(Point.Place point, String breaker) {}

  private final Point tripped;
  private final Closings closings;
  private final Map<String, Point> rules;
  private final Map<String, Owner> breakers = new LinkedHashMap<>();
  private final Map<String, ZoneMonitor> zones = new HashMap<>();
  private final Map<Part, Integer> poles = new HashMap<>();

  Decisions(Model model, List<ZoneMonitor> monitors) {
    tripped = model.system().tripped;
    closings = new Closings(model);
    rules = model.rules();
    for (ZoneMonitor zone : monitors) {
      zones.put(zone.zone().plan().name(), zone);
      for (int i = 0; i < zone.terminals().size(); i++) {
        BreakerPoints breaker = zone.points.terminals().get(i).breaker();
        if (breaker != null) {
          breakers.put(zone.terminals().get(i).terminal().name(), new Owner(zone, i, breaker));
        }
      }
    }
  }

  /**
   * Returns the points that show trips, as they start. A breaker outlives a reload, so its trip
   * goes on until its own reset is told.
   */
  Map<Point, Number> succeed(@Nullable Decisions before) {
    Set<String> lasting = before == null ? Set.of() : before.breakers.keySet();
    if (before != null) {
      poles.putAll(before.poles);
      poles.keySet().removeIf(part -> !breakers.containsKey(part.breaker()));
    }
    Map<Point, Number> numbers = new LinkedHashMap<>();
    breakers.forEach(
        (name, owner) -> {
          ofATrip(owner.breaker())
              .forEach(
                  point -> numbers.put(point, lasting.contains(name) ? point.value().number() : 0));
          owner.tripOutputs().forEach(output -> show(output, numbers));
        });
    closings.succeed(before == null ? null : before.closings, numbers);
    return numbers;
  }

  private static Stream<Point> ofATrip(BreakerPoints breaker) {
    return Stream.of(breaker.trip(), breaker.operate(), breaker.failure());
  }

  Finding of(Notice notice) {
    Map<Point, Number> numbers = new LinkedHashMap<>();
    Report report = Report.of(notice.event());
    Owner owner = breakers.get(String.valueOf(report.fields().get("breaker")));
    if (notice.event() instanceof Event.Fault fault) {
      locate(fault, numbers);
    } else if (notice.event() instanceof Event.Rule rule) {
      Point point = rules.get(rule.name());
      if (point != null) {
        numbers.put(
            point, rule.truth() == Truth.UNKNOWN ? Double.NaN : rule.truth() == Truth.ON ? 1 : 0);
      }
    } else if (owner != null) {
      report.fields().put("zone", owner.zone().zone().plan().name());
      if (notice.event() instanceof Event.Trip trip) {
        trip(trip, notice.mode(), owner, numbers);
        if (!notice.mode().sendsTrips()) {
          report.fields().put("blocked", true);
          report =
              new Report(
                  report.text() + ", not sent: the mode is " + notice.mode().word(),
                  report.fields());
        }
      } else if (notice.event() instanceof Event.Reset reset) {
        reset(reset.breaker(), owner, numbers);
      } else if (notice.event() instanceof Event.BreakerFailure) {
        numbers.put(owner.breaker().failure(), 1);
      } else {
        closings.show(notice.event(), numbers);
      }
    }
    return new Finding(notice.time(), notice.mode(), report, numbers);
  }

  private void trip(Event.Trip trip, Mode mode, Owner owner, Map<Point, Number> numbers) {
    BreakerPoints breaker = owner.breaker();
    numbers.put(breaker.trip(), mode.sendsTrips() ? phases(trip.poles()) : 0);
    numbers.put(breaker.operate(), phases(trip.poles()));
    numbers.put(breaker.element(), trip.cause().number());
    owner
        .tripOutputs()
        .filter(each -> trip.byZone().isEmpty() && each.output().causes().contains(trip.cause()))
        .forEach(
            output -> {
              poles.put(new Part(output.point().place(), trip.breaker()), trip.poles());
              show(output, numbers);
            });
    numbers.put(tripped, 1);
  }

  private void reset(String name, Owner owner, Map<Point, Number> numbers) {
    ofATrip(owner.breaker()).forEach(point -> numbers.put(point, 0));
    poles.keySet().removeIf(part -> part.breaker().equals(name));
    owner.tripOutputs().forEach(output -> show(output, numbers));
  }

  private void show(OutputPoint output, Map<Point, Number> numbers) {
    int all =
        poles.entrySet().stream()
            .filter(part -> part.getKey().point().equals(output.point().place()))
            .mapToInt(Map.Entry::getValue)
            .reduce(Poles.NONE, (one, other) -> one | other);
    numbers.put(
        output.point(),
        output.output().kind() == Output.Kind.TRIPPED_POLES ? phases(all) : phases(all) & 1);
  }

  private void locate(Event.Fault fault, Map<Point, Number> numbers) {
    ZoneMonitor zone = zones.get(fault.line());
    if (zone != null) {
      numbers.putAll(zone.numbersOf(LineFault.of(fault)));
    }
  }

  static int phases(int poles) {
    return poles == Poles.NONE ? 0 : 1 | poles << 1;
  }
}
