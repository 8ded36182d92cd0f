package org.tripline.gateway.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.earth.EarthFaultFunction;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.logic.fault.Waves;
import org.tripline.logic.trip.Poles;

/**
 * Reports each earth fault of a resonant or isolated feeder: when its delay runs out, or when it
 * has ended before that. It reads the zone's tape, on one thread off the loop.
 */
final class EarthFaultWatch {
  private static final int INFEED = 0;

  /** The function decides only at every few samples. */
  private static final double RESET_SLACK_SECONDS = 0.005;

  /** A section, or the busbar. */
  private final class Place {
    final @Nullable String section;
    final int head;
    final int tail;
    final int start;
    final int seen;
    final int operate;
    long startRow = -1;
    long seenRow;
    int strikes;
    int phase;
    boolean reported;
    boolean switchedOff;

    Place(@Nullable String section, int head, int tail) {
      this.section = section;
      this.head = head;
      this.tail = tail;
      start = map.bit(head, EarthFaultFunction.START);
      seen = map.bit(head, EarthFaultFunction.SEEN);
      operate = map.bit(head, EarthFaultFunction.OPERATE);
    }
  }

  private final ZonePlan plan;
  private final SignalMap map;
  private final Tape tape;
  private final boolean trips;
  private final int resetRows;
  private final List<Place> places = new ArrayList<>();
  private final int[] phases;
  private final TerminalTracks infeed;
  private final Queue<Report> reports = new ArrayDeque<>();

  private EarthFaultWatch(Zone zone, EarthFaultFunction function) {
    plan = zone.plan();
    map = zone.signalMap();
    tape = zone.tape();
    trips = function.trips();
    resetRows = plan.sampling().samplesIn(function.settings().resetSeconds() - RESET_SLACK_SECONDS);
    infeed = new TerminalTracks(plan.terminals().get(INFEED), tape);
    phases =
        EarthFaultFunction.PHASES.stream()
            .mapToInt(label -> map.bit(Declaration.ZONE, label))
            .toArray();
    places.add(new Place(null, INFEED, INFEED));
    for (EarthFaultFunction.Section section : function.sections()) {
      Integer tail = section.tail();
      places.add(new Place(section.name(), section.head(), tail == null ? section.head() : tail));
    }
  }

  /** Null for a zone without that function. */
  static @Nullable EarthFaultWatch of(Zone zone) {
    return zone.plan().design().functions(zone.plan()).stream()
        .filter(EarthFaultFunction.class::isInstance)
        .map(function -> new EarthFaultWatch(zone, (EarthFaultFunction) function))
        .findFirst()
        .orElse(null);
  }

  /** Takes each row in turn. */
  void step(long row) {
    for (Place place : places) {
      if (tape.isOn(row, place.start)) {
        follow(place, row);
      } else {
        end(place, row, true);
      }
    }
  }

  /** The record ends here. */
  void finish(long row) {
    places.forEach(place -> end(place, row, false));
  }

  @Nullable Report next() {
    return reports.poll();
  }

  /** Whether a terminal's trip is that of an earth fault, which needs no other report. */
  boolean explains(int terminal, long row) {
    return trips
        && places.stream()
            .anyMatch(
                place ->
                    (place.head == terminal || place.tail == terminal)
                        && tape.isOn(row, place.operate));
  }

  private void follow(Place place, long row) {
    if (place.startRow < 0) {
      place.startRow = row;
      place.seenRow = row;
      place.strikes = 1;
      place.reported = false;
      place.switchedOff = false;
    }
    if (tape.isOn(row, place.seen)) {
      place.strikes += row - place.seenRow > plan.sampling().cycles(0.5) ? 1 : 0;
      place.seenRow = row;
      for (int phase = 0; phase < phases.length; phase++) {
        place.phase = tape.isOn(row, phases[phase]) ? phase : place.phase;
      }
    }
    for (int terminal = 0; terminal < plan.terminals().size(); terminal++) {
      place.switchedOff |= Signal.polesIn(tape.word(row, 1 + terminal)) != 0;
    }
    if (!place.reported && tape.isOn(row, place.operate)) {
      place.reported = true;
      boolean tripped = trips && place.section != null;
      reports.add(
          withNeutralVolts(
              report(place, row, tripped ? "tripped" : "alarm", tripped ? "tripped" : "alarm only"),
              row));
    }
  }

  private void end(Place place, long row, boolean reset) {
    // Before its reset time, a start is taken back for a short circuit, a breaker or a mode change.
    boolean takenBack = reset && row - place.seenRow < resetRows;
    if (place.startRow >= 0 && !place.reported && !takenBack) {
      double lasted = millis(place.seenRow - place.startRow);
      if (place.switchedOff) {
        reports.add(
            report(place, row, "interrupted", "a breaker tripped before its delay ran out"));
      } else if (reset) {
        reports.add(
            report(place, row, "cleared_itself", "it cleared itself within " + lasted + " ms")
                .with("", "lasted_ms", lasted));
      } else {
        reports.add(report(place, row, "open", "the samples end before its delay or its reset"));
      }
    }
    place.startRow = -1;
  }

  private Report report(Place place, long row, String outcome, String words) {
    String type = Poles.letters(Poles.of(place.phase)) + "G";
    double ago = millis(row - place.startRow);
    Report report =
        Report.of(
            "earth fault "
                + type
                + (place.section == null ? " on the busbar" : " on section " + place.section)
                + " of "
                + plan.name()
                + ", from "
                + ago
                + " ms ago"
                + (place.strikes > 1 ? ", in " + place.strikes + " strikes or more" : "")
                + "; "
                + words,
            "type",
            "fault",
            "fault",
            type,
            "zone",
            plan.name(),
            "line",
            plan.name(),
            "terminal",
            plan.nameOf(place.head),
            "element",
            EarthFaultFunction.CAUSE.code(),
            "started_ms_ago",
            ago,
            "operated_ms_ago",
            Map.of(),
            "strikes",
            place.strikes,
            "outcome",
            outcome);
    return place.section == null
        ? report.with("", "busbar", true)
        : report.with("", "section", place.section);
  }

  private Report withNeutralVolts(Report report, long row) {
    int count = plan.sampling().perCycle();
    double squares = 0;
    double[] phaseSquares = new double[3];
    for (long at = Math.max(0, row - count + 1); at <= row; at++) {
      double sum = 0;
      for (int phase = 0; phase < 3; phase++) {
        double volts = infeed.value(at, Waves.VOLTS + phase);
        sum += volts;
        phaseSquares[phase] += volts * volts;
      }
      squares += sum * sum / 9;
    }
    double volts = Math.sqrt(squares / count);
    return Double.isFinite(volts)
        ? report.with(
            "; neutral voltage " + DisturbanceReport.amount(volts, "V"),
            "neutral_volts",
            Math.round(volts),
            "volts",
            Map.of(
                plan.nameOf(INFEED),
                Arrays.stream(phaseSquares)
                    .mapToObj(sum -> Math.round(Math.sqrt(sum / count)))
                    .toList()))
        : report;
  }

  private double millis(long rows) {
    return DisturbanceReport.millis(rows / plan.sampling().perSecond());
  }
}
