package org.tripline.gateway.function.busbar;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.engine.Zone;
import org.tripline.logic.trip.Poles;

/** A busbar on a {@link Yard}, with currents that are given as flows from one bay to another. */
final class Bus {
  /** In place of a bay: a fault on the busbar, or a test set. */
  static final String NOWHERE = "";

  static final String SINGLE = settings("bays: {A: {}, B: {}, C: {}, D: {}}");

  /** A and B are fixed to I and II. C can be on either, and D is on I. */
  static final String DOUBLE =
      settings(
              """
              sections: [I, II]
                  bays:
                    A: {section: I}
                    B: {section: II}
                    C: {disconnectors: {I: {gocb_ref: C1}, II: {gocb_ref: C2}}}
                    D: {section: I}
                    Q: {couples: [I, II]}""")
          .replace("streams:", "streams:\n  Q: {}")
          .replace("\nbays:", "\nbays:\n  Q: {position: {gocb_ref: Q0}}");

  private record Flow(
      String from, String to, int phases, double amps, double startSeconds, double endSeconds) {}

  final Yard yard;
  double hertz = 50;

  /** Spoils the values once the flows are in them. */
  Yard.Waves spoil = (stream, seconds, values) -> {};

  private final List<Flow> flows = new ArrayList<>();

  Bus(String settings) {
    yard = new Yard(settings);
    yard.waves = this::fill;
  }

  private static String settings(String busbar) {
    return """
        version: 1
        frequency: 50 Hz
        streams:
          A: {}
          B: {}
          C: {}
          D: {}
        bays:
          A: {ct: 2000 A}
          B: {ct: 2000 A}
          C: {ct: 1000 A}
          D: {ct: 1000 A}
        busbars:
          Bus:
            pickup: 1000 A
            %s
        """
        .formatted(busbar);
  }

  Bus load(String from, String to, double amps) {
    return flow(from, to, Poles.ALL, amps, 0, 99);
  }

  /** Into the busbar at one bay, and out at another. */
  Bus flow(String from, String to, int phases, double amps, double start, double end) {
    flows.add(new Flow(from, to, phases, amps, start, end));
    return this;
  }

  private void fill(String stream, double seconds, double[] values) {
    for (Flow flow : flows) {
      int sign = (flow.to().equals(stream) ? 1 : 0) - (flow.from().equals(stream) ? 1 : 0);
      boolean flowing = sign != 0 && seconds >= flow.startSeconds() && seconds < flow.endSeconds();
      for (int phase = 0; flowing && phase < 3; phase++) {
        if ((flow.phases() & Poles.of(phase)) != 0) {
          values[phase] +=
              Yard.sine(sign * flow.amps(), 2 * Math.PI * (hertz * seconds - phase / 3.0));
        }
      }
    }
    spoil.at(stream, seconds, values);
  }

  /** The breakers that have been tripped by then. */
  Set<String> trippedBy(double seconds) {
    return yard.runTo(seconds).states.stream()
        .filter(state -> !state.poles().isEmpty())
        .map(Yard.State::breaker)
        .collect(Collectors.toSet());
  }

  Zone zone() {
    return yard.protection.zones().stream()
        .filter(zone -> zone.plan().name().equals("Bus"))
        .findFirst()
        .orElseThrow();
  }

  String conditionAt(double seconds) {
    yard.runTo(seconds);
    return zone().condition().text();
  }
}
