package org.tripline.logic.reclose;

import org.jspecify.annotations.Nullable;
import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.PhasorFilter;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * The synchronism and dead-line check (25) across one breaker. One side has three voltages, and the
 * other has one or none. The two are in synchronism when, for the last 100 ms,
 *
 * <pre>both are live,  | |V1| − |V2| | ≤ ΔV,  |δ| ≤ δmax,  |dδ/dt| / 2π ≤ slip</pre>
 *
 * It belongs to one thread and never allocates.
 */
public final class SynchronismCheck {
  /** The limits. Voltages are shares of the rated one. */
  public record Limits(
      double degrees, double slipHertz, double difference, double live, double dead) {}

  /**
   * The single voltage, which is that of a phase less that of another, or of the earth.
   *
   * @param less a phase from 0, or {@link #EARTH}
   * @param ofLine whether it is the line's, and the three are the busbar's
   */
  public record Single(int phase, int less, boolean ofLine) {
    public static final int EARTH = -1;
  }

  /** What is on the two sides. A busbar that is not measured counts as live under a dead line. */
  public enum Verdict {
    UNKNOWN,
    /** And the busbar is live. */
    DEAD_LINE,
    /** The line is dead, and the busbar is not live. */
    BOTH_DEAD,
    /** The line is neither dead nor live: it rings, or has lost a phase. */
    LINE_UNSETTLED,
    /** And the busbar is not measured. */
    LINE_LIVE,
    /** And the line is live. */
    DEAD_BUS,
    OUT_OF_SYNCHRONISM,
    IN_SYNCHRONISM;

    public boolean lineDead() {
      return this == DEAD_LINE || this == BOTH_DEAD;
    }

    public boolean lineLive() {
      return this != UNKNOWN && this != LINE_UNSETTLED && !lineDead();
    }
  }

  private static final double SETTLING_CYCLES = 1.25;
  private static final double STEADY_SECONDS = 0.1;
  private static final int SINGLE = 3;

  /** No voltage that a breaker may be closed on is higher. */
  private static final double HIGHEST = 1.3;

  private final Limits limits;
  private final @Nullable Single single;
  private final double phaseVolts;
  private final double singleVolts;
  private final PhasorFilter filter;
  private final double[] values = new double[4];
  private final Phasor[] phasors = Phasor.array(4);
  private final Phasor reference = new Phasor();
  private final Timer settled;
  private final int samplesAReading;
  private final int steadyReadings;
  private final double steadySeconds;
  private final double[] radians = {Double.NaN};
  private final DelayLine angles;
  private int countdown;
  private int liveReadings;
  private int closeReadings;
  private double slipHertz = Double.NaN;
  private double difference = Double.NaN;
  private Verdict verdict = Verdict.UNKNOWN;
  private boolean busDead;

  /** Without a single voltage, the three are the line's. */
  public SynchronismCheck(
      Limits limits, @Nullable Single single, double phaseVolts, Sampling sampling) {
    this.limits = limits;
    this.single = single;
    this.phaseVolts = phaseVolts;
    singleVolts = phaseVolts * (single == null || single.less() == Single.EARTH ? 1 : Math.sqrt(3));
    filter = new PhasorFilter(sampling, values.length);
    settled = new Timer(sampling.cycles(SETTLING_CYCLES));
    samplesAReading = sampling.cycles(0.25);
    steadyReadings = sampling.samplesIn(STEADY_SECONDS) / samplesAReading;
    steadySeconds = steadyReadings * samplesAReading / sampling.perSecond();
    angles = new DelayLine(1, steadyReadings);
  }

  /** Takes one instant of the three voltages and of the single one; NaN where unknown. */
  public void step(double[] volts, double singleValue, boolean continuous) {
    double other = single == null ? 0 : singleValue;
    boolean known = continuous && !Double.isNaN(volts[0] + volts[1] + volts[2] + other);
    for (int phase = 0; phase < 3; phase++) {
      values[phase] = known ? volts[phase] : 0;
    }
    values[SINGLE] = known ? other : 0;
    filter.push(values);
    if (!settled.run(known, 1)) {
      forget();
    } else if (--countdown <= 0) {
      countdown = samplesAReading;
      filter.read(phasors);
      verdict = judge();
    }
  }

  private void forget() {
    busDead = false;
    verdict = Verdict.UNKNOWN;
    liveReadings = 0;
    closeReadings = 0;
    radians[0] = Double.NaN;
    slipHertz = Double.NaN;
    difference = Double.NaN;
  }

  private Verdict judge() {
    double least = Math.min(phasors[0].abs(), Math.min(phasors[1].abs(), phasors[2].abs()));
    double most = Math.max(phasors[0].abs(), Math.max(phasors[1].abs(), phasors[2].abs()));
    boolean threeLive = least > limits.live() * phaseVolts;
    boolean threeDead = most < limits.dead() * phaseVolts;
    Single one = single;
    if (one == null) {
      return threeDead ? Verdict.DEAD_LINE : threeLive ? Verdict.LINE_LIVE : Verdict.LINE_UNSETTLED;
    }
    double share = phasors[SINGLE].abs() / singleVolts;
    boolean oneLive = share > limits.live();
    if (threeLive && oneLive) {
      busDead = false;
      return compare(one, share) ? Verdict.IN_SYNCHRONISM : Verdict.OUT_OF_SYNCHRONISM;
    }
    forget();
    busDead = one.ofLine() ? threeDead : share < limits.dead();
    if (one.ofLine() ? share < limits.dead() : threeDead) {
      return threeLive || oneLive ? Verdict.DEAD_LINE : Verdict.BOTH_DEAD;
    }
    return (one.ofLine() ? oneLive : threeLive) ? Verdict.DEAD_BUS : Verdict.LINE_UNSETTLED;
  }

  private boolean compare(Single one, double share) {
    reference.set(phasors[one.phase()]);
    if (one.less() != Single.EARTH) {
      reference.add(phasors[one.less()], -1);
    }
    difference = Math.abs(share - reference.abs() / singleVolts);
    radians[0] = phasors[SINGLE].radiansFrom(reference);
    angles.push(radians);
    liveReadings = Math.min(liveReadings + 1, steadyReadings + 1);
    double turn = Math.IEEEremainder(radians[0] - angles.at(0, steadyReadings), 2 * Math.PI);
    slipHertz =
        liveReadings > steadyReadings ? Math.abs(turn) / (2 * Math.PI * steadySeconds) : Double.NaN;
    boolean close =
        degrees() <= limits.degrees() && difference <= limits.difference() && share < HIGHEST;
    closeReadings = close ? Math.min(closeReadings + 1, steadyReadings + 1) : 0;
    return closeReadings > steadyReadings && slipHertz <= limits.slipHertz();
  }

  public Verdict verdict() {
    return verdict;
  }

  /** Whether the busbar is measured and dead, which is more than not being live. */
  public boolean busDead() {
    return busDead;
  }

  /**
   * The size of the angle across the breaker. Like the next two, NaN unless both sides are live.
   */
  public double degrees() {
    return Math.abs(Math.toDegrees(radians[0]));
  }

  public double slipHertz() {
    return slipHertz;
  }

  /** As a share of the rated voltage. */
  public double difference() {
    return difference;
  }
}
