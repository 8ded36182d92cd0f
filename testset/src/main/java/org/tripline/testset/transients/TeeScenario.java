package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.List;

/**
 * What is to be simulated on a line with three ends. It begins as the line of the example tee220.
 * Set the fields, then hand it to a {@link TeeSimulator}.
 */
public final class TeeScenario {
  public static final List<String> ENDS = List.of("M", "N", "T");

  private static final LineSystem TEE220 =
      new LineSystem(
          220e3,
          50,
          1600,
          125,
          new LineSystem.Sequence(0.05, 0.9771, 11.73, 0.8, 10),
          new LineSystem.Sequence(0.2128, 3.826, 6.476, 1, 12),
          0);

  /** One end and its leg. */
  public static final class End {
    /** Their places count along this leg, from this end. Under 0 is on its bus. */
    public final List<Fault> faults = new ArrayList<>();

    public double legKm;
    public LineSystem.Sequence positive = TEE220.positive();
    public LineSystem.Sequence zero = TEE220.zero();
    public double ctAmps;

    /** The peak symmetrical current at which its CTs just saturate. */
    public double ctKneeAmps = Double.POSITIVE_INFINITY;

    /** Multiplies the source's impedance of 10 Ω. */
    public double sourceWeakness;

    public double leadDegrees;

    /** If finite, a load of so many ohms a phase, with no earth, takes the source's place. */
    public double loadOhms = Double.POSITIVE_INFINITY;

    /** As in {@link Scenario}. */
    public double closeSeconds;

    public double openSeconds = Double.POSITIVE_INFINITY;

    End(double legKm, double ctAmps, double sourceWeakness, double leadDegrees) {
      this.legKm = legKm;
      this.ctAmps = ctAmps;
      this.sourceWeakness = sourceWeakness;
      this.leadDegrees = leadDegrees;
    }
  }

  /**
   * The frequency, the tower, the instruments, the errors and the seed. What it has by end is
   * unused.
   */
  public final Scenario common = new Scenario(TEE220);

  public final List<End> ends =
      List.of(new End(60, 1600, 1, 12), new End(40, 1600, 1, 0), new End(25, 800, 4, -2));

  /** The length of a second line from bus N to bus T, which lets current leave at T; 0 for none. */
  public double parallelKm;
}
