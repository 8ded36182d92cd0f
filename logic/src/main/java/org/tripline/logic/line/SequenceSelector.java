package org.tripline.logic.line;

import org.jspecify.annotations.Nullable;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Rotation;

/**
 * Names the fault from δ = arg(I_d1′ / I_d2), after Liu and Suonan (2013):
 *
 * <pre>
 * δ      0°   −60°   −120°   180°   120°   60°
 * fault  AG   AB(G)  BG      BC(G)  CG     CA(G)
 * </pre>
 *
 * A close two-phase-to-earth fault can stray into a single-phase sector, so a single phase is named
 * only if the three sequences are also equal in size.
 */
final class SequenceSelector {

  private static final double BALANCED_SHARE = 0.15;
  private static final double EARTH_SHARE = 0.06;
  private static final double SINGLE_SECTOR_DEGREES = 25;
  private static final double EQUAL_AERIAL = 0.7;
  private static final double EQUAL_ZERO = 0.5;

  private final Phasor positive = new Phasor();
  private final Phasor negative = new Phasor();
  private final Phasor zero = new Phasor();
  private final Rotation rotation;

  SequenceSelector(Rotation rotation) {
    this.rotation = rotation;
  }

  /** Takes the differential phasors; I_d1′ is their positive sequence unless it is given. */
  FaultType select(Phasor[] phasors, int first, @Nullable Phasor positiveChange) {
    if (positiveChange == null) {
      positive.setSequence(rotation.order(1), phasors, first);
    } else {
      positive.set(positiveChange);
    }
    double i1 = positive.abs();
    double i2 = negative.setSequence(rotation.order(2), phasors, first).abs();
    double i0 = zero.setSequence(0, phasors, first).abs();
    if (i2 < BALANCED_SHARE * i1) {
      return FaultType.ABC;
    }
    double delta = degrees();
    long phase = Math.round(-delta / 120);
    if (Math.abs(delta + 120 * phase) < SINGLE_SECTOR_DEGREES
        && alike(i1, i2, EQUAL_AERIAL)
        && alike(i0, i2, EQUAL_ZERO)) {
      return FaultType.toEarth(Math.floorMod(phase, 3));
    }
    FaultType pair = FaultType.between(Math.floorMod(Math.round((-delta - 60) / 120), 3));
    return i0 > EARTH_SHARE * i1 ? pair.toEarth() : pair;
  }

  /** δ at the last selection. ACB rotation mirrors the sectors, so its sign is then turned. */
  double degrees() {
    return (rotation == Rotation.ABC ? 1 : -1) * Math.toDegrees(positive.radiansFrom(negative));
  }

  private static boolean alike(double a, double b, double leastRatio) {
    return Math.min(a, b) > leastRatio * Math.max(a, b);
  }
}
