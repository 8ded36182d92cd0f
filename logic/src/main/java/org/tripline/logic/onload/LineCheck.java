package org.tripline.logic.onload;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tripline.logic.line.LineSettings;
import org.tripline.logic.line.Reactor;
import org.tripline.logic.onload.Finding.Cause;
import org.tripline.logic.onload.Finding.Quantity;
import org.tripline.logic.onload.Search.Explanation;

/**
 * The on-load check of a two-ended line. It asks whether the ends' steady phasors fit the line's
 * model ({@link Misfit}), and if not, which mistake would make them ({@link Search}).
 *
 * <p>It keeps no state, so any thread may call it, but it allocates and so stays off the trip path.
 * It takes the line to be healthy: what it says of a faulted line's phasors means little.
 */
public final class LineCheck {
  /** Load is enough if a CT that reads this share of the truth would be noticed. */
  private static final double RATIO_TO_NOTICE = 0.6;

  /** A phase is missing under this share of the largest. */
  private static final double MISSING = 0.08;

  private final LineSettings settings;
  private final double nominalHertz;
  private final List<Terminal> terminals;
  private final List<String> names;
  private final boolean dataKnown;

  /** The model counts as the line's own if the differential compensates with it. */
  public LineCheck(LineSettings settings, double nominalHertz, String endM, String endN) {
    this(
        settings,
        nominalHertz,
        List.of(Terminal.named(endM), Terminal.named(endN)),
        settings.compensate());
  }

  /** {@code dataKnown} is whether the model is the line's own, rather than a typical one. */
  public LineCheck(
      LineSettings settings, double nominalHertz, List<Terminal> terminals, boolean dataKnown) {
    this.settings = settings;
    this.nominalHertz = nominalHertz;
    this.terminals = List.copyOf(terminals);
    this.dataKnown = dataKnown;
    names = terminals.stream().map(Terminal::name).toList();
  }

  /** The phasors share one time reference, and {@code hertz} is the measured frequency. */
  public Judgement judge(EndPhasors m, EndPhasors n, double hertz) {
    if (!m.amps().known() || !n.amps().known()) {
      return new Judgement(
          false, List.of(cannotTell("An end's currents are missing.", "Check its stream.")));
    }
    Misfit misfit = misfit(hertz);
    List<Finding> findings = new ArrayList<>();
    Circuit circuit = withoutUselessVolts(circuit(m, n, misfit.hertz()), findings);
    if (findings.stream().noneMatch(found -> found.quantity() == Quantity.CURRENT)) {
      List<Explanation> explanations = Search.explain(circuit, misfit, terminals);
      if (explanations.isEmpty()) {
        findings.addAll(unexplained(circuit));
      } else {
        findings.addAll(likeliest(explanations));
        Circuit mended = explanations.get(0).mended();
        findings.addAll(level(mended));
        if (findings.isEmpty() && !loadIsEnough(mended, misfit)) {
          return new Judgement(
              true, List.of(Words.lowLoad(names, throughAmps(mended), settings.ratedAmps())));
        }
      }
    }
    return new Judgement(findings.isEmpty(), findings);
  }

  private Misfit misfit(double hertz) {
    double known = Double.isFinite(hertz) && hertz > 0 ? hertz : nominalHertz;
    return new Misfit(phaseVolts(), settings.ratedAmps(), known, dataKnown);
  }

  private Circuit circuit(EndPhasors m, EndPhasors n, double hertz) {
    return new Circuit(m, n, settings.model(), reactor(0, m, hertz), reactor(1, n, hertz));
  }

  private Complex reactor(int end, EndPhasors measured, double hertz) {
    Reactor reactor = settings.reactors().get(end);
    return reactor == null || measured.reactorOut()
        ? Complex.ZERO
        : Complex.ONE.over(
            new Complex(reactor.resistanceOhms(), reactor.reactanceOhms() * hertz / nominalHertz));
  }

  /** Voltages that are secondary or missing are reported, and the rest is judged without them. */
  private Circuit withoutUselessVolts(Circuit circuit, List<Finding> findings) {
    EndPhasors[] ends = {circuit.m(), circuit.n()};
    boolean live = false;
    for (EndPhasors end : ends) {
      Triple volts = end.volts();
      live |= volts != null && !Levels.dead(volts, phaseVolts());
      live |= end.amps().mean() > Levels.LEAST_LOAD * settings.ratedAmps();
    }
    for (int end = 0; end < 2; end++) {
      Triple volts = ends[end].volts();
      if (volts == null) {
        continue;
      }
      List<String> at = List.of(names.get(end));
      String missing = missingPhases(volts, Levels.dead(volts, phaseVolts()));
      if (Levels.secondaryVolts(volts, phaseVolts())) {
        findings.add(Words.secondary(at, Quantity.VOLTAGE, volts.mean()));
        if (Levels.secondaryAmps(ends[end].amps(), settings.ratedAmps())) {
          findings.add(Words.secondary(at, Quantity.CURRENT, ends[end].amps().mean()));
        }
      } else if (missing.isEmpty()) {
        continue;
      } else if (live) {
        findings.add(Words.missing(names.get(end), Quantity.VOLTAGE, missing));
      }
      ends[end] = ends[end].withoutVolts();
    }
    return circuit.withEnds(ends[0], ends[1]);
  }

