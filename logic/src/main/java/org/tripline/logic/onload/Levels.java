package org.tripline.logic.onload;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tripline.logic.signal.Triple;

/** What the size of one three-phase set says by itself. */
final class Levels {
  static final double LEAST_SECONDARY_AMPS = 0.02;

  /** A 5 A secondary, overloaded. */
  static final double MOST_SECONDARY_AMPS = 7.5;

  /** Under this share of the CT rating, load proves nothing. */
  static final double LEAST_LOAD = 0.03;

  /** Under this share, a current's angle means nothing. */
  static final double LEAST_TO_COMPARE = 0.01;

  static final String ALL_PHASES = "all three phases";

  /** A phase is missing under this share of what it should be. */
  static final double MISSING = 0.08;

  /** A clean three-phase current under this share of the rating is no real load. */
  private static final double NO_LOAD = 0.005;

  private static final double LEAST_SECONDARY_VOLTS = 25;
  private static final double MOST_SECONDARY_VOLTS = 150;
  private static final double LOWEST_OF_NOMINAL = 0.85;
  private static final double HIGHEST_OF_NOMINAL = 1.15;
  private static final double DEAD_OF_NOMINAL = 0.05;

  private Levels() {}

  /** {@code phaseVolts} may be NaN. */
  static boolean secondaryVolts(Triple volts, double phaseVolts) {
    double mean = volts.mean();
    return mean > LEAST_SECONDARY_VOLTS
        && mean < MOST_SECONDARY_VOLTS
        && !(mean > phaseVolts / 2)
        && threePhase(volts);
  }

  /** Whether they could be: a very light load looks the same. */
  static boolean secondaryAmps(Triple amps, double ratedAmps) {
    return amps.mean() < Math.min(MOST_SECONDARY_AMPS, LEAST_LOAD * ratedAmps) && threePhase(amps);
  }

  /** Whether they must be, with no voltages to say otherwise. */
  static boolean surelySecondary(EndPhasors end, double ratedAmps) {
    return end.volts() == null
        && end.amps().mean() < NO_LOAD * ratedAmps
        && end.amps().mean() > LEAST_SECONDARY_AMPS
        && end.amps().unbalance() < Wiring.BALANCED / 4;
  }

  static boolean dead(Triple volts, double phaseVolts) {
    return volts.largest()
        < (Double.isNaN(phaseVolts) ? MOST_SECONDARY_VOLTS : DEAD_OF_NOMINAL * phaseVolts);
  }

  /** Such as "B"; empty if none is. */
  static String missingPhases(Triple set) {
    return IntStream.range(0, 3)
        .filter(phase -> set.phase(phase).abs() < MISSING * set.largest())
        .mapToObj(phase -> "ABC".substring(phase, phase + 1))
        .collect(Collectors.joining(" and "));
  }

  static boolean inService(double volts, double phaseVolts) {
    return volts > LOWEST_OF_NOMINAL * phaseVolts && volts < HIGHEST_OF_NOMINAL * phaseVolts;
  }

  /** Whether it is a balanced set, however it is wired, rather than noise. */
  private static boolean threePhase(Triple set) {
    return set.mean() > 0 && !Wiring.thatBalance(set).isEmpty();
  }
}
