package org.tripline.gateway.engine;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** The settings and the waves of a 500 kV line, for the yard. */
final class Lines {
  static final String TEXT =
      """
      frequency: 50 Hz
      streams: {M: {}, N: {}}
      recorder: {before: 150 ms, after: 100 ms}
      lines:
        MN:
          voltage: 500 kV
          length: 200 km
          positive: {r: 0.01273 ohm/km, l: 0.9337 mH/km, c: 12.74 nF/km}
          zero: {r: 0.3864 ohm/km, l: 4.1264 mH/km, c: 7.751 nF/km}
          single_pole: true
          block: {gocb_ref: block}
          transfer_trip: {gocb_ref: far}
          slope: 30 %
          ends: {M: {ct: 2000 A}, N: {ct: 2000 A}}
      """;

  /** Something done to the simulated line at a time. */
  record Act(double seconds, Consumer<LineSimulator> action) {}

  private Lines() {}

  static Scenario scenario(Fault... faults) {
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.addAll(List.of(faults));
    return scenario;
  }

  /** Both ends open these phases, each at its next current zero. */
  static Act open(double seconds, int... phases) {
    return new Act(
        seconds,
        line ->
            IntStream.of(phases)
                .forEach(
                    phase -> {
                      line.open(0, phase, 0);
                      line.open(1, phase, 0);
                    }));
  }

  static Yard.Waves simulate(Scenario scenario, double seconds, Act... acts) {
    LineSimulator simulator = new LineSimulator(scenario);
    double[][] samples = new double[(int) (seconds * 4000) + 1][];
    for (int n = 0; n < samples.length; n++) {
      for (Act act : acts) {
        if (n == Math.round(act.seconds() * 4000)) {
          act.action().accept(simulator);
        }
      }
      samples[n] = simulator.next().clone();
    }
    return (stream, time, values) -> {
      double[] sample = samples[(int) Math.round(time * 4000)];
      int first = stream.equals("M") ? 0 : 6;
      System.arraycopy(sample, first, values, 0, 3);
      System.arraycopy(sample, first + 3, values, 4, 3);
    };
  }

  /** A healthy line for any length of time. */
  static Yard.Waves healthy() {
    Yard.Waves once = simulate(scenario(), 0.22);
    return (stream, seconds, values) -> once.at(stream, 0.2 + seconds % 0.02, values);
  }

  /** A test set puts 3 kA into phase A at M, from that time on. */
  static Yard.Waves withTestCurrent(double fromSeconds) {
    Yard.Waves healthy = healthy();
    return (stream, seconds, values) -> {
      healthy.at(stream, seconds, values);
      values[0] +=
          stream.equals("M") && seconds >= fromSeconds ? Yard.sine(3000, Yard.radians(seconds)) : 0;
    };
  }
}
