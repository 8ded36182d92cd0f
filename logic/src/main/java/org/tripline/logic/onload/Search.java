package org.tripline.logic.onload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.tripline.logic.onload.Finding.Quantity;
import org.tripline.logic.signal.Triple;

/**
 * Finds the explanations that make a circuit fit: a wiring of each of its four three-phase sets,
 * and at most one {@link Suspect}. The likeliest costs least:
 *
 * <pre>
 * cost = χ² once mended + a price for each mistake + a little for voltages far from nominal
 * </pre>
 */
final class Search {
  /** An explanation whose cost is within this of the best is as good. */
  static final double AS_GOOD = 2.5;

  private static final double MISTAKE = 10;
  private static final double SAME_AGAIN = 1;
  private static final double VOLTAGES_LAST = 0.01;
  private static final double FITTED_SIZE = 3;
  private static final double MOST_PRICE = 2 * MISTAKE + FITTED_SIZE + 4;
  private static final double VOLTAGE_SPREAD = 0.07;
  private static final int GRID = 14;
  private static final int REFINEMENTS = 14;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** Some mistakes, and the circuit without them. */
  record Explanation(double cost, List<Finding> findings, Circuit mended) {}

  /** The sets are M's currents, N's currents, M's voltages and N's voltages. */
  private record Wirings(List<Wiring> bySet, double price) {}

  private final Circuit given;
  private final Misfit misfit;
  private final List<Terminal> terminals;
  private final List<String> names;
  private final List<Explanation> found = new ArrayList<>();
  private double leastCost = Double.POSITIVE_INFINITY;

  private Search(Circuit given, Misfit misfit, List<Terminal> terminals) {
    this.given = given;
    this.misfit = misfit;
    this.terminals = terminals;
    names = terminals.stream().map(Terminal::name).toList();
  }

  /** Likeliest first. If the circuit fits as it is, that is the only one, and has no findings. */
  static List<Explanation> explain(Circuit given, Misfit misfit, List<Terminal> terminals) {
    return new Search(given, misfit, terminals).run();
  }

  private List<Explanation> run() {
    List<Wirings> wirings = wirings();
    if (!wirings.isEmpty() && wirings.get(0).price() == 0 && misfit.of(given) < Misfit.FITS) {
      return List.of(new Explanation(0, List.of(), given));
    }
    for (Wirings wiring : wirings) {
      if (worthTrying(wiring.price())) {
        consider(wiring.price(), findings(wiring), mend(wiring));
      }
    }
    for (Wirings wiring : wirings) {
      double price = wiring.price() + MISTAKE + FITTED_SIZE;
      boolean simplest = wiring.price() < wirings.get(0).price() + SAME_AGAIN;
      if (price <= MOST_PRICE && (simplest ? worthTrying(price - 1) : price < leastCost)) {
        Circuit rewired = mend(wiring);
        for (Suspect suspect : Suspect.all(rewired, misfit, names)) {
          double x = least(size -> misfit.of(suspect.mend().apply(rewired, size)), suspect);
          List<Finding> findings = findings(wiring);
          findings.add(suspect.finding().apply(x));
          consider(price + suspect.rarity(), findings, suspect.mend().apply(rewired, x));
        }
      }
    }
    found.sort(Comparator.comparingDouble(Explanation::cost));
    return found;
  }

  private boolean worthTrying(double price) {
    return price < leastCost + 2 * AS_GOOD;
  }

  private void consider(double price, List<Finding> findings, Circuit mended) {
    double chiSquared = misfit.of(mended);
    if (chiSquared < Misfit.FITS) {
      // Against a line that is only typical, what is left over says less.
      double weight = misfit.dataKnown() ? 1 : 0.5;
      double cost = price + weight * chiSquared + offNominal(mended.m()) + offNominal(mended.n());
      found.add(new Explanation(cost, findings, mended));
      leastCost = Math.min(leastCost, cost);
    }
  }

  private double offNominal(EndPhasors end) {
    Triple volts = end.volts();
    double off = volts == null ? 0 : Math.log(volts.mean() / misfit.phaseVolts());
    return Math.min(MISTAKE, Misfit.square(off / VOLTAGE_SPREAD));
  }

