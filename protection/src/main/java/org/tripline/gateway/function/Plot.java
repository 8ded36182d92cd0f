package org.tripline.gateway.function;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One panel of what a function measures; {@link Stage#plotted} gives the values.
 *
 * @param axis null to fit the values
 * @param terminal where a zone's function has a panel for each terminal, whose it is
 */
public record Plot(
    String title, String unit, List<Line> curves, @Nullable Axis axis, int terminal) {
  /** Of the function's own place. */
  public Plot(String title, String unit, List<Line> curves, @Nullable Axis axis) {
    this(title, unit, curves, axis, Declaration.ZONE);
  }

  /** How a curve is drawn. */
  public enum Line {
    PHASE_A,
    PHASE_B,
    PHASE_C,
    SOLID,
    DASHED,
    DOTTED
  }

  /** A fixed scale, with labelled levels. */
  public record Axis(double low, double high, List<Level> levels) {}

  /** It is shaded to either side by the half width. */
  public record Level(double value, String label, double halfWidth) {}
}
