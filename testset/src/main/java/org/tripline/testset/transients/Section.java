package org.tripline.testset.transients;

import java.util.Arrays;

/** A stretch of line as travelling waves, with its resistance lumped at its ends and middle. */
final class Section {
  private final Modes modes;
  private final int count;
  private final Network[] ends;
  private final int[] firsts;
  private final double[] siemens = new double[4];
  private final double[] passing = new double[4];
  private final double[] delaySteps = new double[4];
  private final double[][] injections = new double[2][4];
  private final double[][] waves;
  private final int mask;
  private int step;

  Section(Modes modes, double km, Network[] ends, int[] firsts, double stepSeconds) {
    this.modes = modes;
    count = modes.constants().size();
    this.ends = ends;
    this.firsts = firsts;
    for (int mode = 0; mode < count; mode++) {
      LineSystem.Sequence line = modes.constants().get(mode);
      double surgeOhms = Math.sqrt(1e6 * line.millihenries() / line.nanofarads());
      double quarterOhms = line.ohms() * km / 4;
      siemens[mode] = 1 / (surgeOhms + quarterOhms);
      passing[mode] = (surgeOhms - quarterOhms) * siemens[mode];
      delaySteps[mode] = Math.max(1, km * slowness(line) / stepSeconds);
    }
    mask = 2 * Integer.highestOneBit((int) Arrays.stream(delaySteps).max().orElseThrow() + 2) - 1;
    waves = new double[8][mask + 1];
    for (int end = 0; end < 2; end++) {
      modes.earth(ends[end], firsts[end], siemens);
    }
  }

  /** Seconds for each kilometre. */
  static double slowness(LineSystem.Sequence line) {
    return 1e-6 * Math.sqrt(line.millihenries() * line.nanofarads());
  }

  void inject() {
    step++;
    for (int mode = 0; mode < count; mode++) {
      double near = delayed(waves[mode], delaySteps[mode]);
      double far = delayed(waves[4 + mode], delaySteps[mode]);
      double through = (1 + passing[mode]) / 2;
      injections[0][mode] = through * far + (1 - through) * near;
      injections[1][mode] = through * near + (1 - through) * far;
    }
    modes.inject(ends[0], firsts[0], injections[0]);
    modes.inject(ends[1], firsts[1], injections[1]);
  }

  void update() {
    for (int end = 0; end < 2; end++) {
      for (int mode = 0; mode < count; mode++) {
        double shunted = siemens[mode] * modes.volts(ends[end], firsts[end], mode);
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
