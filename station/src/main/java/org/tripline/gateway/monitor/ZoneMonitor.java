package org.tripline.gateway.monitor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.FaultWatch;
import org.tripline.gateway.engine.LineFault;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Signal;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.engine.Tape;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.recorder.Takes;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.RecorderSettings;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.gateway.station.Codes;
import org.tripline.gateway.station.LinePoints;
import org.tripline.gateway.station.MeasurandPoints;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Station;
import org.tripline.gateway.station.TerminalPoints;
import org.tripline.gateway.station.ZonePoints;

/** Follows one zone's tape: its starts, dips and measurements, and the triggers of its records. */
public final class ZoneMonitor {
  private static final double MEASURING_SECONDS = 0.5;
  private static final int OTHER_LOOP = 7;
  private static final List<Signal> TRIPS = List.of(Signal.TRIP_A, Signal.TRIP_B, Signal.TRIP_C);

  final ZonePoints points;

  private final Zone zone;
  private final Tape tape;
  private final Takes takes;
  private FaultWatch faults;
  private final boolean recordsStarts;
  private final int measuringRows;
  private final TerminalMonitor[] terminals;
  private final List<Indication> indications = new ArrayList<>();
  private final List<Point> generalStarts = new ArrayList<>();
  private final int[] earlierWords;
  private long row;
  private long lostRows;
  private boolean droppingOut;

  ZoneMonitor(Zone zone, ZonePoints points, RecorderSettings recorder, Totals totals) {
    this.zone = zone;
    this.points = points;
    ZonePlan plan = zone.plan();
    tape = zone.tape();
    row = tape.end();
    takes = new Takes(zone, recorder);
    faults = new FaultWatch(zone);
    recordsStarts = recorder.onStart();
    measuringRows = plan.sampling().samplesIn(MEASURING_SECONDS);
    terminals = new TerminalMonitor[points.terminals().size()];
    earlierWords = new int[plan.terminals().size()];
    points.outputs().stream()
        .filter(declared -> declared.output().kind().isSignal())
        .forEach(declared -> indications.add(new Indication(zone, declared)));
    for (int i = 0; i < terminals.length; i++) {
      Terminal terminal = plan.terminals().get(i);
      TerminalPoints own = points.terminals().get(i);
      terminals[i] = new TerminalMonitor(terminal, tape, plan.sampling(), own, totals);
      Point start = own.breaker() == null ? null : own.breaker().start();
      if (start != null) {
        GeneralStart general = GeneralStart.of(start, i, indications, points.outputs());
        general.starts().forEach(indication -> indication.feed(general));
        generalStarts.add(start);
      }
    }
  }

  public Zone zone() {
    return zone;
  }

  public List<TerminalMonitor> terminals() {
    return List.of(terminals);
  }

  /** Goes on where the same zone's last monitor stopped, so that no sample passes unseen. */
  void succeed(ZoneMonitor before) {
    row = before.row;

    takes.succeed(before.takes);
    faults = before.faults;
    for (int i = 0; i < indications.size(); i++) {
      indications.get(i).succeed(before.indications.get(i));
    }
    for (int i = 0; i < terminals.length; i++) {
      terminals[i].succeed(before.terminals[i]);
    }
    System.arraycopy(before.earlierWords, 0, earlierWords, 0, earlierWords.length);
  }

  Takes takes() {
    return takes;
  }

  long lostRows() {
    return lostRows;
  }

  /** The points that are off until a start or a dip. */
  Stream<Point> restingPoints() {
    return Stream.of(
            indications.stream().map(indication -> indication.point),
            generalStarts.stream(),
            points.terminals().stream()
                .map(TerminalPoints::dips)
                .filter(Objects::nonNull)
                .flatMap(dips -> Stream.of(dips.any(), dips.dip(), dips.swell())))
        .flatMap(some -> some);
  }

