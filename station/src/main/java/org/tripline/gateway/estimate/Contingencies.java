package org.tripline.gateway.estimate;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.station.ContingencyPoints;
import org.tripline.gateway.station.Point;
import org.tripline.grid.Grid;
import org.tripline.grid.Outage;

/**
 * The worst losses of one more branch.
 *
 * @param time when the network that was studied was measured
 * @param worst the worst first, each exact or with no solution. Empty if every loss splits the
 *     network
 * @param splitting how many branches are left out because their loss splits the network
 */
public record Contingencies(Stamp time, List<Outage> worst, int splitting) {
  static final int LISTED = 5;

  private static final String TYPE = "contingency";

  static Contingencies of(Stamp time, List<Outage> ranked) {
    List<Outage> whole = ranked.stream().filter(outage -> !outage.splits()).toList();
    return new Contingencies(
        time, whole.stream().limit(LISTED).toList(), ranked.size() - whole.size());
  }

  /** A loss that leaves no solution counts as no margin at all. */
  double lambda() {
    return worst.isEmpty() ? Double.NaN : worstLeft().map(Outage.Left::lambda).orElse(0.0);
  }

  double megawatts() {
    return worst.isEmpty() ? Double.NaN : worstLeft().map(Outage.Left::megawatts).orElse(0.0);
  }

  private Optional<Outage.Left> worstLeft() {
    return Optional.ofNullable(worst.get(0).left());
  }

  Map<Point, Double> statuses(ContingencyPoints points) {
    if (worst.isEmpty()) {
      return unknown(points);
    }
    String branch = worst.get(0).branch();
    return Map.of(
        points.fromBus(), (double) Grid.ends(branch).get(0),
        points.toBus(), (double) Grid.ends(branch).get(1),
        points.circuit(), (double) Grid.circuit(branch),
        points.unsolved(), worstLeft().isEmpty() ? 1.0 : 0.0);
  }

  static Map<Point, Double> unknown(ContingencyPoints points) {
    return Map.of(
        points.fromBus(), Double.NaN,
        points.toBus(), Double.NaN,
        points.circuit(), Double.NaN,
        points.unsolved(), Double.NaN);
  }

  static Report unknownReport() {
    return Report.of("the worst contingency is not known", "type", TYPE);
  }

  Report report() {
    if (worst.isEmpty()) {
      return Report.of(
          "no worst contingency: the loss of any branch splits the network", "type", TYPE);
    }
    return Report.of(
        "worst contingency: the loss of " + inWords(worst.get(0)),
        "type",
        TYPE,
        "branch",
        worst.get(0).branch(),
        "lambda",
        Report.rounded(lambda(), 6),
        "margin_mw",
        Report.rounded(megawatts(), 2),
        "solved",
        worstLeft().isPresent());
  }

  /** Such as "2-3 leaves a margin of 30.0 % (77.8 MW)". */
  public static String inWords(Outage outage) {
    Outage.Left left = outage.left();
    return left == null
        ? outage.branch() + " leaves no power flow solution"
        : String.format(
            Locale.ROOT,
            "%s leaves a margin of %.1f %% (%.1f MW)",
            outage.branch(),
            100 * left.lambda(),
            left.megawatts());
  }
}
