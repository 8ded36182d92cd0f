package org.tripline.gateway.replay;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tripline.gateway.engine.SignalMap;
import org.tripline.gateway.function.Output;

/**
 * The part of a replay that its page draws, the same for every zone: the event that led to the
 * first trip, or else to the first operate, the longest start, or the largest change of the
 * waveforms.
 *
 * @param tripSeconds the first trip; NaN if there was none
 */
record Focus(Window window, double tripSeconds) {
  static final double BEFORE_SECONDS = 0.04;
  static final double AFTER_SECONDS = 0.12;

  /** With no start to tell how long an event lasted, this much is drawn after its largest step. */
  private static final double UNTOLD_SECONDS = 0.3;

  private static final Set<Output.Kind> STARTS = Set.of(Output.Kind.START, Output.Kind.FORWARD);

  /** An outside fault that spreads into the zone shows first as a decision. */
  private static final Set<Output.Kind> STARTS_AND_DECISIONS =
      Set.of(Output.Kind.START, Output.Kind.FORWARD, Output.Kind.DECISION);

  static Focus of(List<Trace> traces, List<Replay.Moment> moments) {
    List<Window> starts = stretches(traces, STARTS);
    List<Window> active = stretches(traces, STARTS_AND_DECISIONS);
    List<Double> trips = firstTripOfEachBreaker(moments);
    List<Levels> levels = traces.stream().map(Levels::new).toList();
    Optional<Window> event =
        around(trips, active)
            .or(() -> around(firstOperates(traces), active))
            .or(() -> around(endsOfLongest(starts), active))
            .or(() -> largestStep(levels));
    Window window = event.map(found -> withItsOnset(found, levels)).orElse(Window.ALL);
    return new Focus(window, trips.isEmpty() ? Double.NaN : trips.get(0));
  }

  /** From the start that led to the first of these instants, to the last that this start led to. */
  private static Optional<Window> around(List<Double> instants, List<Window> starts) {
    if (instants.isEmpty()) {
      return Optional.empty();
    }
    double first = instants.get(0);
    Window started =
        starts.stream()
            .filter(each -> near(each).holds(first))
            .findFirst()
            .orElse(new Window(first, first));
    double last = instants.stream().filter(near(started)::holds).reduce(first, Math::max);
    return Optional.of(new Window(Math.min(first, started.fromSeconds()), last));
  }

  private static List<Double> endsOfLongest(List<Window> stretches) {
    return stretches.stream()
        .max(Comparator.comparingDouble(Window::lengthSeconds))
        .map(longest -> List.of(longest.fromSeconds(), longest.toSeconds()))
        .orElse(List.of());
  }

  private static Window near(Window stretch) {
    return stretch.widened(Episodes.QUIET_SECONDS, Episodes.QUIET_SECONDS);
  }

  private static Optional<Window> largestStep(List<Levels> levels) {
    return levels.stream()
        .flatMap(each -> each.largestStep().stream())
        .max(Comparator.comparingDouble(Levels.Step::size))
        .map(step -> new Window(step.firstSeconds(), step.seconds() + UNTOLD_SECONDS));
  }

  private static Window withItsOnset(Window event, List<Levels> levels) {
    double onset =
        levels.stream()
            .mapToDouble(each -> each.steadyBefore(event.fromSeconds()))
            .reduce(event.fromSeconds(), Math::min);
    return new Window(onset, event.toSeconds()).widened(BEFORE_SECONDS, AFTER_SECONDS);
  }

  private static List<Double> firstTripOfEachBreaker(List<Replay.Moment> moments) {
    Set<Object> tripped = new HashSet<>();
    List<Double> instants = new ArrayList<>();
    for (Replay.Moment moment : moments) {
      if ("trip".equals(moment.report().fields().get("type"))
          && tripped.add(moment.report().fields().get("breaker"))) {
        instants.add(moment.seconds());
      }
    }
    return instants;
  }

  private static List<Double> firstOperates(List<Trace> traces) {
    return stretches(traces, Set.of(Output.Kind.OPERATE)).stream()
        .map(Window::fromSeconds)
        .toList();
  }

  /** While any output of those kinds is on, in any zone; in order, with short gaps closed. */
  private static List<Window> stretches(List<Trace> traces, Set<Output.Kind> kinds) {
    List<Window> pulses = new ArrayList<>();
    for (Trace trace : traces) {
      int[] columns = columns(trace, kinds);
      for (int row = 0; row < trace.strip.rows(); row++) {
        for (int column : columns) {
          if (trace.strip.value(row, column) > 0) {
            join(pulses, new Window(trace.strip.seconds(row), trace.strip.seconds(row)));
          }
        }
      }
    }
    List<Window> joined = new ArrayList<>();
    pulses.stream()
        .sorted(Comparator.comparingDouble(Window::fromSeconds))
        .forEach(pulse -> join(joined, pulse));
    return joined;
  }

  private static void join(List<Window> stretches, Window next) {
    Window last = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
    if (last != null && last.widened(0, Episodes.QUIET_SECONDS).holds(next.fromSeconds())) {
      stretches.set(
          stretches.size() - 1,
          new Window(last.fromSeconds(), Math.max(last.toSeconds(), next.toSeconds())));
    } else {
      stretches.add(next);
    }
  }

  private static int[] columns(Trace trace, Set<Output.Kind> kinds) {
    SignalMap map = trace.zone.signalMap();
    List<Integer> bits = map.channels().stream().map(SignalMap.Channel::bit).toList();
    return trace.zone.functions().stream()
        .flatMap(function -> function.declaration().outputs().stream())
        .filter(output -> kinds.contains(output.kind()))
        .mapToInt(out -> trace.firstSignal + bits.indexOf(map.bit(out.terminal(), out.label())))
        .toArray();
  }
}
