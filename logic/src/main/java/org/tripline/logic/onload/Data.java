package org.tripline.logic.onload;

/** How far a line's constants are trusted: one σ of each, as a share of it. */
public enum Data {
  /** From the line's data sheet. */
  SET(0.15, 0.025, 0.025),

  /** The impedance is, and the capacitance follows from it. */
  CAPACITANCE_ESTIMATED(0.15, 0.025, 0.15),

  /** None are set, and those of a typical line stand in. */
  TYPICAL(0.6, 0.6, 0.6);

  final double resistance;
  final double inductance;
  final double capacitance;

  Data(double resistance, double inductance, double capacitance) {
    this.resistance = resistance;
    this.inductance = inductance;
    this.capacitance = capacitance;
  }
}
