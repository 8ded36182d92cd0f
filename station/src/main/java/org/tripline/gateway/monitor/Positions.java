package org.tripline.gateway.monitor;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tripline.gateway.engine.PositionLog;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Station;
import org.tripline.gateway.station.TerminalPoints;
import org.tripline.goose.Position;

/** Journals each change of a breaker's position at its own time, and counts the openings. */
public final class Positions {
  /** How far one breaker's log has been read. */
  private static final class Reader {
    final PositionLog log;
    long next;
    Position told = Position.UNKNOWN;
    boolean wasClosed;

    /** What came before the zone had settled is no event, so it starts at the newest change. */
    Reader(PositionLog log) {
      this.log = log;
      next = Math.max(0, log.end() - 1);
    }
  }

  private final Station station;
  private final Totals totals;
  private final Map<String, Reader> readers = new HashMap<>();
  private long lost;

  Positions(Station station, Totals totals) {
    this.station = station;
    this.totals = totals;
  }

  /** As the journal and the page call it. */
  public static String wordOf(Position position) {
    return switch (position) {
      case ON -> "closed";
      case OFF -> "open";
      case INTERMEDIATE -> "intermediate";
      case FAULTY -> "faulty";
      case UNKNOWN -> "unknown";
    };
  }

  private static double dbposOf(Position position) {
    return switch (position) {
      case INTERMEDIATE -> 0;
      case OFF -> 1;
      case ON -> 2;
      case FAULTY -> 3;
      case UNKNOWN -> Double.NaN;
    };
  }

  void succeed(Positions before) {
    readers.putAll(before.readers);
    lost = before.lost;
  }

  /** Changes that were written over before they were looked at. */
  long lost() {
    return lost;
  }

  void follow(ZoneMonitor monitor) {
    Zone zone = monitor.zone();
    List<Terminal> terminals = zone.plan().ownTerminals();
    for (int i = 0; zone.settled() && i < terminals.size(); i++) {
      TerminalPoints points = monitor.points.terminals().get(i);
      if (points.position() != null) {
        follow(zone, terminals.get(i), points.position(), points);
      }
    }
  }

  private void follow(Zone zone, Terminal terminal, Point position, TerminalPoints points) {
    PositionLog log = zone.positions(terminal.positionInput());
    Reader reader =
        readers.compute(
            terminal.name(),
            (name, known) -> known != null && known.log == log ? known : new Reader(log));
    for (PositionLog.Change change : log.from(reader.next)) {
      lost += change.number() - reader.next;
      reader.next = change.number() + 1;
      reader.told = change.position();
      Map<Point, Number> numbers = new LinkedHashMap<>();
      numbers.put(position, dbposOf(reader.told));
      boolean opened = reader.wasClosed && reader.told == Position.OFF;
      if (opened && points.openings() != null && !zone.simulatedInputs().containsValue(true)) {
        numbers.put(points.openings(), totals.add(points.openings(), 1));
        totals.store();
      }
      reader.wasClosed = reader.told.isAtAnEnd() ? reader.told == Position.ON : reader.wasClosed;
      if (station.isNews(position, dbposOf(reader.told))) {
        station.report(change.time(), report(zone, terminal, reader.told), numbers);
      }
    }
    // The point may be new, or have a quality from before a restart or a change of mode.
    if (station.isNews(position, dbposOf(reader.told))) {
      station.report(
          Stamp.now(), report(zone, terminal, reader.told), Map.of(position, dbposOf(reader.told)));
    }
  }

  private static Report report(Zone zone, Terminal terminal, Position position) {
    return Report.of(
        "position of " + terminal.name() + ": " + wordOf(position),
        "type",
        "position",
        "zone",
        zone.plan().name(),
        "breaker",
        terminal.name(),
        "position",
        wordOf(position));
  }
}
