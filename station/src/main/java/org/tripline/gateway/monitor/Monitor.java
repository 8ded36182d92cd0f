package org.tripline.gateway.monitor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.LineFault;
import org.tripline.gateway.engine.Notice;
import org.tripline.gateway.engine.PcClock;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.journal.Marks;
import org.tripline.gateway.recorder.Recorder;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.RecorderSettings;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Station;
import org.tripline.gateway.station.SystemPoints;
import org.tripline.gateway.station.TerminalPoints;
import org.tripline.gateway.station.ZonePoints;

/**
 * Watches the protection from outside, and keeps the station's points and journal up with it. It
 * belongs to one thread, which never waits for a disk or a client. It lasts until a reload.
 */
public final class Monitor {
  /** An alarm, and when it changed. */
  public record Raised(Alarms.Alarm alarm, Stamp time) {}

  /** A line's fault, and when it was reported. */
  public record Located(Stamp time, Mode mode, LineFault fault) {}

  private static final int LOOKS_A_RECONCILING = 10;
  private static final int LOOKS_A_CLOCK_CHECK = 100;
  private static final int LOOKS_A_STORING = 1000;

  private final Station station;
  private final Recorder recorder;
  private final List<ZoneMonitor> zones = new ArrayList<>();
  private final Decisions decisions;
  private final Supervision supervision;
  private final Positions positions;
  private final Totals totals;
  private final List<Finding> findings = new ArrayList<>();
  private final Set<String> commandedRecords = ConcurrentHashMap.newKeySet();
  private final List<Located> located = new ArrayList<>();
  private final Guard guard;
  private int looks;

  /** The map of the alarms that have been journalled is kept up to date, and outlasts a reload. */
  public Monitor(
      Station station,
      List<Zone> running,
      RecorderSettings settings,
      Recorder recorder,
      Map<String, String> journalledAlarms,
      Guard guard) {
    this(station, running, settings, recorder, journalledAlarms, guard, new Totals(new Marks()));
  }

  /** The same, with totals that outlast it too. */
  public Monitor(
      Station station,
      List<Zone> running,
      RecorderSettings settings,
      Recorder recorder,
      Map<String, String> journalledAlarms,
      Guard guard,
      Totals totals) {
    this.totals = totals;
    this.guard = guard;
    this.station = station;
    this.recorder = recorder;
    for (Zone zone : running) {
      ZonePoints points = station.model().zones().get(zone.plan().name());
      if (points != null) {
        zones.add(new ZoneMonitor(zone, points, settings, totals));
      }
    }
    decisions = new Decisions(station.model(), zones);
    supervision = new Supervision(station, running, journalledAlarms);
    positions = new Positions(station, totals);
  }

  public Totals totals() {
    return totals;
  }

  /** In the order of the settings. Any thread may use the list. */
  public List<ZoneMonitor> zones() {
    return Collections.unmodifiableList(zones);
  }

  /**
   * Takes over from the monitor before a reload, if any, and returns the points that it starts
   * with. Breakers keep their trips. A zone that runs on keeps its starts, dips and records too.
   */
  public Map<Point, Number> succeed(@Nullable Monitor before) {
    List<ZoneMonitor> ended = new ArrayList<>();
    if (before != null) {
      ended.addAll(before.zones);
      commandedRecords.addAll(before.commandedRecords);
      supervision.succeed(before.supervision);
      positions.succeed(before.positions);
    }
    Map<Point, Number> numbers = new LinkedHashMap<>();
    SystemPoints system = station.model().system();
    numbers.put(system.tripped, system.tripped.value().number());
    numbers.put(system.reset, 0);
    numbers.putAll(system.clock.numbers(PcClock.isDisciplined()));
    numbers.putAll(decisions.succeed(before == null ? null : before.decisions));
    for (ZoneMonitor zone : zones) {
      Optional<ZoneMonitor> same =
          ended.stream().filter(old -> old.zone() == zone.zone()).findAny();
      same.ifPresent(zone::succeed);
      same.ifPresent(ended::remove);
      zone.restingPoints()
          .forEach(point -> numbers.put(point, same.isPresent() ? point.value().number() : 0));
      numbers.put(zone.points.trigger(), 0);
      zone.terminals().forEach(terminal -> terminal.showEnergy(station));
      zone.points.terminals().stream()
          .map(TerminalPoints::openings)
          .filter(Objects::nonNull)
          .forEach(point -> numbers.put(point, totals.of(point)));
      if (!zone.zone().armed()) {
        // The journal's last word may be from a run that was protecting.
        numbers.put(zone.points.health(), Condition.Level.BLOCKED.health());
      }
      Stream.of(zone.points.recordMade(), zone.points.recordNumber())
          .forEach(point -> numbers.put(point, point.value().number()));
    }
    finishRecords(ended);
    return numbers;
  }

