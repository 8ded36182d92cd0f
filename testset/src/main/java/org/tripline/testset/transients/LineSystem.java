package org.tripline.testset.transients;

import java.util.List;

/**
 * A line between two equal sources.
 *
 * @param reactorOhms the reactance of an in-zone reactor at each end; 0 for none
 */
public record LineSystem(
    double lineVolts,
    double hertz,
    double ctAmps,
    double lengthKm,
    Sequence positive,
    Sequence zero,
    double reactorOhms) {
  /** The line's constants for each kilometre, and the sources' impedance, in one sequence. */
  public record Sequence(
      double ohms,
      double millihenries,
      double nanofarads,
      double sourceOhms,
      double sourceReactanceOhms) {}

  /** The systems that the examples of the same names protect. */
  public enum Preset {
    UHV600,
    UHV600R,
    EHV200,
    HV60,
    DISTANCE400;

    /** Those whose examples have a differential. Seeded draws pick from it, so it never changes. */
    public static final List<Preset> DIFFERENTIAL = List.of(UHV600, UHV600R, EHV200, HV60);

    public LineSystem system() {
      return switch (this) {
        case UHV600, UHV600R ->
            new LineSystem(
                1e6,
                50,
                4000,
                600,
                new Sequence(0.01958, 0.8192, 13.5, 0.4, 4.9),
                new Sequence(0.1828, 2.74, 9.2, 0.1, 1.7),
                this == UHV600R ? 1123 : 0);
        case EHV200 ->
            new LineSystem(
                500e3,
                50,
                2000,
                200,
                new Sequence(0.01273, 0.9337, 12.74, 1.5, 20),
                new Sequence(0.3864, 4.1264, 7.751, 2, 25),
                0);
        case HV60 ->
            new LineSystem(
                230e3,
                60,
                1200,
                60,
                new Sequence(0.05, 1.3, 9, 0.8, 10),
                new Sequence(0.3, 3.4, 6, 1, 12),
                0);
        case DISTANCE400 ->
            new LineSystem(
                400e3,
                50,
                3000,
                120,
                new Sequence(0.028, 0.9225, 12.44, 1, 15),
                new Sequence(0.1885, 3.526, 7.314, 1.5, 18),
                0);
      };
    }
  }

  public static final double REACTOR_RESISTANCE_OHMS = 3;

  /** The size of the whole line's positive-sequence series impedance. */
  public double lineOhms() {
    return lengthKm * Math.hypot(positive.ohms, 2e-3 * Math.PI * hertz * positive.millihenries);
  }

  public int samplesPerSecond() {
    return (int) (80 * hertz);
  }
}
