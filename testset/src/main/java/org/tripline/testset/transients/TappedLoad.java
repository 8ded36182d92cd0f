package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.List;

/**
 * A transformer on the line, and what is on its low side. Set the fields, as of a {@link Scenario}.
 */
public final class TappedLoad {
  public final TransformerData transformer;

  /** The fraction of the line from M. A wave must need a step of the solver to reach an end. */
  public final double place;

  /**
   * Faults on the low side, whose place is ignored. One of many ohms is a load that is switched.
   */
  public final List<Fault> faults = new ArrayList<>();

  /** By limb, of the rated peak flux. It is for a transformer that starts dead. */
  public final double[] remanence = new double[3];

  /** When its own switch closes; at 0 or before, it is closed from the start. */
  public double closeSeconds;

  public double openSeconds = Double.POSITIVE_INFINITY;

  /** A balanced load, of its rating. */
  public double loadPerUnit;

  /** Lagging, and under 1. */
  public double powerFactor = 0.9;

  public TappedLoad(TransformerData transformer, double place) {
    this.transformer = transformer;
    this.place = place;
  }

  /** The line of the example tap132, between sources of 10 ohms, with no load on its tap. */
  public static Scenario tap132(TransformerData transformer) {
    Scenario scenario =
        new Scenario(
            new LineSystem(
                132e3,
                50,
                800,
                50,
                new LineSystem.Sequence(0.12, 1.239, 9.151, 1, 10),
                new LineSystem.Sequence(0.2828, 4.356, 4.945, 1.2, 12),
                0));
    scenario.tap = new TappedLoad(transformer, 0.4);
    scenario.leadDegrees = 5;
    return scenario;
  }
}
