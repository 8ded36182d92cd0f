package org.tripline.testset.transients;

import java.util.Arrays;
import java.util.List;

/**
 * One limb of a transformer, with any number of windings. Each has a leakage inductance to a common
 * core, which draws nothing below its knee and so keeps its remanence.
 */
final class Limb {
  /** A little above the trapezoidal rule's half, which damps the ringing after a switch opens. */
  static final double WEIGHT = 0.55;

  /**
   * One winding, between two nodes.
   *
   * @param turns against those that the other values are referred to; negative if wound the other
   *     way
   */
  record Turns(int from, int to, double turns, double henries, double ohms) {}

  private final Network network;
  private final Turns[] windings;
  private final double stepSeconds;
  private final double kneeWebers;
  private final double saturatedHenries;
  private final double perHenry;

  /** Each winding's flux linkage, with the part of the next step that is already known. */
  private final double[] webers;

  private final double[] amps;

  /** −1, 0 or 1. */
  private double saturation;

  Limb(
      Network network,
      List<Turns> windings,
      double kneeWebers,
      double saturatedHenries,
      double remanentWebers,
      double stepSeconds) {
    this.network = network;
    this.windings = windings.toArray(Turns[]::new);
    this.kneeWebers = kneeWebers;
    this.saturatedHenries = saturatedHenries;
    this.stepSeconds = stepSeconds;
    perHenry = windings.stream().mapToDouble(winding -> 1 / winding.henries()).sum();
    webers = new double[windings.size()];
    amps = new double[windings.size()];
    Arrays.fill(webers, remanentWebers);
    stamp(1);
  }

  private double parallelHenries() {
    return 1 / (perHenry + Math.abs(saturation) / saturatedHenries);
  }

  private double coreWebers() {
    double sum = saturation * kneeWebers / saturatedHenries;
    for (int each = 0; each < windings.length; each++) {
      sum += webers[each] / windings[each].henries();
    }
    return sum * parallelHenries();
  }

  private void stamp(double sign) {
    for (int row = 0; row < windings.length; row++) {
      for (int column = 0; column < windings.length; column++) {
        Turns own = windings[row];
        Turns other = windings[column];
        double share = (row == column ? 1 : 0) - parallelHenries() / other.henries();
        network.couple(
            own.from(),
            own.to(),
            other.from(),
            other.to(),
            sign * WEIGHT * stepSeconds * share / (own.henries() * own.turns() * other.turns()));
      }
    }
  }

  /** Call before each solution. */
  void inject() {
    double core = coreWebers();
    for (int each = 0; each < windings.length; each++) {
      Turns own = windings[each];
      network.draw(own.from(), own.to(), (webers[each] - core) / (own.henries() * own.turns()));
    }
  }

  /** Call after it. */
  void update() {
    for (int each = 0; each < windings.length; each++) {
      webers[each] += WEIGHT * stepSeconds * volts(each);
    }
    double core = coreWebers();
    for (int each = 0; each < windings.length; each++) {
      amps[each] = (webers[each] - core) / windings[each].henries();
      webers[each] +=
          stepSeconds * ((1 - WEIGHT) * volts(each) - windings[each].ohms() * amps[each]);
    }
    double now = Math.abs(core) > kneeWebers ? Math.signum(core) : 0;
    if (now != saturation) {
      stamp(-1);
      saturation = now;
      stamp(1);
    }
  }

  private double volts(int winding) {
    return network.across(windings[winding].from(), windings[winding].to())
        / windings[winding].turns();
  }
}
