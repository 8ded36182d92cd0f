package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.logic.fault.Analysis;
import org.tripline.logic.fault.Disturbance;
import org.tripline.logic.fault.Waves;
import org.tripline.logic.signal.Sampling;

/**
 * Reports what a zone has tripped for, where none of its functions does: by the analysis that any
 * record gets, of the terminals that tripped. It reads the zone's tape, on one thread off the loop.
 */
public final class FaultWatch {
  private static final double BEFORE_CYCLES = 12;

  /** Long enough to see a fast breaker clear it, so that the phasors are of the fault alone. */
  private static final double AFTER_CYCLES = 4.5;

  /** A timed trip's fault began with its start. That stretch of the tape is kept for it. */
  private record Stretch(Waves waves, long firstRow) {}

  private record Seen(String terminal, Disturbance what, double secondsAgo) {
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
  private long dueRow = -1;

  public FaultWatch(Zone zone) {
    this.zone = zone;
    plan = zone.plan();
    tape = zone.tape();
    sampling = plan.sampling();
    terminals =
        IntStream.range(0, plan.locatesOverKm().isPresent() ? 0 : plan.terminals().size())
            .mapToObj(Watched::new)
            .toArray(Watched[]::new);
  }

  /** Takes each row in turn, and returns a report a little after a trip. */
  public @Nullable Report step(long row) {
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
      int poles = Signal.polesIn(tape.word(row, 1 + terminal.number));
      if (poles != 0 && terminal.poles == 0) {
        terminal.tripped = true;
        dueRow = dueRow < 0 ? row + sampling.cycles(AFTER_CYCLES) : dueRow;
      }
      terminal.poles = poles;
      terminal.kept = started || terminal.tripped ? terminal.kept : null;
    }
    return dueRow >= 0 && row >= dueRow ? finish(row) : null;
  }

  /** Returns the report that is awaited, if any, from the rows up to this one. */
  public @Nullable Report finish(long row) {
    dueRow = -1;
    List<Seen> seen = new ArrayList<>();
    for (Watched terminal : terminals) {
      if (terminal.tripped) {
        Stream.of(stretch(terminal, row), terminal.kept)
            .filter(Objects::nonNull)
            .flatMap(stretch -> explain(terminal, stretch, row).stream())
            .findFirst()
            .ifPresent(seen::add);
      }
      terminal.tripped = false;
    }
    return seen.stream().max(Comparator.comparingDouble(Seen::amps)).map(this::report).orElse(null);
  }

  private Optional<Seen> explain(Watched terminal, Stretch stretch, long row) {
    double lengthSeconds = (row - stretch.firstRow()) / sampling.perSecond();
    return Analysis.of(stretch.waves()).stream()
        .filter(
            what ->
                what instanceof Disturbance.Inrush
                    || (what instanceof Disturbance.Fault fault && fault.startSeen()))
        .reduce((earlier, later) -> later)
        .map(
            what ->
                new Seen(plan.nameOf(terminal.number), what, lengthSeconds - what.startSeconds()));
  }

  private Report report(Seen seen) {
    Report report = DisturbanceReport.ago(seen.terminal(), seen.what(), seen.secondsAgo());
    // A line's report has always had the last two.
    return report.with("", "zone", plan.name(), "line", plan.name(), "operated_ms_ago", Map.of());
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
