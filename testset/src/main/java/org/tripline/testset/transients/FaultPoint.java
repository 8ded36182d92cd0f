package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Three nodes at which faults can be struck and cleared while a simulation runs. */
final class FaultPoint {
  private record Branch(Switch path, boolean toEarth) {}

  private final Network network;
  private final int first;
  private final IntPredicate isolated;
  private final double arcVolts;
  private final List<Branch> branches = new ArrayList<>();
  private final List<Arc> arcs = new ArrayList<>();

  /** Where no arc goes out by itself. */
  FaultPoint(Network network, int first) {
    this(network, first, phase -> false, 0);
  }

  /** On an overhead line, where a secondary arc burns once its phase is isolated. */
  FaultPoint(Network network, int first, IntPredicate isolated, double arcVolts) {
    this.network = network;
    this.first = first;
    this.isolated = isolated;
    this.arcVolts = arcVolts;
  }

  void strike(Fault fault) {
    List<Switch> paths = fault.switches(network, first);
    for (int i = 0; i < paths.size(); i++) {
      int[] pair = fault.branches().get(i);
      branches.add(new Branch(paths.get(i), pair[1] == Network.EARTH));
      if (Double.isFinite(fault.arcSeconds())) {
        arcs.add(new Arc(fault, paths.get(i), () -> isolated.test(pair[0]), arcVolts));
      }
    }
  }

  /** Takes every fault away at once, as a repair does. */
  void clear() {
    branches.forEach(branch -> branch.path().remove());
    branches.clear();
    arcs.clear();
  }

  /** Call straight after each solution. */
  void step(double seconds) {
    if (!branches.isEmpty()) {
      Arc.step(arcs, seconds);
      branches.forEach(branch -> branch.path().step(seconds));
    }
  }

  double earthAmps() {
    double amps = 0;
    for (int i = 0; i < branches.size(); i++) {
      amps += branches.get(i).toEarth() ? branches.get(i).path().amps() : 0;
    }
    return amps;
  }
}
