package org.tripline.testset.transients;

/**
 * A balanced resistance and inductance from three nodes to three others or to earth, with a voltage
 * behind it.
 */
final class Coil {
  private final Network network;
  private final int first;
  private final int second;
  private final double[] modalAmps = new double[4];
  private final double[] siemens = new double[4];
  private final double[] carryOhms = new double[4];
  private final double[] history = new double[4];
  private final double[] injection = new double[4];
  private final double oldShare;

  /** The aerial modes' emf; a balanced source has no zero mode. */
  private final double[] emfVolts = new double[4];

  /**
   * Impedances are {aerial, zero}. A weight of 0.5 on the new step is the trapezoidal rule; a
   * little more damps its ringing after a switch opens.
   */
  Coil(
      Network network,
      int first,
      int second,
      double[] ohms,
      double[] henries,
      double stepSeconds,
      double weight) {
    this.network = network;
    this.first = first;
    this.second = second;
    oldShare = (1 - weight) / weight;
    for (int mode = 0; mode < 4; mode++) {
      double stepOhms = henries[mode / 3] / (weight * stepSeconds);
      siemens[mode] = 1 / (ohms[mode / 3] + stepOhms);
      carryOhms[mode] = stepOhms - oldShare * ohms[mode / 3];
    }
    network.branch(first, second, siemens[0], siemens[3]);
  }

  void inject() {
    for (int mode = 0; mode < 4; mode++) {
      injection[mode] = siemens[mode] * emfVolts[mode] + history[mode];
    }
    network.inject(first, injection, 1);
    if (second != Network.EARTH) {
      network.inject(second, injection, -1);
    }
  }

  /** Sets a positive-sequence emf whose phase A is a sine at that angle. */
  void setEmf(double peakVolts, double radians) {
    emfVolts[0] = peakVolts * Math.sin(radians);
    emfVolts[1] = -emfVolts[0] / 2 - peakVolts * Math.cos(radians) * Math.sqrt(3) / 2;
    emfVolts[2] = -emfVolts[0] - emfVolts[1];
  }

  /** The current towards the first node. */
  double amps(int phase) {
    return modalAmps[phase] + modalAmps[3];
  }

  void update() {
    for (int mode = 0; mode < 4; mode++) {
      double behind = second == Network.EARTH ? emfVolts[mode] : network.modalVolts(second, mode);
      double across = behind - network.modalVolts(first, mode);
      modalAmps[mode] = siemens[mode] * across + history[mode];
      history[mode] = siemens[mode] * (oldShare * across + carryOhms[mode] * modalAmps[mode]);
    }
  }
}
