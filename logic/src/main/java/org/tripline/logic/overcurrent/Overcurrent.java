package org.tripline.logic.overcurrent;

import org.jspecify.annotations.Nullable;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.signal.OperateTimer;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;
import org.tripline.logic.trip.Breaker;
import org.tripline.logic.trip.Element;
import org.tripline.logic.trip.Poles;

/**
 * Overcurrent on one breaker's currents, with I the largest phase:
 *
 * <pre>
 * 50  I > instantaneous, at two renewals in a row
 * 51  M = max(I / pickup, 3·I0 / earth pickup) > 1, for the curve's time t(M)
 * </pre>
 *
 * A clipped current counts as at least what it reads.
 */
public final class Overcurrent {
  /** A stage that is not wanted has an infinite pickup. */
  public record Settings(
      double instantaneousAmps,
      double pickupAmps,
      double earthAmps,
      Curve curve,
      double timeMultiplier) {}

  private final Settings settings;
  private final Sampling sampling;
  private final Timer instantaneous = new Timer(2 * Measured.EVERY_SAMPLES);
  private final OperateTimer timed = new OperateTimer();
  private final TerminalSample ownSample = new TerminalSample();
  private @Nullable Measured ownFrontEnd;
  private boolean armed;
  private boolean started;

  public Overcurrent(Settings settings, Sampling sampling) {
    this.settings = settings;
    this.sampling = sampling;
  }

  /** Call it at each renewal. Returns the element that operates, if any. */
  public @Nullable Element step(Measured in) {
    ThreePhase currents = in.currents();
    armed = currents.known();
    boolean high = armed && currents.largest() > settings.instantaneousAmps();
    timed.run(operateSeconds(currents), in.elapsedSeconds());
    started = high || timed.started();
    if (instantaneous.run(high, Measured.EVERY_SAMPLES)) {
      return Element.INSTANTANEOUS;
    }
    return timed.operates() ? Element.INVERSE_TIME : null;
  }

  private double operateSeconds(ThreePhase currents) {
    double multiple = multiple(currents);
    if (multiple > 1) {
      return settings.timeMultiplier() * settings.curve().seconds(multiple);
    }
    return currents.exact() ? OperateTimer.NEVER : OperateTimer.BLIND;
  }

  /** M; NaN while the currents are unknown. */
  public double multiple(ThreePhase currents) {
    double residual = residualAmps(currents);
    return currents.known()
        ? Math.max(currents.largest() / settings.pickupAmps(), residual / settings.earthAmps())
        : Double.NaN;
  }

  /**
   * Takes three currents, NaN where unknown, and trips the breaker three-pole when due.
   *
   * @deprecated use {@link #step(Measured)}, which shares the terminal's filters
   */
  @Deprecated
  public void step(double[] amps, boolean continuous, Breaker breaker) {
    if (ownFrontEnd == null) {
      double leastAmps = Math.min(settings.pickupAmps(), settings.earthAmps());
      ownFrontEnd =
          new Measured(sampling, Math.min(leastAmps, settings.instantaneousAmps()), Double.NaN);
    }
    System.arraycopy(amps, 0, ownSample.amps, 0, 3);
    ownSample.continuous &= continuous;
    Element element = ownFrontEnd.step(ownSample) ? step(ownFrontEnd) : null;
    ownSample.continuous = true;
    if (element != null) {
      breaker.demand(Poles.ALL, element);
    }
  }

  public boolean armed() {
    return armed;
  }

  /** 3·I0; while a current is clipped, the least that it can be. */
  public static double residualAmps(ThreePhase currents) {
    return currents.exact() ? 3 * currents.zero().abs() : currents.leastUnbalance();
  }

  /** Whether 50 operates. */
  public boolean instantaneousOperates() {
    return instantaneous.expired();
  }

  /** That of 51, which its phase and residual pickups share. */
  public OperateTimer timer() {
    return timed;
  }

  /** Whether a current is above a pickup. */
  public boolean started() {
    return started;
  }

  /** Goes on with the time that the settings before have run up, if 51 is set as it was. */
  public void takeOver(Overcurrent before) {
    if (settings.pickupAmps() == before.settings.pickupAmps()
        && settings.earthAmps() == before.settings.earthAmps()
        && settings.curve() == before.settings.curve()
        && settings.timeMultiplier() == before.settings.timeMultiplier()) {
      timed.takeOver(before.timed);
    }
  }

  /** Starts afresh, as after a break in the data, and with no time run up. */
  public void reset() {
    ownSample.continuous = false;
    instantaneous.run(false, 0);
    timed.reset();
    armed = false;
    started = false;
  }
}
