package org.tripline.testset.transients;

import java.util.List;

/** A line's three coupled phases, split into modes that each travel on their own. */
interface Modes {
  /** Each mode's constants for a kilometre. */
  List<LineSystem.Sequence> constants();

  /** Earths the three nodes that start with the given one, through a conductance for each mode. */
  void earth(Network network, int first, double[] siemens);

  void inject(Network network, int first, double[] modalAmps);

  double volts(Network network, int first, int mode);

  /** Seconds for each kilometre, of the fastest mode. */
  default double leastSlowness() {
    return constants().stream().mapToDouble(Section::slowness).min().orElseThrow();
  }

  /** A transposed line: each phase's aerial part, then the zero mode. */
  record Balanced(LineSystem.Sequence positive, LineSystem.Sequence zero) implements Modes {
    @Override
    public List<LineSystem.Sequence> constants() {
      return List.of(positive, positive, positive, zero);
    }

    @Override
    public void earth(Network network, int first, double[] siemens) {
      network.branch(first, Network.EARTH, siemens[0], siemens[3]);
    }

    @Override
    public void inject(Network network, int first, double[] modalAmps) {
      network.inject(first, modalAmps, 1);
    }

    @Override
    public double volts(Network network, int first, int mode) {
      return network.modalVolts(first, mode);
    }

    @Override
    public double leastSlowness() {
      return Section.slowness(positive);
    }
  }
}
