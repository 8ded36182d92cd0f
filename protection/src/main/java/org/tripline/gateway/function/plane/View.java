package org.tripline.gateway.function.plane;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.LongStream;
import org.tripline.logic.signal.Complex;

/** The square of the plane that a figure shows, with one scale for R and X. */
record View(double leftOhms, double topOhms, double sideOhms) {
  static final int PIXELS = 420;

  private static final double MARGIN = 1.2;

  /** The zones may shrink this much for the sake of a point outside them. */
  private static final double MOST_WIDENING = 2.2;

  /**
   * It holds all that is needed, and of the wanted points, in their order, those that are near
   * enough.
   */
  static View around(List<Complex> needed, List<Complex> wanted) {
    List<Complex> held = new ArrayList<>(needed);
    double most = MOST_WIDENING * around(needed).sideOhms;
    for (Complex point : wanted) {
      held.add(point);
      if (around(held).sideOhms > most) {
        held.remove(held.size() - 1);
      }
    }
    return around(held);
  }

  private static View around(List<Complex> points) {
    DoubleSummaryStatistics r = points.stream().mapToDouble(Complex::re).summaryStatistics();
    DoubleSummaryStatistics x = points.stream().mapToDouble(Complex::im).summaryStatistics();
    double side =
        MARGIN * Math.max(1e-3, Math.max(r.getMax() - r.getMin(), x.getMax() - x.getMin()));
    return new View(
        (r.getMin() + r.getMax() - side) / 2, (x.getMin() + x.getMax() + side) / 2, side);
  }

  double x(Complex ohms) {
    return PIXELS * (ohms.re() - leftOhms) / sideOhms;
  }

  double y(Complex ohms) {
    return PIXELS * (topOhms - ohms.im()) / sideOhms;
  }

  boolean holds(Complex ohms) {
    return Math.min(x(ohms), y(ohms)) >= 0 && Math.max(x(ohms), y(ohms)) <= PIXELS;
  }

  /** The point itself, or else where the way to it from the origin leaves the view. */
  Complex nearestShown(Complex ohms) {
    double inset = 0.02 * sideOhms;
    double edgeR = ohms.re() > 0 ? leftOhms + sideOhms - inset : leftOhms + inset;
    double edgeX = ohms.im() > 0 ? topOhms - inset : topOhms - sideOhms + inset;
    return holds(ohms)
        ? ohms
        : ohms.times(Math.min(Math.abs(edgeR / ohms.re()), Math.abs(edgeX / ohms.im())));
  }

  double pixelsBetween(Complex one, Complex other) {
    return PIXELS * one.minus(other).abs() / sideOhms;
  }

  /** The round values of the grid, from that edge of the view up to the other. */
  List<Double> rules(double lowestOhms) {
    double decade = Math.pow(10, Math.floor(Math.log10(sideOhms / 4)));
    double step = decade * (sideOhms / decade > 20 ? 5 : sideOhms / decade > 9 ? 2 : 1);
    return LongStream.rangeClosed(
            (long) Math.ceil(lowestOhms / step), (long) Math.floor((lowestOhms + sideOhms) / step))
        .mapToObj(n -> n * step)
        .toList();
  }
}
