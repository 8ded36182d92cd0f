package org.tripline.gateway.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZoneSignal;
import org.tripline.logic.trip.Poles;

/**
 * Reads one zone's signal for the user logic, from whichever version of that zone is in command. A
 * signal is known only while its function can see, its samples are coming, and its zone is in the
 * gateway's own mode.
 */
final class Probe {
  /** Frames of several samples come 2 ms apart. */
  private static final int STALE_TICKS = 8;

  private record Source(Zone zone, IntSupplier bits, LongSupplier samples) {}

  private final Source[] sources;
  private final boolean needsSamples;
  private long seenSamples;
  private int idleTicks;

  Probe(ZoneSignal signal, List<Zone> zones) {
    needsSamples = signal.kind() == ZoneSignal.Kind.OUTPUT;
    sources =
        zones.stream().flatMap(zone -> sourceIn(zone, signal).stream()).toArray(Source[]::new);
  }

  /** As in {@link Input}. */
  int read(Mode mode, boolean atTick) {
    for (Source source : sources) {
      Zone zone = source.zone();
      if (zone.role() == Zone.Role.IN_COMMAND) {
        long samples = source.samples().getAsLong();
        idleTicks =
            samples != seenSamples ? 0 : Math.min(STALE_TICKS, idleTicks + (atTick ? 1 : 0));
        seenSamples = samples;
        if (zone.behaviour() != mode) {
          return 0;
        }
        int bits = needsSamples && idleTicks == STALE_TICKS ? 0 : source.bits().getAsInt();
        // What a test has left in its signals is not to be believed either.
        return zone.isRenewing() || (bits == 0 && !zone.settled()) ? Input.AWAITED : bits;
      }
    }
    return 0;
  }

  /**
   * A terminal's signal is found by the terminal's name, since its zone may just have been renamed.
   */
  private static Optional<Source> sourceIn(Zone zone, ZoneSignal signal) {
    int terminal =
        zone.plan.terminals().stream().map(Terminal::name).toList().indexOf(signal.terminal());
    if (signal.terminal().isEmpty() ? !zone.plan.name().equals(signal.zone()) : terminal < 0) {
      return Optional.empty();
    }
    return switch (signal.kind()) {
      case OUTPUT -> output(zone, terminal, signal.label());
      case ARMED ->
          Optional.of(new Source(zone, () -> zone.settled() ? bits(zone.ready()) : 0, () -> 0));
      case CLOSED -> {
        IntSupplier position =
            zone.inputs.reader(zone.plan.terminals().get(terminal).positionInput());
        yield Optional.of(new Source(zone, position, () -> 0));
      }
      default ->
          Optional.ofNullable(zone.terminals[terminal].link)
              .map(
                  link ->
                      new Source(zone, () -> bits(shows(link.breaker, signal.kind())), () -> 0));
    };
  }

  private static Optional<Source> output(Zone zone, int terminal, String label) {
    for (Zone.Running function : zone.running) {
      if (function.declaration().outputs().stream()
          .anyMatch(output -> output.terminal() == terminal && output.label().equals(label))) {
        int bit = zone.signalMap().bit(terminal, label);
        int ring = function.declaration().terminal();
        Stage stage = function.stage();
        return Optional.of(
            new Source(
                zone,
                () -> sees(stage.condition()) ? bits(zone.isOn(bit)) : 0,
                ring == Declaration.ZONE ? zone.tape()::end : zone.terminals[ring]::samples));
      }
    }
    return Optional.empty();
  }

  /** One that protects nothing, as auto-reclose, is well but never armed. */
  private static boolean sees(Condition condition) {
    return condition.armed() || condition.level() == Condition.Level.WELL;
  }

  private static boolean shows(BreakerOutput breaker, ZoneSignal.Kind kind) {
    return switch (kind) {
      case TRIP_A -> (breaker.poles() & Poles.of(0)) != 0;
      case TRIP_B -> (breaker.poles() & Poles.of(1)) != 0;
      case TRIP_C -> (breaker.poles() & Poles.of(2)) != 0;
      case FAILURE -> breaker.failed();
      default -> breaker.tripping();
    };
  }

  private static int bits(boolean on) {
    return on ? Input.ON : Input.OFF;
  }
}