  private static String missingPhases(Triple set, boolean all) {
    return all
        ? "all three phases"
        : IntStream.range(0, 3)
            .filter(phase -> set.phase(phase).abs() < MISSING * set.largest())
            .mapToObj(phase -> "ABC".substring(phase, phase + 1))
            .collect(Collectors.joining(" and "));
  }

  private List<Finding> unexplained(Circuit circuit) {
    for (int end = 0; end < 2; end++) {
      Triple here = circuit.end(end).amps();
      Triple there = circuit.end(1 - end).amps();
      String missing = missingPhases(here, here.largest() < MISSING * there.mean());
      if (!missing.isEmpty()
          && there.unbalance() < Wiring.BALANCED
          && there.mean() > Levels.LEAST_LOAD * settings.ratedAmps()) {
        return List.of(Words.missing(names.get(end), Quantity.CURRENT, missing));
      }
    }
    return List.of(
        cannotTell(
            "The ends do not fit the line, and no one or two mistakes explain it.",
            "Compare the phasors with another instrument's, and look for a load or a fault inside"
                + " the zone."));
  }

  /** The best explanation, unless another is as good. */
  private List<Finding> likeliest(List<Explanation> explanations) {
    Explanation best = explanations.get(0);
    List<Finding> findings = new ArrayList<>(best.findings());
    for (Explanation other : explanations.subList(1, explanations.size())) {
      boolean asGood = other.cost() < best.cost() + Search.AS_GOOD;
      if (asGood && !causes(other).equals(causes(best))) {
        return List.of(
            cannotTell(
                "The ends do not fit the line, and at this load two causes look alike. Either: "
                    + seen(best)
                    + " Or: "
                    + seen(other),
                "Check both, or repeat the check at another load."));
      }
    }
    explanations.stream()
        .skip(1)
        .filter(other -> other.cost() < best.cost() + 2 * Search.AS_GOOD)
        .filter(other -> !seen(other).equals(seen(best)))
        .findFirst()
        .ifPresent(other -> findings.replaceAll(found -> orElse(found, other)));
    return findings;
  }

  /** Load often cannot tell which end is the wrong one. */
  private Finding orElse(Finding found, Explanation other) {
    boolean elsewhere = other.findings().stream().noneMatch(f -> f.ends().equals(found.ends()));
    return new Finding(
        found.cause(),
        found.quantity(),
        elsewhere ? names : found.ends(),
        found.seen(),
        found.cure() + " This load would look much the same if instead: " + seen(other));
  }

  private static Set<Cause> causes(Explanation explanation) {
    return explanation.findings().stream().map(Finding::cause).collect(Collectors.toSet());
  }

  private static String seen(Explanation explanation) {
    return explanation.findings().stream().map(Finding::seen).collect(Collectors.joining(" "));
  }

  /** The open end of a long line may be far above nominal, so one end in range is enough. */
  private List<Finding> level(Circuit circuit) {
    List<String> at = new ArrayList<>();
    double volts = 0;
    for (int end = 0; end < 2; end++) {
      Triple set = circuit.end(end).volts();
      if (set != null) {
        volts = set.mean();
        at.add(names.get(end));
        if (Levels.inService(volts, phaseVolts())) {
          return List.of();
        }
      }
    }
    return at.isEmpty() ? List.of() : List.of(Words.level(at, volts, phaseVolts()));
  }

  private boolean loadIsEnough(Circuit circuit, Misfit misfit) {
    Complex wrong = new Complex(RATIO_TO_NOTICE, 0);
    return throughAmps(circuit) >= Levels.LEAST_LOAD * settings.ratedAmps()
        && misfit.of(circuit.times(0, Quantity.CURRENT, wrong)) > Misfit.FITS
        && misfit.of(circuit.times(1, Quantity.CURRENT, wrong)) > Misfit.FITS;
  }

  private static double throughAmps(Circuit circuit) {
    return circuit.m().amps().sequence(1).minus(circuit.n().amps().sequence(1)).abs() / 2;
  }

  private Finding cannotTell(String seen, String cure) {
    return new Finding(Cause.LOW_LOAD, Quantity.CURRENT, names, seen, cure);
  }

  private double phaseVolts() {
    return settings.lineVolts() / Math.sqrt(3);
  }
}