  /** Reads the rows that are new. */
  void look(Station station, List<Finding> findings, List<Monitor.Located> located) {
    long end = tape.end();
    if (!tape.holds(row)) {
      lostRows += end - row;
      row = end;
    }
    Mode mode = station.behaviourOf(zone.plan().name());
    // Since the last look the mode may have changed, or rows may have been lost.
    long firstRow = row;
    while (row < end) {
      // A row that fails is not tried again.
      long at = row++;
      boolean changes = at == firstRow || tape.changesAt(at);
      String cause = scan(at, changes, mode, findings);
      if (cause != null) {
        trigger(at, cause, mode, findings);
      }
      FaultWatch.Found found = changes || !faults.isAtRest() ? faults.step(at) : null;
      if (found != null) {
        LineFault fault = found.onLine();
        findings.add(
            new Finding(
                tape.time(at), mode, found.report(), fault == null ? Map.of() : numbersOf(fault)));
        if (fault != null) {
          located.add(new Monitor.Located(tape.time(at), mode, fault));
        }
      }
      if (row % measuringRows == 0) {
        // What a test set injects has passed through no line.
        boolean real =
            !mode.isTest() && mode != Mode.OFF && !zone.simulatedInputs().containsValue(true);
        for (TerminalMonitor terminal : terminals) {
          terminal.measure(at, real ? MEASURING_SECONDS : 0, station);
        }
        measureFunctions(tape.time(at), station);
      }
    }
  }

  /** What the points of a line's last fault show of this one. */
  Map<Point, Number> numbersOf(LineFault fault) {
    Map<Point, Number> numbers = new LinkedHashMap<>();
    LinePoints line = points.line();
    if (line != null) {
      int type = Codes.of(fault.type());
      double fraction = fault.location().orElse(Double.NaN);
      numbers.put(line.faultType(), type);
      numbers.put(line.faultLoop(), Math.min(type, OTHER_LOOP));
      numbers.put(line.distanceKm(), fraction * zone.plan().locatedOverKm(fault.leg()));
      if (line.leg() != null) {
        numbers.put(line.leg(), fault.leg().orElse(-1) + 1);
      }
      numbers.put(line.distancePercent(), 100 * fraction);
    }
    return numbers;
  }

  private void measureFunctions(Stamp time, Station station) {
    for (MeasurandPoints measurand : points.measurands()) {
      for (Zone.Running function : zone.functions()) {
        if (function.declaration().name().equals(measurand.function().name())
            && function.declaration().terminal() == measurand.function().terminal()) {
          for (int phase = 0; phase < measurand.phases().size(); phase++) {
            double value = function.stage().measured(measurand.index(), phase);
            station.measure(measurand.phases().get(phase), value, 0, time);
          }
        }
      }
    }
  }

  void trigger(long at, String cause, Mode mode, List<Finding> findings) {
    if (takes.trigger(at)) {
      String name = zone.plan().name();
      findings.add(
          new Finding(
              tape.time(at),
              mode,
              Report.of(
                  "recording " + name + ", on a " + cause,
                  "type",
                  "trigger",
                  "zone",
                  name,
                  "cause",
                  cause),
              Map.of(points.recordMade(), 0)));
    }
  }

  /** Returns what calls for a record at this row, if anything. */
  private @Nullable String scan(long at, boolean changes, Mode mode, List<Finding> findings) {
    String cause = null;
    if (changes || droppingOut) {
      droppingOut = false;
      for (Indication indication : indications) {
        cause = indication.step(tape, at, mode, findings) && recordsStarts ? "start" : cause;
        droppingOut |= indication.isDroppingOut();
      }
    }
    for (int i = 0; i < terminals.length; i++) {
      cause =
          terminals[i].step(at, mode, findings) && recordsStarts && cause == null ? "dip" : cause;
    }
    for (int i = 0; changes && i < earlierWords.length; i++) {
      int word = tape.word(at, 1 + i);
      int risen = word & ~earlierWords[i];
      earlierWords[i] = word;
      if (risen != 0 && TRIPS.stream().anyMatch(pole -> pole.isIn(risen))) {
        cause = "trip";
      }
    }
    return cause;
  }
}
