package org.tripline.testset.transients;

import java.util.Arrays;

/**
 * A saturating transformer between two three-phase nodes of a network. Each limb is a T of two
 * leakage inductances and a core, which draws nothing below its knee and so keeps its remanence.
 */
final class Transformer {
  /** Its own nodes: a neutral for each side. */
  static final int NODES = 2;

  /** A little above the trapezoidal rule's half, which damps the ringing after a switch opens. */
  private static final double WEIGHT = 0.55;

  /** The iron's loss, and the leak that ties an unearthed winding down, per unit. */
  private static final double LOSS = 1e-3;

  private final Network network;
  private final double stepSeconds;
  private final Limb[] limbs = new Limb[3];

  /** By side: the turns of the high winding for each of its own. */
  private final double[] turns = new double[2];

  // All on the high winding. Each winding has half of the leakage and of the resistance.
  private final double leakageHenries;
  private final double saturatedHenries;
  private final double ohms;
  private final double kneeWebers;

  /**
   * @param firsts where the high and the low side's nodes start, and then its own
   * @param remanence by limb, of the rated peak flux
   */
  Transformer(
      TransformerData data,
      Network network,
      int[] firsts,
      double[] remanence,
      double hertz,
      double stepSeconds) {
    this.network = network;
    this.stepSeconds = stepSeconds;
    TransformerData.Winding[] windings = {data.high(), data.low()};
    double[] lineVolts = {data.highVolts(), data.lowVolts()};
    double volts = windingVolts(data.high(), data.highVolts());
    double baseOhms = 3 * volts * volts / data.voltAmps();
    double omega = 2 * Math.PI * hertz;
    double peakWebers = Math.sqrt(2) * volts / omega;
    leakageHenries = data.impedance() / 2 * baseOhms / omega;
    saturatedHenries = data.airCore() * baseOhms / omega - leakageHenries;
    ohms = leakageHenries / data.timeSeconds();
    kneeWebers = data.knee() * peakWebers;
    Arrays.setAll(turns, side -> volts / windingVolts(windings[side], lineVolts[side]));
    for (int phase = 0; phase < 3; phase++) {
      Limb limb = new Limb(remanence[phase] * peakWebers);
      for (int side = 0; side < 2; side++) {
        limb.from[side] = firsts[side] + phase;
        limb.to[side] =
            switch (windings[side]) {
              case DELTA -> firsts[side] + (phase + 1) % 3;
              case STAR -> firsts[2] + side;
              case EARTHED_STAR -> Network.EARTH;
            };
        double leakSiemens = LOSS * turns[side] * turns[side] / baseOhms;
        network.connect(limb.from[side], limb.to[side], leakSiemens / 2);
        network.connect(limb.from[side], Network.EARTH, LOSS * leakSiemens);
      }
      limb.stamp(1);
      limbs[phase] = limb;
    }
  }

  private static double windingVolts(TransformerData.Winding winding, double lineVolts) {
    return winding == TransformerData.Winding.DELTA ? lineVolts : lineVolts / Math.sqrt(3);
  }

  /** Call before each solution. */
  void inject() {
    for (Limb limb : limbs) {
      limb.inject();
    }
  }

  /** Call after it. */
  void update() {
    for (Limb limb : limbs) {
      limb.update();
    }
  }

  /** Its arrays are by side. */
  private final class Limb {
    final int[] from = new int[2];
    final int[] to = new int[2];

    /** Each winding's flux linkage, with the part of the next step that is already known. */
    private final double[] webers;

    /** −1, 0 or 1. */
    private double saturation;

    Limb(double remanentWebers) {
      webers = new double[] {remanentWebers, remanentWebers};
    }

    /** How much of each winding's linkage the core takes. */
    private double coreShare() {
      return saturation == 0 ? 0.5 : 1 / (2 + leakageHenries / saturatedHenries);
    }

    private double coreWebers() {
      return coreShare()
          * (webers[0] + webers[1] + saturation * kneeWebers * leakageHenries / saturatedHenries);
    }

    void stamp(double sign) {
      for (int row = 0; row < 2; row++) {
        for (int column = 0; column < 2; column++) {
          double perHenry = ((row == column ? 1 : 0) - coreShare()) / leakageHenries;
          network.couple(
              from[row],
              to[row],
              from[column],
              to[column],
              sign * WEIGHT * stepSeconds * perHenry * turns[row] * turns[column]);
        }
      }
    }

    void inject() {
      double core = coreWebers();
      for (int side = 0; side < 2; side++) {
        network.draw(from[side], to[side], turns[side] * (webers[side] - core) / leakageHenries);
      }
    }

    void update() {
      for (int side = 0; side < 2; side++) {
        webers[side] += WEIGHT * stepSeconds * volts(side);
      }
      double core = coreWebers();
      for (int side = 0; side < 2; side++) {
        double amps = (webers[side] - core) / leakageHenries;
        webers[side] += stepSeconds * ((1 - WEIGHT) * volts(side) - ohms * amps);
      }
      double now = Math.abs(core) > kneeWebers ? Math.signum(core) : 0;
      if (now != saturation) {
        stamp(-1);
        saturation = now;
        stamp(1);
      }
    }

    private double volts(int side) {
      return turns[side] * network.across(from[side], to[side]);
    }
  }
}
