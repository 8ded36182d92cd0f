package org.tripline.logic.line;

/** A transposed line: its positive- and zero-sequence constants for each kilometre. */
public record LineModel(double lengthKm, Mode positive, Mode zero) {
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

  /** No line has less inductance and more capacitance in its zero sequence than in its positive. */
  boolean modesSwapped() {
    return zero.henriesPerKm() < positive.henriesPerKm()
        && zero.faradsPerKm() > positive.faradsPerKm();
  }

  /** The RMS current that the healthy line draws. */
  public double chargingAmps(double lineVolts, double hertz) {
    return lineVolts / Math.sqrt(3) * 2 * Math.PI * hertz * positive.faradsPerKm() * lengthKm;
  }
}
