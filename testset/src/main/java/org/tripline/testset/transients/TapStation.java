package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.List;

/** A {@link TappedLoad} at work. The line meets its network at the first three nodes. */
final class TapStation {
  private static final int HIGH = 3;
  private static final int LOW = 6;
  private static final int OWN = 9;
  private static final double LEAST_LOAD = 1e-4;

  final Network network = new Network(OWN + Transformer.NODES);
  final List<Switch> switches = new ArrayList<>();
  private final Transformer transformer;
  private final Coil load;

  TapStation(TappedLoad tap, double hertz, double stepSeconds) {
    TransformerData data = tap.transformer;
    transformer =
        new Transformer(
            data, network, new int[] {HIGH, LOW, OWN}, tap.remanence, hertz, stepSeconds);
    double size =
        data.lowVolts()
            * data.lowVolts()
            / (Math.max(LEAST_LOAD, tap.loadPerUnit) * data.voltAmps());
    double ohms = size * tap.powerFactor;
    double henries = Math.sqrt(size * size - ohms * ohms) / (2 * Math.PI * hertz);
    load =
        new Coil(
            network,
            LOW,
            Network.EARTH,
            new double[] {ohms, ohms},
            new double[] {henries, henries},
            stepSeconds,
            0.55);
    double closeSeconds = tap.closeSeconds > 0 ? tap.closeSeconds : Double.NEGATIVE_INFINITY;
    for (int phase = 0; phase < 3; phase++) {
      switches.add(new Switch(network, phase, HIGH + phase, 0, closeSeconds, tap.openSeconds));
    }
    tap.faults.forEach(fault -> switches.addAll(fault.switches(network, LOW)));
  }

  /** Call once the line has injected its currents. */
  void solve() {
    transformer.inject();
    load.inject();
    network.solve();
    transformer.update();
    load.update();
  }
}
