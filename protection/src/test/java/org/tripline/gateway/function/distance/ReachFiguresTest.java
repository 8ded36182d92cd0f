package org.tripline.gateway.function.distance;

import static org.tripline.testing.figure.Figure.number;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.settings.Examples;
import org.tripline.logic.distance.Reach;
import org.tripline.testing.figure.Figure;
import org.tripline.testing.figure.Figure.Anchor;
import org.tripline.testing.figure.Figure.Fill;
import org.tripline.testing.figure.Figure.Pen;
import org.tripline.testing.figure.Graph;
import org.tripline.testing.figure.Scale;

/** Draws the zones of a permissive scheme, as they are planned for the two example gateways. */
class ReachFiguresTest {
  @Test
  void overreachingZones() {
    Figure figure = new Figure("85", "The zones of aided-m.yaml and aided-n.yaml", 680, 255);
    Graph graph =
        Graph.ofRows(
            figure,
            220,
            55,
            440,
            Scale.linear("Distance from M (% of the line)", -50, 150, 25),
            "Zone 1 at M",
            "Zone 2 at M: M sends",
            "Zone 3 at M: reverse",
            "Zone 1 at N",
            "Zone 2 at N: N sends",
            "Zone 3 at N: reverse",
            "Both send: both ends trip");
    double[] overlap = new double[2];
    for (int end = 0; end < 2; end++) {
      List<Reach> zones =
          Examples.settings(end == 0 ? "aided-m" : "aided-n").zones().get(0).functions().stream()
              .flatMap(
                  each -> each instanceof DistanceFunction own ? Stream.of(own) : Stream.empty())
              .findFirst()
              .orElseThrow()
              .data()
              .zones();
      double bus = 100 * end;
      for (int zone = 0; zone < zones.size(); zone++) {
        Reach reach = zones.get(zone);
        double length = 100 * reach.ofLine() * (reach.reverse() == (end == 0) ? -1 : 1);
        graph.bar(3 * end + zone, bus, bus + length, reach.reverse() ? Fill.HATCH : Fill.TINT);
        graph.text(bus + length / 2, 3 * end + zone, number(Math.abs(length), 0) + " %");
      }
      double reach = 100 * zones.get(1).ofLine();
      overlap[end] = end == 0 ? Math.min(100, reach) : Math.max(0, 100 - reach);
      graph.upright(bus, Pen.THIN);
      figure.text(330 + 220 * end, 44, Anchor.MIDDLE, end == 0 ? "Bus M" : "Bus N");
    }
    graph.bar(6, overlap[1], overlap[0], Fill.DARK);
    figure.assertInManual();
  }
}
