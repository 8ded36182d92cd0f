package org.tripline.gateway.engine;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.LineSite;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.logic.fault.Analysis;
import org.tripline.logic.fault.Disturbance;
import org.tripline.logic.fault.Locator;
import org.tripline.logic.fault.Waves;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Poles;

/**
 * Reports what a zone has tripped for, where none of its functions does: by the analysis that any
 * record gets, of the terminals that tripped. It reads the zone's tape, on one thread off the loop.
 */
public final class FaultWatch {
  private static final double BEFORE_CYCLES = 12;

  /** Long enough to see a fast breaker clear it, so that the phasors are of the fault alone. */
  private static final double AFTER_CYCLES = 4.5;

  /** One end cannot tell a fault this near to the far end from one at it. */
  private static final double FARTHEST_ON_LINE = 1.1;

  /** A timed trip's fault began with its start. That stretch of the tape is kept for it. */
  private record Stretch(Waves waves, long firstRow) {}

  /**
   * A report, with what else follows from it.
   *
   * @param onLine null unless it is of a fault, and the zone is a line
   */
  public record Found(Report report, @Nullable LineFault onLine) {}

  private record Seen(int terminal, Disturbance what, double secondsAgo) {
    double amps() {
      return what instanceof Disturbance.Fault fault ? fault.addedAmps() : 0;
    }
  }

  /** What is followed at one terminal. */
  private final class Watched {
    final int number;
    final TerminalTracks tracks;
    final int[] starts;
    boolean started;
    int poles;
    boolean tripped;
    long keepAtRow = -1;
    @Nullable Stretch kept;

    Watched(int number) {
      this.number = number;
      tracks = new TerminalTracks(plan.terminals().get(number), tape);
      starts =
          plan.declarations().stream()
              .flatMap(function -> function.outputs().stream())
              .filter(output -> output.terminal() == number && output.kind() == Output.Kind.START)
              .mapToInt(output -> zone.signalMap().bit(number, output.label()))
              .toArray();
    }
  }

  private final Zone zone;
  private final ZonePlan plan;
  private final Tape tape;
  private final Sampling sampling;
  private final Watched[] terminals;
  private final @Nullable LineIncident incident;
  private final @Nullable EarthFaultWatch earthFaults;
  private final @Nullable UnitWatch unit;
  private long dueRow = -1;
  private boolean atRest;

  public FaultWatch(Zone zone) {
    this.zone = zone;
    plan = zone.plan();
    tape = zone.tape();
    sampling = plan.sampling();
    terminals =
        IntStream.range(0, plan.terminals().size()).mapToObj(Watched::new).toArray(Watched[]::new);
    incident = plan.lineKm().isPresent() ? new LineIncident(zone) : null;
    earthFaults = EarthFaultWatch.of(zone);
    unit = UnitWatch.of(zone);
  }

  /** Takes each row in turn, and returns a report a little after a trip. */
  public @Nullable Found step(long row) {
    if (unit != null) {
      return offLine(unit.step(row));
    }
    if (earthFaults != null) {
      earthFaults.step(row);
    }
    boolean tripping = false;
    for (Watched terminal : terminals) {
      boolean started = false;
      for (int start : terminal.starts) {
        started |= tape.isOn(row, start);
      }
      if (started && !terminal.started) {
        terminal.keepAtRow = row + sampling.cycles(AFTER_CYCLES);
      }
      terminal.started = started;
      if (row == terminal.keepAtRow) {
        terminal.kept = stretch(terminal, row);
      }
      int word = tape.word(row, 1 + terminal.number);
      // The zone that has tripped it reports that fault.
      int poles = Signal.LENT.isIn(word) ? Poles.NONE : Signal.polesIn(word);
      if (poles != 0
          && terminal.poles == 0
          && (earthFaults == null || !earthFaults.explains(terminal.number, row))) {
        terminal.tripped = true;
        dueRow = dueRow < 0 ? row + sampling.cycles(AFTER_CYCLES) : dueRow;
      }
      terminal.poles = poles;
      tripping |= poles != 0;
      terminal.kept = started || terminal.tripped ? terminal.kept : null;
    }
    if (incident != null) {
      incident.step(row, tripping || dueRow >= 0);
    }
    atRest = dueRow < 0 && earthFaults == null && (incident == null || incident.isOver(row));
    for (Watched terminal : terminals) {
      atRest &= row >= terminal.keepAtRow;
    }
    return dueRow >= 0 && row >= dueRow && (incident == null || !incident.awaitsMain(row))
        ? awaited(row)
        : earthFault();
  }

  /** Whether rows in which no signal changes may be left out. */
  public boolean isAtRest() {
    return atRest;
  }

  private @Nullable Found earthFault() {
    return offLine(earthFaults == null ? null : earthFaults.next());
  }

  private static @Nullable Found offLine(@Nullable Report report) {
    return report == null ? null : new Found(report, null);
  }

  /** Returns a report that is awaited, from the rows up to this one. Ask until there is none. */
  public @Nullable Found finish(long row) {
    if (unit != null) {
      return offLine(unit.finish(row));
    }
    if (earthFaults != null) {
      earthFaults.finish(row);
    }
    Found found = awaited(row);
    return found != null ? found : earthFault();
  }

