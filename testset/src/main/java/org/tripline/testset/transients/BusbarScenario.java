package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A 220 kV busbar of one or two sections, and what happens to it. Set the fields, then hand it to a
 * {@link BusbarSimulator}.
 */
public final class BusbarScenario {
  public static final double PHASE_VOLTS = 220e3 / Math.sqrt(3);
  public static final double NEVER = Double.POSITIVE_INFINITY;
  public static final double ALWAYS = Double.NEGATIVE_INFINITY;

  /** A breaker and its three CTs, whose stream has its name. */
  public static class Breaker {
    public final String name;
    public final double ratedAmps;

    /** The peak symmetrical current at which the CTs just saturate. */
    public double kneeAmps;

    /** By phase, as a share of the knee, with its sign. */
    public final double[] remanence = new double[3];

    /** A saturated core's reactance against its burden. The larger, the longer its tails. */
    public double saturatedRatio = 0.05;

    /** By phase, when the CT's secondary is lost. */
    public final double[] ctLostSeconds = {NEVER, NEVER, NEVER};

    public double closeSeconds = ALWAYS;

    /** When something other than the protection under test opens it. */
    public double openSeconds = NEVER;

    public boolean stuck;

    public Breaker(String name, double ratedAmps) {
      this.name = name;
      this.ratedAmps = ratedAmps;
      kneeAmps = 40 * Math.sqrt(2) * ratedAmps;
    }
  }

  /** A source or a load behind a breaker. Its CTs measure away from the bus. */
  public static final class Bay extends Breaker {
    /** What the rated voltage drives through its impedance. */
    public double amps;

    public double impedanceRadians;
    public double zeroToPositive = 1;

    /** 0 for a load. */
    public double emfPerUnit;

    public double emfRadians;

    /** By section, from when and until when its disconnector is closed. */
    public final double[] joinSeconds = {NEVER, NEVER};

    public final double[] leaveSeconds = {NEVER, NEVER};

    /** Those just outside its CTs. Their places count for nothing. */
    public final List<Fault> faults = new ArrayList<>();

    public Bay(String name, double ratedAmps) {
      super(name, ratedAmps);
    }
  }

  public final List<Bay> bays = new ArrayList<>();

  /** By section. */
  public final List<List<Fault>> faults = List.of(new ArrayList<>(), new ArrayList<>());

  /** Null on a single busbar. Its CTs measure from the first section to the second. */
  public @Nullable Breaker coupler;

  /** The section on whose side of the coupler's breaker its CTs are. */
  public int couplerCtSide;

  /** Those between the coupler's breaker and its CTs. */
  public final List<Fault> blindSpotFaults = new ArrayList<>();

  public double hertz = 50;

  /** Gain errors are drawn up to this fraction. Noise is a quarter of it, of the rating. */
  public double instrumentError;

  public long seed;

  /** The bays, and then any coupler. */
  public List<Breaker> breakers() {
    return Stream.concat(bays.stream(), Stream.ofNullable(coupler)).toList();
  }
}
