package org.tripline.testset.transients;

/** A stretch of line as travelling waves, with its resistance lumped at its ends and middle. */
final class Section {
  private final Network[] ends;
  private final int[] firsts;
  private final double[] siemens = new double[4];
  private final double[] passing = new double[4];
  private final double[] delaySteps = new double[4];
  private final double[][] injections = new double[2][4];
  private final double[][] waves;
  private final int mask;
  private int step;

  Section(
      LineSystem.Sequence[] aerialAndZero,
      double km,
      Network[] ends,
      int[] firsts,
      double stepSeconds) {
    this.ends = ends;
    this.firsts = firsts;
    for (int mode = 0; mode < 4; mode++) {
      LineSystem.Sequence line = aerialAndZero[mode / 3];
      double surgeOhms = Math.sqrt(1e6 * line.millihenries() / line.nanofarads());
      double quarterOhms = line.ohms() * km / 4;
      siemens[mode] = 1 / (surgeOhms + quarterOhms);
      passing[mode] = (surgeOhms - quarterOhms) * siemens[mode];
      delaySteps[mode] = Math.max(1, km * slowness(line) / stepSeconds);
    }
    mask = 2 * Integer.highestOneBit((int) Math.max(delaySteps[0], delaySteps[3]) + 2) - 1;
    waves = new double[8][mask + 1];
    for (int end = 0; end < 2; end++) {
      ends[end].branch(firsts[end], Network.EARTH, siemens[0], siemens[3]);
    }
  }

  /** Seconds for each kilometre. */
  static double slowness(LineSystem.Sequence line) {
    return 1e-6 * Math.sqrt(line.millihenries() * line.nanofarads());
  }

  void inject() {
    step++;
    for (int mode = 0; mode < 4; mode++) {
      double near = delayed(waves[mode], delaySteps[mode]);
      double far = delayed(waves[4 + mode], delaySteps[mode]);
      double through = (1 + passing[mode]) / 2;
      injections[0][mode] = through * far + (1 - through) * near;
      injections[1][mode] = through * near + (1 - through) * far;
    }
    ends[0].inject(firsts[0], injections[0], 1);
    ends[1].inject(firsts[1], injections[1], 1);
  }

  void update() {
    for (int end = 0; end < 2; end++) {
      for (int mode = 0; mode < 4; mode++) {
        double shunted = siemens[mode] * ends[end].modalVolts(firsts[end], mode);
        waves[4 * end + mode][step & mask] =
            shunted + passing[mode] * (shunted - injections[end][mode]);
      }
    }
  }

  private double delayed(double[] wave, double steps) {
    int whole = (int) steps;
    double newer = wave[(step - whole) & mask];
    return newer + (steps - whole) * (wave[(step - whole - 1) & mask] - newer);
  }
}
