package org.tripline.testset.transients;

/**
 * A two-winding transformer of three separate cores. Per-unit values are of its own rating.
 *
 * @param impedance its short-circuit reactance
 * @param timeSeconds that inductance over the windings' resistance
 * @param knee the flux at which a core saturates, of the rated peak
 * @param airCore the reactance of the high winding with its core saturated; above half of {@code
 *     impedance}
 */
public record TransformerData(
    double voltAmps,
    double highVolts,
    double lowVolts,
    Winding high,
    Winding low,
    double impedance,
    double timeSeconds,
    double knee,
    double airCore) {
  /** A delta's first winding lies from A to B, and a star's from A to its neutral. */
  public enum Winding {
    DELTA,
    STAR,
    EARTHED_STAR
  }

  public TransformerData {
    if (airCore <= impedance / 2) {
      throw new IllegalArgumentException(
          "The air-core reactance must exceed the winding's leakage.");
    }
  }

  /** A 40 MVA, 132/33 kV unit of 12 %, with a delta on the high side and an earthed low side. */
  public static TransformerData dyn40() {
    return new TransformerData(
        40e6, 132e3, 33e3, Winding.DELTA, Winding.EARTHED_STAR, 0.12, 0.1, 1.2, 0.25);
  }
}
