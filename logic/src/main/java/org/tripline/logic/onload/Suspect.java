package org.tripline.logic.onload;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.onload.Finding.Cause;
import org.tripline.logic.onload.Finding.Quantity;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/**
 * A mistake that has a size x, which the search fits between two bounds.
 *
 * @param rarity what it adds to an explanation's cost, in units of χ²
 */
record Suspect(double rarity, double from, double to, Mend mend, DoubleFunction<Finding> finding) {
  /** Takes a mistake of size x out. */
  interface Mend {
    Circuit apply(Circuit circuit, double x);
  }

  /** A greater turn is more likely to be wiring. */
  private static final double USUAL_SKEW = Math.toRadians(110);

  private static final double LN_RATIO = Math.log(12);
  private static final double LN_DATA = Math.log(12);
  private static final double LN_LEAST_CT = Math.log(12);
  private static final double LN_MOST_CT = Math.log(20_000);

  /** All that could be wrong with this circuit, other than its wiring. */
  static List<Suspect> all(Circuit circuit, Misfit misfit, List<String> ends) {
    List<Suspect> all = new ArrayList<>();
    boolean unbalanced =
        misfit.ofUnbalance(TapCurrent.without(misfit.linedUp(circuit), misfit)) > Misfit.FITS / 4;
    for (Quantity quantity : Quantity.values()) {
      for (int end = 0; end < 2; end++) {
        Triple set = circuit.end(end).get(quantity);
        if (set != null) {
          all.add(ratio(quantity, List.of(end), ends));
          for (int phase = 0; unbalanced && phase < 3; phase++) {
            all.add(ratioOfPhase(quantity, end, phase, ends));
          }
        }
      }
    }
    for (List<Integer> at : List.of(List.of(0), List.of(1), List.of(0, 1))) {
      if (at.stream()
          .allMatch(end -> Levels.secondaryAmps(circuit.end(end).amps(), misfit.ratedAmps()))) {
        all.add(secondary(at, ends, circuit.end(at.get(0)).amps().mean()));
      }
    }
    all.add(skew(1, -USUAL_SKEW, USUAL_SKEW, ends, misfit.hertz()));
    all.add(skew(7, USUAL_SKEW, 2 * Math.PI - USUAL_SKEW, ends, misfit.hertz()));
    if (misfit.dataKnown() && circuit.endsWithVolts() > 0) {
      all.add(ratio(Quantity.CURRENT, List.of(0, 1), ends));
      all.add(ratio(Quantity.VOLTAGE, List.of(0, 1), ends));
      all.addAll(lineData(circuit, misfit, ends));
    }
    return all;
  }

  private static Suspect ratio(Quantity quantity, List<Integer> at, List<String> ends) {
    return new Suspect(
        at.size() == 1 ? 0 : 7,
        -LN_RATIO,
        LN_RATIO,
        gain(quantity, at),
        x -> Words.ratio(at.stream().map(ends::get).toList(), quantity, -1, Math.exp(-x)));
  }

  private static Suspect secondary(List<Integer> at, List<String> ends, double amps) {
    // That they are so small is evidence in itself.
    return new Suspect(
        -6,
        LN_LEAST_CT,
        LN_MOST_CT,
        gain(Quantity.CURRENT, at),
        x -> Words.secondary(at.stream().map(ends::get).toList(), Quantity.CURRENT, amps));
  }

  private static Mend gain(Quantity quantity, List<Integer> at) {
    return (circuit, x) -> {
      Circuit mended = circuit;
      for (int end : at) {
        mended = mended.times(end, quantity, new Complex(Math.exp(x), 0));
      }
      return mended;
    };
  }

  private static Suspect ratioOfPhase(Quantity quantity, int end, int phase, List<String> ends) {
    return new Suspect(
        1,
        -LN_RATIO,
        LN_RATIO,
        (circuit, x) -> circuit.with(end, quantity, set -> set.withPhaseTimes(phase, Math.exp(x))),
        x -> Words.ratio(List.of(ends.get(end)), quantity, phase, Math.exp(-x)));
  }

  private static Suspect skew(
      double rarity, double from, double to, List<String> ends, double hertz) {
    return new Suspect(
        rarity,
        from,
        to,
        Circuit::turnedAtN,
        x -> Words.skew(ends, Math.IEEEremainder(x, 2 * Math.PI), hertz));
  }

  private static List<Suspect> lineData(Circuit given, Misfit misfit, List<String> ends) {
    LineModel model = given.model();
    List<Suspect> all = new ArrayList<>();
    all.add(
        new Suspect(
            0,
            -LN_DATA,
            LN_DATA,
            (c, x) -> c.withModel(model.lengthKm() * Math.exp(x), model.positive(), model.zero()),
            x ->
                data(
                    Quantity.CURRENT,
                    ends,
                    Words.format(
                        "The ends fit a line of %.4g km, not %.4g km.",
                        model.lengthKm() * Math.exp(x), model.lengthKm()),
                    "Check `length`, and the units of `positive`.")));
    all.add(
        new Suspect(
            -1,
            0,
            0,
            (c, x) -> c.withModel(model.lengthKm(), model.zero(), model.positive()),
            x ->
                data(
                    Quantity.VOLTAGE,
                    ends,
                    "The ends fit the constants that are given as the zero sequence.",
                    "Swap `positive` and `zero`.")));
    all.add(
        constant(Quantity.VOLTAGE, "inductance", 1, (c, x) -> c.scaled(1, Math.exp(x), 1), ends));
    all.add(
        constant(Quantity.CURRENT, "capacitance", 1, (c, x) -> c.scaled(1, 1, Math.exp(x)), ends));
    all.add(
        constant(Quantity.VOLTAGE, "resistance", 7, (c, x) -> c.scaled(Math.exp(x), 1, 1), ends));
    double most = 3 * misfit.pi(given).shunt().abs();
    for (List<Integer> at : List.of(List.of(0), List.of(1), List.of(0, 1))) {
      all.add(reactor(given, at, most, ends));
    }
    return all;
  }

  private static Suspect constant(
      Quantity quantity, String name, double rarity, Mend mend, List<String> ends) {
    return new Suspect(
        rarity,
        -LN_DATA,
        LN_DATA,
        mend,
        x ->
            data(
                quantity,
                ends,
                Words.format("The ends fit a line with %.2f times the set %s.", Math.exp(x), name),
                "Check `positive` and its units."));
  }

  /** x is the true reactor's susceptance, as a share of {@code mostSiemens}. */
  private static Suspect reactor(
      Circuit given, List<Integer> at, double mostSiemens, List<String> ends) {
    List<String> named = at.stream().map(ends::get).toList();
    return new Suspect(
        4,
        0,
        1,
        (c, x) -> {
          Complex y = new Complex(0, -x * mostSiemens);
          return c.withReactors(
              at.contains(0) ? y : given.reactorM(), at.contains(1) ? y : given.reactorN());
        },
        x ->
            data(
                Quantity.CURRENT,
                named,
                x < 0.02
                    ? Words.format("The ends fit a line with no reactor at %s.", Words.and(named))
                    : Words.format(
                        "The ends fit a line with a reactor of %.0f Ω at %s.",
                        1 / (x * mostSiemens), Words.and(named)),
                "Check `reactor`, and whether it is switched in."));
  }

  private static Finding data(Quantity quantity, List<String> ends, String seen, String cure) {
    return new Finding(Cause.LINE_DATA, quantity, ends, seen, cure);
  }
}