  /** Cheapest first. */
  private List<Wirings> wirings() {
    List<Wirings> all = List.of(new Wirings(List.of(), 0));
    for (int set = 0; set < 4; set++) {
      List<Wirings> longer = new ArrayList<>();
      for (Wiring wiring : options(set)) {
        for (Wirings before : all) {
          double price =
              before.price()
                  + price(wiring, before.bySet())
                  + (set < 2 ? 0 : VOLTAGES_LAST * wiring.mistakes());
          if (price <= MOST_PRICE) {
            List<Wiring> bySet = new ArrayList<>(before.bySet());
            bySet.add(wiring);
            longer.add(new Wirings(bySet, price));
          }
        }
      }
      all = longer;
    }
    return all.stream().sorted(Comparator.comparingDouble(Wirings::price)).toList();
  }

  /**
   * Phases that are misnamed are misnamed for CTs and VTs alike, but each is reversed by itself.
   */
  private static double price(Wiring wiring, List<Wiring> before) {
    if (wiring.mistakes() == 0 || !before.contains(wiring)) {
      return MISTAKE * wiring.mistakes();
    }
    boolean sameEnd = before.size() >= 2 && before.get(before.size() - 2).equals(wiring);
    return wiring.swaps() || sameEnd ? SAME_AGAIN : MISTAKE * 0.7;
  }

  private List<Wiring> options(int set) {
    Triple measured = given.end(set % 2).get(quantity(set));
    if (measured == null) {
      return List.of(Wiring.RIGHT);
    }
    List<Wiring> balancing = Wiring.thatBalance(measured);
    if (set < 2 && measured.largest() < Levels.LEAST_LOAD * misfit.ratedAmps()) {
      // So small a current may have any shape.
      List<Wiring> options = new ArrayList<>(balancing);
      options.remove(Wiring.RIGHT);
      options.add(Wiring.RIGHT);
      return options;
    }
    return balancing.isEmpty() ? Wiring.ofOneMistakeAtMost() : balancing;
  }

  private static Quantity quantity(int set) {
    return set < 2 ? Quantity.CURRENT : Quantity.VOLTAGE;
  }

  private Circuit mend(Wirings wirings) {
    Circuit mended = given;
    for (int set = 0; set < 4; set++) {
      mended = mended.with(set % 2, quantity(set), wirings.bySet().get(set)::mend);
    }
    return mended;
  }

  private List<Finding> findings(Wirings wirings) {
    List<Finding> findings = new ArrayList<>();
    for (int set = 0; set < 4; set += 2) {
      Wiring atM = wirings.bySet().get(set);
      Wiring atN = wirings.bySet().get(set + 1);
      if (atM.equals(atN) && atM.swaps() && atM.reversed() == 0) {
        findings.add(Words.rotation(names, quantity(set)));
      } else {
        findings.addAll(Words.wiring(terminals.get(0), quantity(set), atM));
        findings.addAll(Words.wiring(terminals.get(1), quantity(set), atN));
      }
    }
    return findings;
  }

  /** Where f is least between the suspect's bounds: a coarse grid, then golden sections. */
  private static double least(DoubleUnaryOperator f, Suspect suspect) {
    double step = (suspect.to() - suspect.from()) / GRID;
    double best = suspect.from();
    double leastValue = Double.POSITIVE_INFINITY;
    for (int i = 0; i <= GRID && step > 0; i++) {
      double value = f.applyAsDouble(suspect.from() + i * step);
      if (value < leastValue) {
        leastValue = value;
        best = suspect.from() + i * step;
      }
    }
    double low = Math.max(suspect.from(), best - step);
    double high = Math.min(suspect.to(), best + step);
    double left = f.applyAsDouble(high - GOLDEN * (high - low));
    double right = f.applyAsDouble(low + GOLDEN * (high - low));
    for (int i = 0; i < REFINEMENTS && step > 0; i++) {
      if (left < right) {
        high = low + GOLDEN * (high - low);
        right = left;
        left = f.applyAsDouble(high - GOLDEN * (high - low));
      } else {
        low = high - GOLDEN * (high - low);
        left = right;
        right = f.applyAsDouble(low + GOLDEN * (high - low));
      }
    }
    return (low + high) / 2;
  }
}
