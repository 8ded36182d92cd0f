package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** What is to be simulated. Set the fields, then hand it to a {@link LineSimulator}. */
public final class Scenario {
  /** The sources rise smoothly before time zero, which leaves a steady state. */
  static final double RISE_SECONDS = 0.2;

  public final LineSystem system;
  public final List<Fault> faults = new ArrayList<>();
  public final List<BlownFuse> blownFuses = new ArrayList<>();

  // These arrays are by end: M, then N.
  /** Multiplies the source's impedance. */
  public final double[] sourceWeakness = {1, 1};

  /** When the breaker closes; at 0 or before, it is closed from the start. */
  public final double[] closeSeconds = {0, 0};

  /** When the breaker is told to open; at 0 or before, it is open from the start. */
  public final double[] openSeconds = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};

  /** The peak symmetrical current at which the CTs just saturate. */
  public final double[] ctKneeAmps = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};

  /** The share of the source's impedance between the bus and a fault outside the line. */
  public final double[] outsideShare = {0, 0};

  /** A transformer on the line. The channels do not measure it. */
  public @Nullable TappedLoad tap;

  public Tower tower = Tower.TRANSPOSED;

  /** Which phase hangs between the others on an untransposed line; A is 0. */
  public int middlePhase = 1;

  /** A secondary arc's voltage just before it goes out, of the rated peak to earth. */
  public double arcPerUnit = 0.04;

  public double hertz;
  public double sourcePerUnit = 1.02;

  /** How far M's source leads N's. */
  public double leadDegrees = 15;

  /** From 0.2 s on, M's source runs this much faster than N's: a swing. */
  public double slipHertz;

  /** From 0.2 s on, M's lead grows by this much and comes back, again and again: a stable swing. */
  public double swingDegrees;

  public double swingHertz = 1;

  public double neutralReactorOhms;

  /** The CTs' remanence, drawn up to this fraction of the knee. */
  public double remanence;

  /** The damping of the capacitive VTs' tuned circuit; 0 for ideal VTs. */
  public double cvtDamping;

  /**
   * The frequency at which a capacitive VT's divider rings with its transformer's magnetising
   * inductance after a step, usually 4 to 7 Hz; 0 for a transient that only decays.
   */
  public double cvtRingHertz;

  /** Gain errors are drawn up to this fraction. Noise is a quarter of it, of the rating. */
  public double instrumentError;

  /** Scales the errors of the line's constants: at 1, up to 2 % in l1 and c1 and 20 % in r0. */
  public double lineDataError;

  public long seed;

  public Scenario(LineSystem system) {
    this.system = system;
    hertz = system.hertz();
  }

  /** Sets an end's source by the ratio of its positive-sequence impedance to the line's. */
  public void setSourceRatio(int end, double ratio) {
    sourceWeakness[end] = ratio / tableRatio();
  }

  public double sourceRatio(int end) {
    return sourceWeakness[end] * tableRatio();
  }

  /** Gives both ends capacitive VTs whose transient reaches a tenth of the peak and rings. */
  public void useCapacitiveVts() {
    cvtDamping = 5;
    cvtRingHertz = 6;
  }

  double sourcePeakVolts(double seconds) {
    double x = Math.min(1, 1 + seconds / RISE_SECONDS);
    return x
        * x
        * x
        * (10 - 15 * x + 6 * x * x)
        * sourcePerUnit
        * system.lineVolts()
        * Math.sqrt(2.0 / 3);
  }

  /** The line as it is built, which differs from its data. */
  Modes trueLine(LineSystem.Sequence positive, LineSystem.Sequence zero, SplittableRandom random) {
    return tower.modes(
        perturbed(positive, random, 0.1, 0.02, 0.02),
        perturbed(zero, random, 0.2, 0.1, 0.03),
        middlePhase);
  }

  private LineSystem.Sequence perturbed(
      LineSystem.Sequence line, SplittableRandom random, double r, double l, double c) {
    DoubleSupplier error = () -> lineDataError * random.nextDouble(-1, 1);
    return new LineSystem.Sequence(
        line.ohms() * (1 + r * error.getAsDouble()),
        line.millihenries() * (1 + l * error.getAsDouble()),
        line.nanofarads() * (1 + c * error.getAsDouble()),
        0,
        0);
  }

  private double tableRatio() {
    LineSystem.Sequence positive = system.positive();
    return Math.hypot(positive.sourceOhms(), positive.sourceReactanceOhms()) / system.lineOhms();
  }

  /** The first time, from the given one, at which phase A of M's source is at that sine angle. */
  public double secondsAtAngle(double fromSeconds, double degrees) {
    double cycles = (degrees - leadDegrees) / 360;
    return (Math.ceil(fromSeconds * hertz - cycles) + cycles) / hertz;
  }
}
