package org.tripline.gateway.function;

import java.util.List;

/**
 * What a function compares a terminal's impedances with, to be drawn in the R-X plane. All is in
 * primary ohms of the positive sequence. An earth loop is V / (I + k0 · 3I0), and a phase loop is
 * ΔV / ΔI.
 *
 * @param k0Re the real part of k0 = (Z0 - Z1) / 3 Z1
 * @param lineROhms the resistance of the whole line
 */
public record Plane(
    List<Shape> shapes, double k0Re, double k0Im, double lineROhms, double lineXOhms) {
  /** The loops that a shape is for. */
  public enum Loops {
    EARTH,
    PHASES,
    BOTH
  }

  /** An impedance. */
  public record Point(double rOhms, double xOhms) {}

  /**
   * A zone, or the area of the load.
   *
   * @param outline closed: its last point joins its first
   */
  public record Shape(String label, Loops loops, List<Point> outline) {
    public Shape {
      outline = List.copyOf(outline);
    }
  }

  public Plane {
    shapes = List.copyOf(shapes);
  }
}
