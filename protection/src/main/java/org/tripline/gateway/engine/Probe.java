package org.tripline.gateway.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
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

  private record Source(Zone zone, IntSupplier bits, BooleanSupplier inTravel) {
    Source(Zone zone, IntSupplier bits) {
      this(zone, bits, () -> false);
    }
  }

  private final Source[] sources;

  Probe(ZoneSignal signal, List<Zone> zones) {
    sources =
        zones.stream().flatMap(zone -> sourceIn(zone, signal).stream()).toArray(Source[]::new);
  }

  /** As in {@link Input}. */
  int read(Mode mode) {
    int failing = 0;
    for (Source source : sources) {
      Zone zone = source.zone();
      if (zone.role() == Zone.Role.IN_COMMAND) {
        if (zone.behaviour() != mode) {
          return 0;
        }
        int bits = source.bits().getAsInt();
        // What a test has left in its signals is not to be believed either.
        return zone.isRenewing() || (bits == 0 && !zone.settled()) ? Input.AWAITED : bits;
      } else if (zone.role() == Zone.Role.UNDERSTUDY && zone.behaviour() == mode) {
        failing = Input.AWAITED;
      }
    }
    return failing;
  }

  /** Whether it is a position that is between its ends, and has not yet taken too long. */
  boolean isInTravel() {
    for (Source source : sources) {
      if (source.zone().role() == Zone.Role.IN_COMMAND) {
        return source.inTravel().getAsBoolean();
      }
    }
    return false;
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
    if (terminal >= 0
        && zone.plan.terminals().get(terminal).isBorrowed()
        && signal.kind() != ZoneSignal.Kind.OUTPUT) {
      return Optional.empty();
    }
    return switch (signal.kind()) {
      case OUTPUT -> output(zone, terminal, signal.label());
      case ARMED -> Optional.of(new Source(zone, () -> zone.settled() ? bits(zone.ready()) : 0));
      case CLOSED -> {
        String input = zone.plan.terminals().get(terminal).positionInput();
        yield Optional.of(
            new Source(zone, zone.inputs.reader(input), () -> zone.isInTravel(input)));
      }
      default ->
          Optional.ofNullable(zone.terminals[terminal].link)
              .map(link -> new Source(zone, () -> bits(shows(link.breaker, signal.kind()))));
    };
  }

  private static Optional<Source> output(Zone zone, int terminal, String label) {
    for (Zone.Running function : zone.running) {
      if (function.declaration().outputs().stream()
          .anyMatch(output -> output.terminal() == terminal && output.label().equals(label))) {
        int bit = zone.signalMap().bit(terminal, label);
        int ring = function.declaration().terminal();
        Stage stage = function.stage();
        LongSupplier stepped =
            ring == Declaration.ZONE ? zone::steppedTick : zone.terminals[ring]::steppedTick;
        return Optional.of(
            new Source(
                zone,
                () ->
                    isFresh(zone, stepped.getAsLong()) && sees(stage.condition())
                        ? bits(zone.isOn(bit))
                        : 0));
      }
    }
    return Optional.empty();
  }

  private static boolean isFresh(Zone zone, long steppedTick) {
    return steppedTick > 0 && zone.outputs.ticks - steppedTick <= STALE_TICKS;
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