  /** Makes the records that are under way, of the samples that there are. */
  public void finishRecords() {
    finishRecords(zones);
  }

  private void finishRecords(List<ZoneMonitor> ended) {
    ended.forEach(zone -> guard.run(() -> zone.takes().handOver(recorder, true)));
  }

  /** Asks for a record of a zone. Any thread may call it. */
  public void record(String zoneName) {
    commandedRecords.add(zoneName);
  }

  /** Whether a trip stands, or a record waits for its samples. */
  public boolean isBusy() {
    return zones.stream().anyMatch(zone -> zone.zone().tripping() || zone.takes().isWaiting());
  }

  /** Samples and positions that were written over before they were looked at. */
  public long lostRows() {
    return zones.stream().mapToLong(ZoneMonitor::lostRows).sum() + positions.lost();
  }

  /** The lines' faults that the last look found on their tapes, of which no notice tells. */
  public List<Located> located() {
    return List.copyOf(located);
  }

  /** Journals all that has happened since the last look. */
  public void look(List<Notice> notices, List<Raised> alarms) {
    located.clear();
    for (ZoneMonitor zone : zones) {
      guard.run(() -> zone.look(station, findings, located));
      guard.run(() -> followRecords(zone));
    }
    int firstDecision = findings.size();
    notices.forEach(notice -> guard.run(() -> findings.add(decisions.of(notice))));
    // Decisions keep their own order, whatever the clock does; the rest are merged in by time.

    List<Finding> seen = new ArrayList<>(findings.subList(0, firstDecision));
    for (Finding decision : findings.subList(firstDecision, findings.size())) {
      for (Iterator<Finding> each = seen.iterator(); each.hasNext(); ) {
        Finding finding = each.next();
        if (finding.time().epochNanos() <= decision.time().epochNanos()) {
          journal(finding);
          each.remove();
        }
      }
      journal(decision);
    }
    seen.forEach(this::journal);
    findings.clear();
    alarms.forEach(
        raised -> guard.run(() -> journal(supervision.of(raised.alarm(), raised.time()))));
    guard.run(() -> recorder.drainMade(this::journalRecord));
    zones.forEach(zone -> guard.run(() -> positions.follow(zone)));
    if (++looks % LOOKS_A_RECONCILING == 0) {
      guard.run(supervision::reconcile);
    }
    if (looks % LOOKS_A_CLOCK_CHECK == 0) {
      guard.run(supervision::followClock);
    }
    if (looks % LOOKS_A_STORING == 0) {
      totals.store();
    }
  }

  private void followRecords(ZoneMonitor zone) {
    long end = zone.zone().tape().end();
    if (end > 0 && commandedRecords.remove(zone.zone().plan().name())) {
      zone.trigger(end - 1, "command", station.behaviourOf(zone.zone().plan().name()), findings);
    }
    zone.takes().handOver(recorder, false);
  }

  private void journalRecord(Recorder.Made made) {
    ZonePoints points = station.model().zones().get(made.zone());
    Map<Point, Number> numbers = new LinkedHashMap<>();
    if (points != null) {
      numbers.put(points.recordNumber(), points.recordNumber().value().number() + 1);
      numbers.put(points.recordMade(), 1);
    }
    station.report(
        Stamp.now(),
        Report.of(
            "record " + made.name() + " is made",
            "type",
            "record",
            "zone",
            made.zone(),
            "record",
            made.name(),
            "start",
            made.timing().start().toString(),
            "trigger",
            made.timing().trigger().toString()),
        numbers);
  }

  private void journal(Finding finding) {
    guard.run(
        () -> station.report(finding.time(), finding.mode(), finding.report(), finding.numbers()));
  }
}
