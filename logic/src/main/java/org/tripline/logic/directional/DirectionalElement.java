package org.tripline.logic.directional;

import org.tripline.logic.overcurrent.Curve;
import org.tripline.logic.signal.OperateTimer;

/**
 * One stage of 67, 67N or 67Q. It operates after the curve's time t(I / pickup) while
 *
 * <pre>
 * I > pickup and I > its restraint,  I flows the set way,  no inrush,  and for 67N and 67Q no open pole
 * </pre>
 *
 * It belongs to one thread and never allocates.
 */
public final class DirectionalElement {
  private static final double RESET_RATIO = 0.95;

  /** The far end must see behind it whatever this end sees in front. */
  private static final double REVERSE_OF_PICKUP = 0.5;

  /**
   * What a stage is set to.
   *
   * @param timeMultiplier for definite time, the delay in seconds
   * @param undirectedOnVtFailure whether it then goes on without a direction, or else stands down
   * @param inrushFraction the second harmonic that restrains it; infinite for none
   * @param inrushLimitAmps a phase current above this is no inrush
   */
  public record Settings(
      double pickupAmps,
      Looking looking,
      Curve curve,
      double timeMultiplier,
      boolean undirectedOnVtFailure,
      double inrushFraction,
      double inrushLimitAmps) {}

  /** What keeps a stage from timing. */
  public enum Hindrance {
    NONE,
    OPEN_POLE,
    VT_FAILURE,
    DIRECTION,
    INRUSH
  }

  private final Settings set;
  private final Sensor sensor;
  private final Surroundings at;
  private final double shortestSeconds;
  private final InrushRestraint inrush;
  private final OperateTimer timer = new OperateTimer();
  private Hindrance hindrance = Hindrance.NONE;

  public DirectionalElement(Settings set, Sensor sensor, Surroundings at) {
    this.set = set;
    this.sensor = sensor;
    this.at = at;
    shortestSeconds = sensor.shortestCycles() / at.sampling.nominalHertz();
    inrush = new InrushRestraint(at.sampling, set.inrushFraction());
  }

  /** Call it at each renewal, after the surroundings' own step. */
  public void step(boolean blocked) {
    hindrance = Hindrance.NONE;
    double seconds = at.in.currents().known() ? operateSeconds() : OperateTimer.BLIND;
    timer.run(blocked ? OperateTimer.NEVER : seconds, at.in.elapsedSeconds());
    if (Double.isNaN(seconds) && timer.timedSeconds() == 0) {
      sensor.forget();
    }
  }

  private double operateSeconds() {
    boolean holds = timer.timing() && set.curve() == Curve.DEFINITE_TIME;
    double threshold = thresholdAmps() * (holds ? RESET_RATIO : 1);
    double amps = sensor.amps(at);
    watchForInrush(amps > RESET_RATIO * thresholdAmps());
    if (amps <= threshold) {
      sensor.forget();
      return at.in.currents().exact() ? OperateTimer.NEVER : OperateTimer.BLIND;
    } else if (sensor.seesOpenPole() && at.poleOpen()) {
      return hindered(Hindrance.OPEN_POLE);
    } else if (lacksVoltage()) {
      hindrance = Hindrance.VT_FAILURE;
      return at.in.voltages().known() ? OperateTimer.NEVER : OperateTimer.BLIND;
    } else if (inrush.isInrush()) {
      return hindered(Hindrance.INRUSH);
    }
    if (set.looking() != Looking.NON_DIRECTIONAL && !at.vtFailed()) {
      amps = sensor.ampsTowards(set.looking(), at, threshold);
      if (amps <= threshold) {
        return hindered(Hindrance.DIRECTION);
      }
    }
    double ofCurve = holds ? 1 : set.curve().seconds(amps / set.pickupAmps());
    return Math.max(shortestSeconds, set.timeMultiplier() * ofCurve);
  }

  private double hindered(Hindrance by) {
    hindrance = by;
    return OperateTimer.NEVER;
  }

  private void watchForInrush(boolean pickedUp) {
    if (set.inrushFraction() == Double.POSITIVE_INFINITY
        || at.voltageShowsFault()
        || (pickedUp && at.in.currents().largest() > set.inrushLimitAmps())) {
      inrush.release();
    } else {
      inrush.step(pickedUp ? sensor.harmonicFraction(at) : 0);
    }
  }

  /** Whether it stands down for want of a voltage. */
  public boolean lacksVoltage() {
    return at.vtFailed()
        && set.looking() != Looking.NON_DIRECTIONAL
        && !set.undirectedOnVtFailure();
  }

  /** Whether it has picked up for longer than a filter's transient lasts. */
  public boolean started() {
    return timer.started() && timer.timedSeconds() > shortestSeconds - 1e-9 && !inrush.restrains();
  }

  public boolean operates() {
    return timer.operates() && !inrush.restrains();
  }

  /** Whether the second harmonic has lasted for longer than that of a step. */
  public boolean seesInrush() {
    return inrush.isInrush();
  }

  /** For teleprotection: whether it has started, and knows the fault to be in front. */
  public boolean seesForward() {
    return set.looking() == Looking.FORWARD && started() && !at.vtFailed();
  }

  /**
   * For teleprotection, of 67N or 67Q: whether a current flows that a stage like it at the far end
   * might see in front, and this one cannot confirm as in front of itself.
   */
  public boolean mayBeBehind() {
    return at.in.currents().known()
        && sensor.amps(at) > REVERSE_OF_PICKUP * thresholdAmps()
        && (at.vtFailed() || at.poleOpen() || sensor.ampsTowards(Looking.FORWARD, at, 0) == 0);
  }

  /** Its current, whatever the direction; NaN while it is unknown. */
  public double amps() {
    return at.in.currents().known() ? sensor.amps(at) : Double.NaN;
  }

  /** The pickup, as far as the restraint has raised it. */
  public double thresholdAmps() {
    return Math.max(set.pickupAmps(), sensor.restraintAmps(at));
  }

  public Hindrance hindrance() {
    return hindrance == Hindrance.NONE && timer.started() && inrush.restrains()
        ? Hindrance.INRUSH
        : hindrance;
  }

  /** It is only to be read. */
  public OperateTimer timer() {
    return timer;
  }

  /** Goes on from where a stage with the same settings has come to. */
  public void takeOver(DirectionalElement before) {
    timer.takeOver(before.timer);
    sensor.takeOver(before.sensor);
  }

  public void reset() {
    timer.reset();
    inrush.release();
    sensor.forget();
  }
}
