package org.tripline.gateway.function.plane;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tripline.gateway.function.Plane;
import org.tripline.gateway.function.plane.Loci.Spot;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.signal.Complex;

/** Draws the earth loops, or the phase loops, on their shapes. */
final class Panel {
  static final int WIDTH = View.PIXELS + 60;
  static final int HEIGHT = View.PIXELS + 128;

  private static final int LEFT = 48;
  private static final int TOP = 24;
  private static final String INK = "#1f2326";
  private static final String FAULTED = "#b3261e";
  private static final String SOUND = "#858c92";
  private static final String ZONE = "#3b6ea5";
  private static final List<String> DASHES = List.of("none", "7 3", "2 3");
  private static final double MARKS_APART_PIXELS = 70;
  private static final int MOST_MARKS = 12;

  /** Beyond this many sides of the view, a path is not followed. */
  private static final double FAR_SIDES = 30;

  private final Plane plane;
  private final Loci loci;
  private final View view;
  private final boolean earth;
  private final List<Loop> loops;

  /** The loop that bears the marks. */
  private final Loop leading;

  private final List<Element> inside = new ArrayList<>();
  private final Labels labels = new Labels();

  Panel(Plane plane, Loci loci, View view, boolean earth) {
    this.plane = plane;
    this.loci = loci;
    this.view = view;
    this.earth = earth;
    loops = Stream.of(Loop.values()).filter(loop -> loop.isEarth() == earth).toList();
    leading = loops.stream().filter(loci::isFaulted).findFirst().orElse(loops.get(0));
  }

  Element draw(String terminal) {
    String title = (earth ? "Earth" : "Phase") + " loops at " + terminal;
    List<Element> parts = new ArrayList<>();
    parts.add(Element.of("title").saying(title));
    parts.add(Element.of("text", "x", LEFT, "y", TOP - 8, "font-weight", 600).saying(title));
    parts.add(
        Element.of(
            "rect",
            "x",
            LEFT,
            "y",
            TOP,
            "width",
            View.PIXELS,
            "height",
            View.PIXELS,
            "fill",
            "#fff",
            "stroke",
            SOUND));
    grid(parts);
    List<Plane.Shape> shapes =
        plane.shapes().stream()
            .filter(shape -> shape.loops() != (earth ? Plane.Loops.PHASES : Plane.Loops.EARTH))
            .toList();
    shapes.forEach(this::shape);
    Complex farEnd = new Complex(plane.lineROhms(), plane.lineXOhms());
    inside.add(
        Element.of(
            "path",
            "d",
            through(List.of(Complex.ZERO, farEnd)),
            "stroke",
            INK,
            "stroke-width",
            3,
            "stroke-linecap",
            "square"));
    loops.stream()
        .sorted(Comparator.comparing(this::isProminent))
        .forEach(
            loop ->
                inside.add(
                    stroke(loop, through(loci.path(loop).stream().map(Spot::ohms).toList()))));
    marks();
    shapes.forEach(this::name);
    label("far end", farEnd);
    if (isProminent(leading)) {
      times();
    }
    inside.addAll(labels.placed);
    parts.add(
        Element.of("svg", "x", LEFT, "y", TOP, "width", View.PIXELS, "height", View.PIXELS)
            .holding(inside));
    key(parts);
    return Element.of(
            "svg",
            "viewBox",
            "0 0 " + WIDTH + " " + HEIGHT,
            "role",
            "img",
            "font-family",
            "system-ui, sans-serif",
            "font-size",
            12)
        .holding(parts);
  }

