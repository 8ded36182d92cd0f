package org.tripline.gateway.function.distance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tripline.gateway.function.Plane;
import org.tripline.logic.distance.DistanceData;
import org.tripline.logic.distance.Reach;
import org.tripline.logic.line.Pi;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Sampling;

/** Draws the zones as they are for a fault with no load and a strong source. */
final class Outlines {
  /** The load's area has no outer edge, so that must lie outside any figure. */
  private static final double LOAD_DRAWN_TO = 10;

  private static final int CIRCLE_POINTS = 72;
  private static final int ARC_POINTS = 8;

  /** A quadrilateral ends where the direction does. */
  private static final double LOWEST_RADIANS = Math.toRadians(-20);

  private Outlines() {}

  static Plane of(DistanceFunction function) {
    DistanceData data = function.data();
    Sampling sampling = function.site().sampling();
    Complex line = data.lineOhms(sampling);
    List<Plane.Shape> shapes = new ArrayList<>();
    double farthest = data.load().ohms();
    for (int i = 0; i < data.zones().size(); i++) {
      Reach reach = data.zones().get(i);
      Complex end = apparentOhms(data, reach, sampling);
      String label = "Zone " + function.zones().get(i).number();
      shapes.add(
          new Plane.Shape(
              label,
              Plane.Loops.EARTH,
              outline(reach, reach.earthShape(), end, reach.earthOhms())));
      shapes.add(
          new Plane.Shape(
              label,
              Plane.Loops.PHASES,
              outline(reach, reach.phaseShape(), end, reach.phaseOhms())));
      farthest = Math.max(farthest, end.abs());
    }
    shapes.add(
        new Plane.Shape("Load", Plane.Loops.BOTH, load(data.load(), LOAD_DRAWN_TO * farthest, 1)));
    shapes.add(
        new Plane.Shape("Load", Plane.Loops.BOTH, load(data.load(), LOAD_DRAWN_TO * farthest, -1)));
    Complex k0 = data.k0(sampling);
    return new Plane(shapes, k0.re(), k0.im(), line.re(), line.im());
  }

  /** On a long line, a fault at the reach measures more than the sum of its kilometres. */
  private static Complex apparentOhms(DistanceData data, Reach reach, Sampling sampling) {
    Complex line = data.lineOhms(sampling);
    if (reach.reverse()) {
      return line.times(reach.ofLine());
    }
    double along = Math.min(1, reach.ofLine());
    Pi pi = Pi.of(data.line().positive(), along * data.line().lengthKm(), sampling.nominalHertz());
    return pi.series()
        .plus(line.times(reach.ofLine() - along))
        .over(Complex.ONE.plus(pi.series().times(pi.shunt())));
  }

  private static List<Plane.Point> outline(
      Reach reach, Reach.Shape shape, Complex end, double ohms) {
    Stream<Complex> points;
    if (shape == Reach.Shape.MHO) {
      points =
          IntStream.range(0, CIRCLE_POINTS)
              .mapToObj(
                  n ->
                      end.times(Complex.ONE.plus(Complex.polar(1, 2 * Math.PI * n / CIRCLE_POINTS)))
                          .times(0.5));
    } else {
      double cotangent = end.re() / end.im();
      double drop = reach.tiltTangent() * ohms;
      double below = ohms * Math.tan(LOWEST_RADIANS);
      DoubleFunction<Complex> right = x -> new Complex(ohms + cotangent * x, x);
      DoubleFunction<Complex> left = x -> new Complex(-ohms + cotangent * x, x);
      points =
          Stream.of(
              Complex.ZERO,
              right.apply(below),
              right.apply(end.im() - drop),
              left.apply(end.im() + drop),
              left.apply(Math.min(ohms, end.im())));
    }
    return points.map(point -> point(point.times(reach.reverse() ? -1 : 1))).toList();
  }

  private static List<Plane.Point> load(DistanceData.Load load, double farOhms, int side) {
    double radians = Math.toRadians(load.degrees());
    return Stream.concat(
            IntStream.rangeClosed(-ARC_POINTS, ARC_POINTS)
                .mapToObj(n -> Complex.polar(load.ohms(), radians * n / ARC_POINTS)),
            Stream.of(Complex.polar(farOhms, radians), Complex.polar(farOhms, -radians)))
        .map(point -> point(point.times(side)))
        .toList();
  }

  private static Plane.Point point(Complex ohms) {
    return new Plane.Point(ohms.re(), ohms.im());
  }
}
