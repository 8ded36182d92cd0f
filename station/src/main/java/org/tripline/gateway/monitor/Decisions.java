package org.tripline.gateway.monitor;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.engine.Notice;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.settings.Line;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.station.BreakerPoints;
import org.tripline.gateway.station.Codes;
import org.tripline.gateway.station.LinePoints;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Point;
import org.tripline.logic.trip.Poles;

/** Turns what the protection has decided into the points that show it. */
final class Decisions {
  private static final int OTHER_LOOP = 7;

  private record Owner(ZoneMonitor zone, BreakerPoints breaker) {}

  private final Point tripped;
  private final Map<String, Owner> breakers = new LinkedHashMap<>();
  private final Map<String, ZoneMonitor> zones = new HashMap<>();

  Decisions(Model model, List<ZoneMonitor> monitors) {
    tripped = model.system().tripped;
    for (ZoneMonitor zone : monitors) {
      zones.put(zone.zone().plan().name(), zone);
      for (int i = 0; i < zone.terminals().size(); i++) {
        BreakerPoints breaker = zone.points.terminals().get(i).breaker();
        if (breaker != null) {
          breakers.put(zone.terminals().get(i).terminal().name(), new Owner(zone, breaker));
        }
      }
    }
  }

  /** The points that are on only while a breaker's trip stands. */
  static Stream<Point> ofATrip(BreakerPoints breaker) {
    return Stream.of(
        breaker.trip(), breaker.operate(), breaker.overcurrentOperate(), breaker.failure());
  }

  Finding of(Notice notice) {
    Map<Point, Number> numbers = new LinkedHashMap<>();
    Report report = Report.of(notice.event());
    Owner owner = breakers.get(String.valueOf(report.fields().get("breaker")));
    if (notice.event() instanceof Event.Fault fault) {
      locate(fault, numbers);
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
      } else {
        numbers.put(owner.breaker().failure(), 1);
      }
    }
    return new Finding(notice.time(), notice.mode(), report, numbers);
  }

  private void trip(Event.Trip trip, Mode mode, Owner owner, Map<Point, Number> numbers) {
    BreakerPoints breaker = owner.breaker();
    numbers.put(breaker.trip(), mode.sendsTrips() ? phases(trip.poles()) : 0);
    numbers.put(breaker.operate(), phases(trip.poles()));
    numbers.put(breaker.element(), Codes.of(trip.element()));
    switch (trip.element()) {
      case INSTANTANEOUS, INVERSE_TIME, DIRECTIONAL -> numbers.put(breaker.overcurrentOperate(), 1);
      case BREAKER_FAILURE, TRANSFER -> {}
      default -> differential(owner, trip.breaker(), trip.poles(), numbers);
    }
    numbers.put(tripped, 1);
  }

  private void reset(String name, Owner owner, Map<Point, Number> numbers) {
    ofATrip(owner.breaker()).forEach(point -> numbers.put(point, 0));
    differential(owner, name, Poles.NONE, numbers);
  }

  private void differential(Owner owner, String breaker, int poles, Map<Point, Number> numbers) {
    LinePoints line = owner.zone().points.line();
    if (line != null) {
      Map<String, Integer> ends = owner.zone().differentialPoles;
      ends.put(breaker, poles);
      numbers.put(
          line.operate(), phases(ends.values().stream().reduce(0, (one, other) -> one | other)));
    }
  }

  private void locate(Event.Fault fault, Map<Point, Number> numbers) {
    ZoneMonitor zone = zones.get(fault.line());
    if (zone != null
        && zone.points.line() != null
        && zone.zone().plan().scheme() instanceof Line line) {
      LinePoints points = zone.points.line();
      int type = Codes.of(fault.report().type());
      double fraction = fault.report().location().orElse(Double.NaN);
      numbers.put(points.faultType(), type);
      numbers.put(points.faultLoop(), Math.min(type, OTHER_LOOP));
      numbers.put(points.distanceKm(), fraction * line.lengthKm());
      numbers.put(points.distancePercent(), 100 * fraction);
    }
  }

  private static int phases(int poles) {
    return poles == Poles.NONE ? 0 : 1 | poles << 1;
  }
}
