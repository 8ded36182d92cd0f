package org.tripline.logic.line;

import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * 87PC. θ = arg(ΔI_M1 / ΔI_N1) is near 0° for a fault on the line, and near 180° for one outside. θ
 * also falls to 0° when an outside fault is cleared, so seeing one blocks until all is quiet.
 */
final class PhaseComparison {
  private static final double INTERNAL_DEGREES = 60;
  private static final double EXTERNAL_DEGREES = 120;

  private final Disturbance disturbance;
  private final Timer internal;
  private final Timer external;
  private final Phasor near = new Phasor();
  private final Phasor far = new Phasor();
  private final Phasor charging = new Phasor();
  private boolean blocked;
  private double degrees = Double.NaN;

  PhaseComparison(Disturbance disturbance, Sampling sampling) {
    this.disturbance = disturbance;
    internal = new Timer(sampling.cycles(0.75));
    external = new Timer(sampling.cycles(0.25));
  }

  boolean step(double pickupAmps, boolean secure) {
    degrees = Double.NaN;
    if (disturbance.hasMemory()) {
      disturbance.positiveChange(LineSignals.CURRENTS, near);
      disturbance.positiveChange(LineSignals.CURRENTS + 3, far);
      // What the healthy line draws is the sum less the differential; half comes off each end.
      disturbance
          .positiveChange(LineSignals.DIFFERENTIAL, charging)
          .multiply(-1, 0)
          .add(near, 1)
          .add(far, 1);
      near.add(charging, -0.5);
      far.add(charging, -0.5);
      if (Math.min(near.abs(), far.abs()) > pickupAmps / 2) {
        degrees = Math.toDegrees(near.radiansFrom(far));
      }
    }
    blocked =
        secure
            || external.run(Math.abs(degrees) > EXTERNAL_DEGREES, LineSignals.PHASOR_SAMPLES)
            || (blocked && disturbance.lately());
    return internal.run(
        !blocked && Math.abs(degrees) < INTERNAL_DEGREES, LineSignals.PHASOR_SAMPLES);
  }

  /** θ; NaN while either end's change is too small to have an angle. */
  double degrees() {
    return degrees;
  }
}
