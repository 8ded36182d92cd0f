package org.tripline.gateway.function.reclose;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.tripline.gateway.engine.Yard;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** A simulated line whose breakers obey the GOOSE. Each end's VN is phase A of its busbar. */
final class Switchyard {
  static final double FAULT_SECONDS = 0.3;

  static final String LEADER = "role: leader, three_pole_dead_times: [400 ms]";
  static final String FOLLOWER =
      "role: follower, three_pole_dead_times: [400 ms], bus_voltage: {channel: VN}";

  private static final double OPENING_SECONDS = 0.04;

  final Yard yard;
  final LineSimulator line;

  /** Such as "M trip" or "N close": the commands that a breaker ignores. */
  final Set<String> jammed = new HashSet<>();

  /** Streams that send nothing just now. */
  final Set<String> silent = new HashSet<>();

  /** Changes each sample of stream M on its way. */
  Consumer<double[]> spoil = values -> {};

  private double[] sample = new double[12];
  private int obeyedTrips;
  private int obeyedCloses;

  Switchyard(String settings, Scenario scenario) {
    yard = new Yard(settings);
    line = new LineSimulator(scenario);
    yard.silent =
        (stream, seconds) -> {
          if (stream.equals("M")) {
            obey();
            sample = line.next();
          }
          return silent.contains(stream);
        };
    yard.waves = (stream, seconds, values) -> measure(stream, values);
  }

  /** The 500 kV line, with these keys under each end's reclose. */
  static Switchyard of(String atM, String atN, Fault... faults) {
    return new Switchyard(settings(atM, atN), scenario(faults));
  }

  static Scenario scenario(Fault... faults) {
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.addAll(List.of(faults));
    return scenario;
  }

  static String settings(String atM, String atN) {
    return """
        frequency: 50 Hz
        streams: {M: {}, N: {}}
        lines:
          MN:
            voltage: 500 kV
            length: 200 km
            positive: {r: 0.01273 ohm/km, l: 0.9337 mH/km, c: 12.74 nF/km}
            zero: {r: 0.3864 ohm/km, l: 4.1264 mH/km, c: 7.751 nF/km}
            single_pole: true
            reclaim: 1 s
            ends:
              M: {ct: 2000 A, reclose: {reclaim: 1 s, %s}}
              N: {ct: 2000 A, reclose: {reclaim: 1 s, %s}}
        """
        .formatted(atM, atN);
  }

  Switchyard runTo(double seconds) {
    yard.runTo(seconds);
    return this;
  }

  /** Each close command on the wire, such as "M B". */
  List<String> closes() {
    return yard.closeStates.stream()
        .filter(state -> !state.poles().isEmpty())
        .map(state -> state.breaker() + " " + state.poles())
        .toList();
  }

  double closeSeconds(String breaker) {
    return yard.closeStates.stream()
        .filter(state -> state.breaker().equals(breaker) && !state.poles().isEmpty())
        .findFirst()
        .orElseThrow()
        .seconds();
  }

  /** The last that was told of a breaker's reclose. */
  String state(String breaker) {
    String start = "the reclose of " + breaker + " ";
    return yard.texts().stream()
        .filter(text -> text.startsWith(start))
        .reduce("", (before, text) -> text.substring(start.length()));
  }

  private void measure(String stream, double[] values) {
    int end = stream.equals("M") ? 0 : 1;
    System.arraycopy(sample, 6 * end, values, 0, 3);
    System.arraycopy(sample, 6 * end + 3, values, 4, 3);
    values[7] = line.busVolts(end, 0);
    if (end == 0) {
      spoil.accept(values);
    }
  }

  private void obey() {
    for (; obeyedTrips < yard.states.size(); obeyedTrips++) {
      operate(yard.states.get(obeyedTrips), "trip");
    }
    for (; obeyedCloses < yard.closeStates.size(); obeyedCloses++) {
      operate(yard.closeStates.get(obeyedCloses), "close");
    }
  }

  private void operate(Yard.State command, String kind) {
    int end = command.breaker().equals("M") ? 0 : 1;
    for (int phase = 0; phase < 3 && !jammed.contains(command.breaker() + " " + kind); phase++) {
      boolean named = command.poles().indexOf('A' + phase) >= 0;
      if (named && kind.equals("trip")) {
        line.open(end, phase, OPENING_SECONDS);
      } else if (named) {
        line.close(end, phase);
      }
    }
  }
}
