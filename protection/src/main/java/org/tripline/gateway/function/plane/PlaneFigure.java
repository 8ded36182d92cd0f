package org.tripline.gateway.function.plane;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Plane;
import org.tripline.logic.signal.Complex;

/**
 * One terminal's R-X plane: a panel of its earth loops and one of its phase loops, on the same
 * axes.
 */
public record PlaneFigure(Element earth, Element phases) {
  /** What every reader of the figure needs to know. */
  public static final String CAPTION =
      "Each point is from the 1⅛ cycles before it, so a fast zone trips while the path is still on its way.";

  /** The shapes of all the functions at a terminal; empty if none declares any. */
  public static Optional<Plane> declared(List<Declaration> functions, int terminal) {
    return functions.stream()
        .filter(function -> function.terminal() == terminal)
        .map(Declaration::plane)
        .filter(Objects::nonNull)
        .reduce(
            (first, more) ->
                new Plane(
                    Stream.concat(first.shapes().stream(), more.shapes().stream()).toList(),
                    first.k0Re(),
                    first.k0Im(),
                    first.lineROhms(),
                    first.lineXOhms()));
  }

  public static PlaneFigure of(String terminal, Plane plane, Take take) {
    Loci loci = new Loci(take, plane);
    List<Complex> needed =
        new ArrayList<>(List.of(Complex.ZERO, new Complex(plane.lineROhms(), plane.lineXOhms())));
    plane.shapes().stream()
        .filter(PlaneFigure::isZone)
        .forEach(zone -> needed.addAll(outline(zone)));
    List<Complex> wanted =
        Stream.concat(
                Stream.of(Loop.values())
                    .filter(loop -> loci.isFaulted(loop) || !loci.hasFault())
                    .map(loci::settled),
                Stream.of(loci.load(Loop.AB)))
            .flatMap(Optional::stream)
            .map(Loci.Spot::ohms)
            .toList();
    View view = View.around(needed, wanted);
    return new PlaneFigure(
        new Panel(plane, loci, view, true).draw(terminal),
        new Panel(plane, loci, view, false).draw(terminal));
  }

  /** Both panels side by side, as a whole SVG file. */
  public String markup() {
    List<Element> parts =
        new ArrayList<>(
            List.of(Element.of("rect", "width", "100%", "height", "100%", "fill", "#fff")));
    for (Element panel : List.of(earth, phases)) {
      parts.add(
          Element.of(
                  "svg",
                  "x",
                  (parts.size() - 1) * Panel.WIDTH,
                  "width",
                  Panel.WIDTH,
                  "height",
                  Panel.HEIGHT)
              .holding(List.of(panel)));
    }
    return Element.of(
                "svg",
                "xmlns",
                "http://www.w3.org/2000/svg",
                "viewBox",
                "0 0 " + 2 * Panel.WIDTH + " " + Panel.HEIGHT)
            .holding(parts)
            .markup()
        + "\n";
  }

  static List<Complex> outline(Plane.Shape shape) {
    return shape.outline().stream()
        .map(point -> new Complex(point.rOhms(), point.xOhms()))
        .toList();
  }

  /**
   * A zone reaches the X axis. The load's area lies to one side of it and has no end, so it sets no
   * scale.
   */
  static boolean isZone(Plane.Shape shape) {
    DoubleSummaryStatistics r =
        shape.outline().stream().mapToDouble(Plane.Point::rOhms).summaryStatistics();
    return r.getMin() <= 0 && r.getMax() >= 0;
  }
}
