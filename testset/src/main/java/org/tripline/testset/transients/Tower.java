package org.tripline.testset.transients;

/** How the phases hang. Only the ratio of their spacings matters to the line's unbalance. */
public enum Tower {
  /** Each phase takes each place in turn, so the line is balanced. */
  TRANSPOSED(1),
  /** In a row, level or upright, and never transposed. */
  FLAT(2),
  /** The middle phase is raised by half the spacing of the outer two, and none is transposed. */
  TRIANGLE(Math.sqrt(2));

  /** The spacing of the outer phases, over that of each from the middle one. */
  final double outerSpacing;

  Tower(double outerSpacing) {
    this.outerSpacing = outerSpacing;
  }

  Modes modes(LineSystem.Sequence positive, LineSystem.Sequence zero, int middlePhase) {
    return this == TRANSPOSED
        ? new Modes.Balanced(positive, zero)
        : new UntransposedModes(positive, zero, outerSpacing, middlePhase);
  }
}