  private void grid(List<Element> parts) {
    for (double r : view.rules(view.leftOhms())) {
      double x = view.x(new Complex(r, 0));
      rule("M" + Element.pixels(x) + " 0v", r);
      parts.add(
          Element.of("text", "x", LEFT + x, "y", TOP + View.PIXELS + 15, "text-anchor", "middle")
              .saying(Unit.NONE.format(r)));
    }
    for (double reactance : view.rules(view.topOhms() - view.sideOhms())) {
      double y = view.y(new Complex(0, reactance));
      rule("M0 " + Element.pixels(y) + "h", reactance);
      parts.add(
          Element.of("text", "x", LEFT - 5, "y", TOP + y + 4, "text-anchor", "end")
              .saying(Unit.NONE.format(reactance)));
    }
    parts.add(
        Element.of(
                "text", "x", LEFT + View.PIXELS, "y", TOP + View.PIXELS + 31, "text-anchor", "end")
            .saying("R, primary Ω"));
    parts.add(Element.of("text", "x", LEFT - 8, "y", TOP - 8, "text-anchor", "end").saying("X, Ω"));
  }

  private void rule(String start, double ohms) {
    inside.add(
        Element.of("path", "d", start + View.PIXELS, "stroke", ohms == 0 ? SOUND : "#e4e6e8"));
  }

  private void shape(Plane.Shape shape) {
    boolean zone = PlaneFigure.isZone(shape);
    String outline =
        PlaneFigure.outline(shape).stream().map(this::pixels).collect(Collectors.joining(" "));
    inside.add(
        Element.of(
            "polygon",
            "points",
            outline,
            "stroke",
            zone ? ZONE : SOUND,
            "fill",
            zone ? ZONE : SOUND,
            "fill-opacity",
            zone ? "0.04" : "0.15"));
  }

  /** At the point that lies farthest along the line, or as near to it as there is room. */
  private void name(Plane.Shape shape) {
    List<Complex> corners = PlaneFigure.outline(shape);
    List<Complex> points = new ArrayList<>();
    for (int i = 0; i < corners.size(); i++) {
      Complex edge = corners.get((i + 1) % corners.size()).minus(corners.get(i));
      for (int eighth = 0; eighth < 8; eighth++) {
        points.add(corners.get(i).plus(edge.times(eighth / 8.0)));
      }
    }
    // Zones nest, and all of them part from the line on its left.
    points.sort(
        Comparator.comparingDouble(
            point ->
                PlaneFigure.isZone(shape)
                    ? 0.3 * point.re() * Math.signum(point.im()) - Math.abs(point.im())
                    : point.abs()));
    for (Complex point : points) {
      if (label(shape.label(), point)) {
        return;
      }
    }
  }

  private boolean isProminent(Loop loop) {
    return loci.isFaulted(loop) || (loop == leading && !loci.hasFault());
  }

  private Element stroke(Loop loop, String path) {
    boolean faulted = loci.isFaulted(loop);
    return Element.of(
        "path",
        "d",
        path,
        "data-loop",
        loop,
        "fill",
        "none",
        "stroke",
        faulted ? FAULTED : isProminent(loop) ? INK : SOUND,
        "stroke-width",
        isProminent(loop) ? "2" : "1",
        "stroke-linejoin",
        "round",
        "stroke-dasharray",
        DASHES.get(Math.floorMod(loop.phase - leading.phase, 3)));
  }

  private void marks() {
    loops.stream()
        .filter(loci::isFaulted)
        .forEach(loop -> loci.settled(loop).ifPresent(spot -> mark(spot, 4, FAULTED, FAULTED)));
    loci.load(leading).ifPresent(this::load);
    if (isProminent(leading)) {
      loci.atTrip(leading)
          .ifPresent(
              spot -> {
                mark(spot, 6, "none", INK);
                label("trip", spot.ohms());
              });
    }
  }

  /** A light load lies far outside the zones, so an arrow at the edge points to it. */
  private void load(Spot spot) {
    Complex shown = view.nearestShown(spot.ohms());
    if (view.holds(spot.ohms())) {
      mark(spot, 4, INK, INK);
    } else {
      String turn = Element.pixels(-Math.toDegrees(shown.radians()));
      inside.add(
          Element.of(
              "path",
              "d",
              "M6 0l-11 5v-10z",
              "fill",
              INK,
              "transform",
              "translate(" + pixels(shown) + ") rotate(" + turn + ")"));
    }
    label(view.holds(spot.ohms()) ? "load point" : "to the load point", shown);
  }

