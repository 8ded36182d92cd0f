package org.tripline.logic.line;

/** A transposed line: its positive- and zero-sequence constants for each kilometre. */
public record LineModel(double lengthKm, Mode positive, Mode zero) {
  private static final double MOST_OVERHEAD_FARADS_PER_KM = 30e-9;
  private static final double CLEARLY_MORE = 1.1;

  /** One mode of propagation. */
  public record Mode(double ohmsPerKm, double henriesPerKm, double faradsPerKm) {
    /** Zc = √(l/c). */
    public double surgeOhms() {
      return Math.sqrt(henriesPerKm / faradsPerKm);
    }

    /** τ = length·√(lc). */
    public double travelSeconds(double km) {
      return km * Math.sqrt(henriesPerKm * faradsPerKm);
    }
  }

  /**
   * No overhead line has less inductance and clearly more capacitance in its zero sequence than in
   * its positive. A cable has the first, and about the same capacitance in both.
   */
  boolean modesSwapped() {
    return zero.faradsPerKm() < MOST_OVERHEAD_FARADS_PER_KM
        && zero.henriesPerKm() < positive.henriesPerKm()
        && zero.faradsPerKm() > CLEARLY_MORE * positive.faradsPerKm();
  }

  /** The RMS current that the healthy line draws. */
  public double chargingAmps(double lineVolts, double hertz) {
    return lineVolts / Math.sqrt(3) * 2 * Math.PI * hertz * positive.faradsPerKm() * lengthKm;
  }
}
