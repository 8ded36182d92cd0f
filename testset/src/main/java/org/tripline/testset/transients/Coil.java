package org.tripline.testset.transients;

/** A balanced resistance and inductance from three nodes to earth, with a voltage behind it. */
final class Coil {
  private final Network network;
  private final int first;
  private final double[] siemens = new double[4];
  private final double[] carryOhms = new double[4];
  private final double[] history = new double[4];
  private final double[] injection = new double[4];
  private final double oldShare;

  /** The aerial modes' emf; a balanced source has no zero mode. */
  final double[] emfVolts = new double[4];

  /**
   * Impedances are {aerial, zero}. A weight of 0.5 on the new step is the trapezoidal rule; a
   * little more damps its ringing after a switch opens.
   */
  Coil(
      Network network,
      int first,
      double[] ohms,
      double[] henries,
      double stepSeconds,
      double weight) {
    this.network = network;
    this.first = first;
    oldShare = (1 - weight) / weight;
    for (int mode = 0; mode < 4; mode++) {
      double stepOhms = henries[mode / 3] / (weight * stepSeconds);
      siemens[mode] = 1 / (ohms[mode / 3] + stepOhms);
      carryOhms[mode] = stepOhms - oldShare * ohms[mode / 3];
    }
    network.shunt(first, siemens[0], siemens[3]);
  }

  void inject() {
    for (int mode = 0; mode < 4; mode++) {
      injection[mode] = siemens[mode] * emfVolts[mode] + history[mode];
    }
    network.inject(first, injection);
  }

  void update() {
    for (int mode = 0; mode < 4; mode++) {
      double across = emfVolts[mode] - network.modalVolts(first, mode);
      double amps = siemens[mode] * across + history[mode];
      history[mode] = siemens[mode] * (oldShare * across + carryOhms[mode] * amps);
    }
  }
}
