package org.tripline.logic.line;

import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * 87PC. θ = arg(ΔI_M1 / ΔI_N1) is near 0° for a fault on the line, and near 180° for one outside.
 * It operates when
 *
 * <pre>
 *      |θ| &lt; 60°, with |ΔI_M1| and |ΔI_N1| > sensitive / 2     for ¾ cycle
 * and  it has not been blocked in that time
 * and  the {@link Start} is credible and sustained
 * and  supervision lets the line trip
 * </pre>
 *
 * θ also falls to 0° when an outside fault is cleared. So secure mode, or |θ| > 120° for ¼ cycle,
 * blocks it until all is quiet. With three ends, the largest change is compared with the sum of the
 * other two.
 */
final class PhaseComparison {
  static final double INTERNAL_DEGREES = 60;
  private static final double EXTERNAL_DEGREES = 120;

  private final Disturbance disturbance;
  private final LineSupervision supervision;
  private final Start start;
  private final int ends;
  private final Timer internal;
  private final Timer external;
  private final Phasor near = new Phasor();
  private final Phasor far = new Phasor();
  private final Phasor third = new Phasor();
  private final Phasor charging = new Phasor();

  private double degrees = Double.NaN;
  private boolean blocked;
  private boolean pickedUp;

  PhaseComparison(
      Disturbance disturbance,
      LineSupervision supervision,
      Start start,
      int ends,
      Sampling sampling) {
    this.ends = ends;
    this.disturbance = disturbance;
    this.supervision = supervision;
    this.start = start;
    internal = new Timer(sampling.cycles(0.75));
    external = new Timer(sampling.cycles(0.25));
  }

  void stepPhasors(boolean secure) {
    double sensitive = supervision.pickups().sensitiveAmps() + supervision.missingAmps();
    degrees = disturbance.hasMemory() ? theta(sensitive / 2) : Double.NaN;
    blocked =
        secure
            || external.run(Math.abs(degrees) > EXTERNAL_DEGREES, LineSignals.PHASOR_SAMPLES)
            || (blocked && disturbance.lately());
    internal.run(Math.abs(degrees) < INTERNAL_DEGREES && !blocked, LineSignals.PHASOR_SAMPLES);
    pickedUp = internal.expired() && start.credible() && start.sustained();
  }

  boolean operates() {
    return pickedUp && supervision.mayTrip();
  }

  /** θ; NaN while either end's change is too small to have an angle. */
  double degrees() {
    return degrees;
  }

  private double theta(double leastAmps) {
    disturbance.positiveChange(LineSignals.CURRENTS, near);
    disturbance.positiveChange(LineSignals.CURRENTS + 3, far);
    if (ends > 2) {
      joinThird();
    }
    // What the healthy line draws is the sum less the differential; half comes off each end.
    disturbance
        .positiveChange(LineSignals.DIFFERENTIAL, charging)
        .multiply(-1, 0)
        .add(near, 1)
        .add(far, 1);
    near.add(charging, -0.5);
    far.add(charging, -0.5);
    return Math.min(near.abs(), far.abs()) > leastAmps
        ? Math.toDegrees(near.radiansFrom(far))
        : Double.NaN;
  }

  /** The third end joins the lesser of the other two, unless it is the largest itself. */
  private void joinThird() {
    disturbance.positiveChange(LineSignals.ampsAt(2), third);
    if (third.abs() > Math.max(near.abs(), far.abs())) {
      far.add(near, 1);
      near.set(third);
    } else {
      (near.abs() < far.abs() ? near : far).add(third, 1);
    }
  }
}