  private @Nullable Found awaited(long row) {
    boolean wanted = dueRow >= 0 && (incident == null || !incident.isReported());
    dueRow = -1;
    Optional<Seen> seen = wanted ? strongest(true, row) : Optional.empty();
    if (wanted && incident != null && seen.isEmpty()) {
      // Of two ends whose counts are far apart, the tape holds one, and maybe not the one that
      // tripped.
      seen = strongest(false, row);
    }
    for (Watched terminal : terminals) {
      terminal.tripped = false;
    }
    return seen.filter(any -> incident == null || incident.takeReport())
        .map(this::report)
        .orElse(null);
  }

  private Optional<Seen> strongest(boolean tripped, long row) {
    return Stream.of(terminals)
        .filter(terminal -> terminal.tripped == tripped)
        .flatMap(
            terminal ->
                Stream.of(stretch(terminal, row), terminal.kept)
                    .filter(Objects::nonNull)
                    .flatMap(stretch -> explain(terminal, stretch, row).stream())
                    .findFirst()
                    .stream())
        .max(Comparator.comparingDouble(Seen::amps));
  }

  private Optional<Seen> explain(Watched terminal, Stretch stretch, long row) {
    double lengthSeconds = (row - stretch.firstRow()) / sampling.perSecond();
    return Analysis.of(stretch.waves()).stream()
        .filter(
            what ->
                what instanceof Disturbance.Inrush
                    || (what instanceof Disturbance.Fault fault && fault.startSeen()))
        .reduce((earlier, later) -> later)
        .map(what -> new Seen(terminal.number, what, lengthSeconds - what.startSeconds()));
  }

  private Found report(Seen seen) {
    // A line's report has always had the last two.
    Report report =
        DisturbanceReport.ago(plan.nameOf(seen.terminal()), seen.what(), seen.secondsAgo())
            .with("", "zone", plan.name(), "line", plan.name(), "operated_ms_ago", Map.of());
    LineSite line = plan.terminals().get(seen.terminal()).line();
    return line != null && seen.what() instanceof Disturbance.Fault fault
        ? located(report, fault, line, seen.terminal())
        : new Found(report, null);
  }

  private Found located(Report report, Disturbance.Fault fault, LineSite line, int end) {
    double fraction =
        line.model() == null
            ? Double.NaN
            : new Locator(line.model(), line.reactors()).fromOneEnd(fault).orElse(Double.NaN);
    if (line.tee() != null) {
      return locatedOnLeg(report, fault, fraction * line.lengthKm(), line.tee().legKm(), end);
    }
    OptionalDouble location = OptionalDouble.empty();
    Report placed = report;
    if (fraction > FARTHEST_ON_LINE) {
      placed = report.with("; it seems to lie beyond the line", "beyond_line", true);
    } else if (fraction >= 0) {
      double fromFirst = end == 0 ? Math.min(1, fraction) : Math.max(0, 1 - fraction);
      location = OptionalDouble.of(fromFirst);
      placed =
          report.with(
              String.format(
                  Locale.ROOT,
                  "; on %s at %.1f %% from %s",
                  plan.name(),
                  100 * fromFirst,
                  plan.nameOf(0)),
              "location",
              Report.rounded(fromFirst, 4),
              "location_from",
              plan.nameOf(0));
    }
    List<String> ends = plan.terminals().stream().map(Terminal::name).toList();
    return new Found(placed, new LineFault(plan.name(), ends, fault.type(), location));
  }

  /** From one of three ends, only a place on its own leg can be told. */
  private Found locatedOnLeg(
      Report report, Disturbance.Fault fault, double km, double legKm, int end) {
    List<String> ends = plan.terminals().stream().map(Terminal::name).toList();
    if (km >= 0 && km <= legKm) {
      Report placed =
          report.with("; on " + plan.name() + Report.placeOnLeg(ends.get(end), km / legKm, legKm));
      placed.fields().putAll(Report.legFields(ends.get(end), km / legKm, legKm));
      return new Found(
          placed,
          new LineFault(
              plan.name(), ends, fault.type(), OptionalDouble.of(km / legKm), OptionalInt.of(end)));
    }
    return new Found(
        km > legKm ? report.with("; it seems to lie beyond the tee", "beyond_tee", true) : report,
        new LineFault(plan.name(), ends, fault.type(), OptionalDouble.empty()));
  }

  /** Null if the tape has been written over. */
  private @Nullable Stretch stretch(Watched terminal, long lastRow) {
    long first = Math.max(0, lastRow - sampling.cycles(BEFORE_CYCLES + AFTER_CYCLES));
    double[][] channels = new double[6][];
    for (int channel = 0; channel < channels.length; channel++) {
      int own = channel;
      boolean lacking =
          channel >= Waves.VOLTS && plan.terminals().get(terminal.number).voltages().isEmpty();
      channels[channel] =
          lacking
              ? new double[0]
              : LongStream.rangeClosed(first, lastRow)
                  .mapToDouble(row -> terminal.tracks.value(row, own))
                  .toArray();
    }
    return tape.holds(first) ? new Stretch(new Waves(sampling, channels), first) : null;
  }
}
