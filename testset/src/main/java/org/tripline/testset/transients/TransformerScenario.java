package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link TransformerPlant} simulates. Set the fields, then hand it over. Impedances are per
 * unit of the transformer's rating, and so are the ohms of its faults.
 */
public final class TransformerScenario {
  public static final double NEVER = Double.POSITIVE_INFINITY;

  /** One winding, with its breaker, its CTs and its bus. */
  public static final class Side {
    public final String name;
    public final double volts;
    public final boolean delta;
    public final int clock;

    /** From its star point to earth; infinite where that is not earthed. */
    public double neutralPu = NEVER;

    /** The zero-sequence reactance of an earthing transformer; infinite for none. */
    public double earthingPu = NEVER;

    /** Whether that stands between the winding and its CTs. */
    public boolean earthingInZone;

    /** Its share of the leakage reactance. */
    public double leakagePu = 0.065;

    /** Of a source at its bus; infinite for none. */
    public double sourcePu = NEVER;

    /** How far that source lags the first side's, beyond the clock number. */
    public double lagDegrees;

    public double loadPu;

    /** When its breaker closes; at 0 or before, it is closed from the start. */
    public double closeSeconds;

    public double ctAmps;

    /** The symmetrical current at which its CTs just saturate, of their rating. */
    public double ctKnee = 40;

    /** The same for its neutral CT. */
    public double neutralKnee = 40;

    /** Faults at its terminals, whose place is from 0 to 1, and on its bus. */
    public final List<Fault> faults = new ArrayList<>();

    public Side(String name, double volts, boolean delta, int clock) {
      this.name = name;
      this.volts = volts;
      this.delta = delta;
      this.clock = clock;
    }
  }

  /**
   * Shorted turns, or a star winding's fault to earth.
   *
   * @param share of the winding's turns; to earth, they count from the star point
   * @param amperePu what it draws on its limb if nothing else limits it
   */
  public record WindingFault(
      int side,
      int limb,
      double share,
      boolean toEarth,
      double amperePu,
      double degrees,
      double startSeconds) {}

  /** From that time the channel, such as "H IB", reads nothing. */
  public record LostChannel(String channel, double seconds) {}

  public final double voltAmps;
  public final List<Side> sides;
  public final List<LostChannel> lost = new ArrayList<>();
  public @Nullable WindingFault windingFault;

  /** Whether the first two sides share a star point, and its CT. */
  public boolean auto;

  /** The first winding's turns, of its rated ones. */
  public double tap = 1;

  /** Of the rated peak flux. */
  public double knee = 1.2;

  /** The saturated core's reactance, beyond the leakage. */
  public double airCorePu = 0.15;

  /** By limb, of the rated peak flux, for a transformer that starts dead. */
  public final double[] remanence = new double[3];

  /** How long after the first each pole of a breaker closes. */
  public final double[] scatterSeconds = new double[3];

  public double transformerXOverR = 40;
  public double sourceXOverR = 15;

  /** Capacitors at the first bus, which ring with the source. */
  public double capacitorPu;

  public double hertz = 50;
  public double sourceVoltsPu = 1;

  /**
   * From this time the sources' voltage goes over to {@link #laterVoltsPu} in {@link #rampSeconds}.
   */
  public double voltsChangeSeconds = NEVER;

  public double laterVoltsPu = 1;
  public double rampSeconds = 0.05;

  /** When a like transformer on the first bus is energised, with that remanence. */
  public double parallelSeconds = NEVER;

  /** Gain errors are drawn up to this share, and noise is a quarter of it. */
  public double instrumentError;

  /** The CTs' remanence is drawn up to this share of their knee. */
  public double ctRemanence;

  public long seed;

  public TransformerScenario(double voltAmps, List<Side> sides) {
    this.voltAmps = voltAmps;
    this.sides = sides;
    sides.forEach(side -> side.ctAmps = 1.25 * ratedAmps(side));
  }

  public double ratedAmps(Side side) {
    return voltAmps / (Math.sqrt(3) * side.volts);
  }
}