  private void mark(Spot spot, double radius, String fill, String stroke) {
    if (view.holds(spot.ohms())) {
      double x = view.x(spot.ohms());
      double y = view.y(spot.ohms());
      inside.add(
          Element.of(
              "circle",
              "cx",
              x,
              "cy",
              y,
              "r",
              radius,
              "fill",
              fill,
              "stroke",
              stroke,
              "stroke-width",
              "1.5"));
      labels.keepClear(x, y);
    }
  }

  private void times() {
    List<Complex> marked = new ArrayList<>();
    loci.load(leading).ifPresent(spot -> marked.add(spot.ohms()));
    for (Spot spot : loci.path(leading)) {
      if (marked.size() < MOST_MARKS
          && marked.stream()
              .allMatch(other -> view.pixelsBetween(other, spot.ohms()) > MARKS_APART_PIXELS)
          && label(millis(spot), spot.ohms())) {
        marked.add(spot.ohms());
        mark(spot, 2, "#fff", INK);
      }
    }
  }

  private boolean label(String words, Complex ohms) {
    return view.holds(ohms) && labels.add(words, view.x(ohms), view.y(ohms));
  }

  /** The figures are there even for a point that lies outside the view. */
  private void key(List<Element> parts) {
    int y = TOP + View.PIXELS + 31;
    parts.add(
        Element.of("text", "x", LEFT, "y", y)
            .saying(
                loci.load(leading)
                    .map(spot -> "Load point " + ohms(spot))
                    .orElse("No load at the start")));
    for (Loop loop : loops) {
      y += 17;
      String words = loop.name();
      if (loci.isFaulted(loop)) {
        words +=
            ", faulted"
                + loci.settled(loop)
                    .map(spot -> ": " + ohms(spot) + " at " + millis(spot))
                    .orElse("");
      }
      parts.add(stroke(loop, "M" + LEFT + " " + (y - 4) + "h30"));
      parts.add(Element.of("text", "x", LEFT + 38, "y", y).saying(words));
    }
    if (isProminent(leading)) {
      int last = y + 17;
      loci.atTrip(leading)
          .ifPresent(
              spot ->
                  parts.add(
                      Element.of("text", "x", LEFT, "y", last)
                          .saying(
                              "Trip at "
                                  + millis(spot)
                                  + ", with "
                                  + leading
                                  + " at "
                                  + ohms(spot))));
    }
  }

  private static String ohms(Spot spot) {
    Complex ohms = spot.ohms();
    String figure = ohms.abs() < 10 ? "%.2f" : ohms.abs() < 100 ? "%.1f" : "%.0f";
    return String.format(
            Locale.ROOT,
            figure + " %s j" + figure + " Ω",
            ohms.re(),
            ohms.im() < 0 ? "−" : "+",
            Math.abs(ohms.im()))
        .replace('-', '−');
  }

  private static String millis(Spot spot) {
    return (Math.round(spot.millis()) + " ms").replace('-', '−');
  }

  /**
   * The pen lifts where a point is unknown or far away, and points that would not show are left
   * out.
   */
  private String through(List<Complex> points) {
    StringBuilder path = new StringBuilder();
    Complex last = null;
    for (Complex point : points) {
      if (!(point.abs() < FAR_SIDES * view.sideOhms())) {
        last = null;
      } else if (last == null || view.pixelsBetween(last, point) > 1) {
        path.append(last == null ? 'M' : 'L').append(pixels(point));
        last = point;
      }
    }
    return path.toString();
  }

  private String pixels(Complex ohms) {
    return Element.pixels(view.x(ohms)) + "," + Element.pixels(view.y(ohms));
  }
}
