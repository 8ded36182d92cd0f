package org.tripline.logic.onload;

/** What the size of one three-phase set says by itself. */
final class Levels {
  /** A 5 A secondary, overloaded. */
  static final double MOST_SECONDARY_AMPS = 7.5;

  /** Under this share of the CT rating, load proves nothing. */
  static final double LEAST_LOAD = 0.03;

  private static final double LEAST_SECONDARY_VOLTS = 25;
  private static final double MOST_SECONDARY_VOLTS = 150;
  private static final double LOWEST_OF_NOMINAL = 0.85;
  private static final double HIGHEST_OF_NOMINAL = 1.15;
  private static final double DEAD_OF_NOMINAL = 0.05;

  private Levels() {}

  static boolean secondaryVolts(Triple volts, double phaseVolts) {
    double mean = volts.mean();
    return mean > LEAST_SECONDARY_VOLTS
        && mean < Math.min(MOST_SECONDARY_VOLTS, phaseVolts / 2)
        && threePhase(volts);
  }

  /** Whether they could be: a very light load looks the same. */
  static boolean secondaryAmps(Triple amps, double ratedAmps) {
    return amps.mean() < Math.min(MOST_SECONDARY_AMPS, LEAST_LOAD * ratedAmps) && threePhase(amps);
  }

  static boolean dead(Triple volts, double phaseVolts) {
    return volts.largest() < DEAD_OF_NOMINAL * phaseVolts;
  }

  static boolean inService(double volts, double phaseVolts) {
    return volts > LOWEST_OF_NOMINAL * phaseVolts && volts < HIGHEST_OF_NOMINAL * phaseVolts;
  }

  /** Whether it is a balanced set, however it is wired, rather than noise. */
  private static boolean threePhase(Triple set) {
    return set.mean() > 0 && !Wiring.thatBalance(set).isEmpty();
  }
}
