package org.tripline.logic.onload;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.tripline.logic.line.LineSettings;
import org.tripline.logic.line.Reactor;
import org.tripline.logic.onload.Finding.Cause;
import org.tripline.logic.onload.Finding.Quantity;
import org.tripline.logic.onload.Search.Explanation;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/**
 * The on-load check of a two-ended line. It asks whether the ends' steady phasors fit the line's
 * model ({@link Misfit}), and if not, which mistake would make them ({@link Search}).
 *
 * <p>It keeps no state, so any thread may call it, but it allocates and so stays off the trip path.
 * It takes the line to be healthy: what it says of a faulted line's phasors means little.
 */
public final class LineCheck implements ZoneCheck {
  /** Load is enough if a CT that reads this share of the truth would be noticed. */
  private static final double RATIO_TO_NOTICE = 0.6;

  /** With no voltages, currents that differ in size by more than this share are not passed. */
  private static final double UNLIKE = 0.1;

  /** A constant that is measured no better than this share of itself is not proved. */
  private static final double LOOSE = 0.15;

  private final LineSettings settings;
  private final double nominalHertz;
  private final List<Terminal> terminals;
  private final List<String> names;
  private final Data data;
  private final boolean secondEndTrusted;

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
    this(settings, nominalHertz, terminals, dataKnown ? Data.SET : Data.TYPICAL);
  }

  public LineCheck(
      LineSettings settings, double nominalHertz, List<Terminal> terminals, Data data) {
    this(settings, nominalHertz, terminals, data, false);
  }

  private LineCheck(
      LineSettings settings,
      double nominalHertz,
      List<Terminal> terminals,
      Data data,
      boolean secondEndTrusted) {
    this.secondEndTrusted = secondEndTrusted;
    this.settings = settings;
    this.nominalHertz = nominalHertz;
    this.terminals = List.copyOf(terminals);
    this.data = data;
    names = terminals.stream().map(Terminal::name).toList();
  }

  /** One that offers no explanation which blames the second end alone. */
  LineCheck trustingTheSecondEnd() {
    return new LineCheck(settings, nominalHertz, terminals, data, true);
  }

  /** The phasors share one time reference, and {@code hertz} is the measured frequency. */
  public Judgement judge(EndPhasors m, EndPhasors n, double hertz) {
    return judge(new Load(List.of(m, n), hertz, Clocks.SHARED));
  }

  @Override
  public Judgement judge(Load load) {
    if (!load.ends().stream().allMatch(end -> end.amps().known())) {
      return new Judgement(
          false, List.of(cannotTell("An end's currents are missing.", "Check its stream.")));
    }
    double hertz = Double.isFinite(load.hertz()) && load.hertz() > 0 ? load.hertz() : nominalHertz;
    Misfit misfit = new Misfit(phaseVolts(), settings.ratedAmps(), hertz, data, load.clocks());
    List<Finding> findings = new ArrayList<>();
    Circuit circuit =
        withoutUselessVolts(circuit(load.ends().get(0), load.ends().get(1), hertz), findings);
    if (findings.stream().anyMatch(found -> found.quantity() == Quantity.CURRENT)) {
      return new Judgement(false, findings);
    }
    if (findings.isEmpty() && !settings.compensate() && isIdle(circuit)) {
      // The breakers may be open, and voltages from the buses then have no bearing on the line.
      return Judgement.of(unproved(circuit, misfit), List.of());
    }
    List<Explanation> explanations =
        Search.explain(circuit, misfit, terminals).stream()
            .filter(
                each ->
                    !secondEndTrusted
                        || each.findings().stream()
                            .allMatch(found -> found.ends().contains(names.get(0))))
            .toList();
    if (explanations.isEmpty()) {
      findings.add(unexplained(circuit));
      return new Judgement(false, findings, figures(circuit, misfit), List.of());
    }
    Circuit mended = explanations.get(0).mended();
    findings.addAll(likeliest(explanations));
    findings.addAll(level(mended));
    if (findings.isEmpty()) {
      return Judgement.of(unproved(circuit, misfit), notes(circuit, misfit))
          .with(figures(circuit, misfit));
    }
    // A ratio or a skew was fitted with the line's data, so those could only come out as set.
    boolean measurable =
        findings.stream()
            .map(Finding::cause)
            .noneMatch(Set.of(Cause.RATIO, Cause.SECONDARY, Cause.SKEW, Cause.LOW_LOAD)::contains);
    return new Judgement(
        false,
        findings,
        measurable ? figures(circuit.withEnds(mended.m(), mended.n()), misfit) : List.of(),
        List.of());
  }

  private List<Figure> figures(Circuit circuit, Misfit misfit) {
    // A tap's load hides the capacitance.
    return !misfit.oneClock()
        ? List.of()
        : Constants.of(TapCurrent.without(circuit, misfit), misfit).stream()
            .filter(figure -> !tapped() || !figure.key().equals("c"))
            .toList();
  }

  private boolean tapped() {
    return !settings.model().taps().isEmpty();
  }

  /** Why ends that fit still prove nothing, if that is so. */
  private List<Finding> unproved(Circuit circuit, Misfit misfit) {
    if (isIdle(circuit)) {
      return List.of(
          Words.tooLight(names, List.of(circuit.m(), circuit.n()), settings.ratedAmps()));
    }
    if (tapped()) {
      return unprovedBesideTap(misfit.linedUp(circuit), misfit);
    }
    if (!loadIsEnough(misfit.linedUp(circuit), misfit)) {
      return List.of(
          Words.lowLoad(names, throughAmps(misfit.linedUp(circuit)), settings.ratedAmps()));
    }
    for (int phase = 0; phase < 3 && circuit.endsWithVolts() == 0; phase++) {
      double atM = circuit.m().amps().phase(phase).abs();
      double atN = circuit.n().amps().phase(phase).abs();
      if (Math.abs(atM - atN) > UNLIKE * Math.max(atM, atN)) {
        return List.of(
            cannotTell(
                Words.format(
                    "Phase %c carries %.0f A at %s and %.0f A at %s. Without voltages, that may be a wrong ratio or the charging current.",
                    'A' + phase, atM, names.get(0), atN, names.get(1)),
                "Repeat the check with more load."));
      }
    }
    return misfit.clocks() != Clocks.UNRELATED || circuit.endsWithVolts() == 2
        ? List.of()
        : List.of(
            cannotTell(
                "The ends share no clock, and without voltages nothing shows their polarity.",
                "Use records of one disturbance, or give the offset between them."));
  }

  /** A tap explains so much that the load need only prove each end's polarity. */
  private List<Finding> unprovedBesideTap(Circuit circuit, Misfit misfit) {
    return (misfit.clocks() != Clocks.UNRELATED || circuit.endsWithVolts() == 2)
            && wouldShow(circuit, misfit, -1)
        ? List.of()
        : List.of(
            cannotTell(
                Words.format(
                    "The ends fit the line with %.0f A in its tap, but with %.0f A through the line so would a reversed CT.",
                    TapCurrent.leftAmps(circuit, misfit, 1).abs(), throughAmps(circuit)),
                "Repeat the check with more load through the line, or with the transformer switched out and `taps` removed."));
  }

  private String tapNote(Circuit circuit, Misfit misfit) {
    return Words.format(
        "The %.0f A that the ends leave over is taken for the tap's load. A CT that reads %.0f %% of the truth %s.",
        TapCurrent.leftAmps(circuit, misfit, 1).abs(),
        100 * RATIO_TO_NOTICE,
        wouldShow(circuit, misfit, RATIO_TO_NOTICE)
            ? "would show, but a smaller error may hide in it"
            : "could hide in it: compare it with the transformer's own meter");
  }

  private boolean isIdle(Circuit circuit) {
    return Math.max(circuit.m().amps().largest(), circuit.n().amps().largest())
        < Levels.LEAST_TO_COMPARE * settings.ratedAmps();
  }

  private List<String> notes(Circuit circuit, Misfit misfit) {
    List<String> notes = new ArrayList<>();
    if (tapped()) {
      notes.add(tapNote(misfit.linedUp(circuit), misfit));
    }
    if (circuit.endsWithVolts() == 0) {
      // The charging current may cancel as much of an error as it is allowed to explain.
      double hiddenAmps = 2 * misfit.mostChargingAmps(circuit);
      notes.add(
          Words.format(
              "Without voltages, an error of up to %.0f A can hide in the charging current. At this load that is a skew of %.1f ms.",
              hiddenAmps,
              1e3
                  * Math.min(Math.PI, hiddenAmps / throughAmps(circuit))
                  / (2 * Math.PI * misfit.hertz())));
    } else if (circuit.endsWithVolts() == 1) {
      notes.add("With voltages from one end only, the line's constants are not measured.");
    } else if (!misfit.dataKnown()) {
      notes.add("The line's constants are not set, so a small ratio error or skew may not show.");
    } else {
      for (Figure figure : figures(circuit, misfit)) {
        // The resistance is too small a part of the impedance to matter.
        if (!figure.key().equals("r") && figure.uncertainty() > LOOSE * figure.set()) {
          notes.add(
              Words.format(
                  "%s: at this load an error of under %.0f %% may not show.",
                  figure.name(), 200 * figure.uncertainty() / figure.set()));
        }
      }
      notes.add("Balanced load does not show the zero-sequence data.");
    }
    if (misfit.clocks() == Clocks.LINED_UP) {
      notes.add("The two records were lined up by their waves, so a skew does not show.");
    } else if (misfit.clocks() == Clocks.UNRELATED) {
      notes.add(
          "The ends share no clock, so a skew does not show, nor a mistake that turns one end's currents and voltages alike.");
    }
    return notes;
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
      String missing =
          Levels.dead(volts, phaseVolts()) ? Levels.ALL_PHASES : Levels.missingPhases(volts);
      if (Levels.secondaryVolts(volts, phaseVolts())) {
        findings.addAll(Words.secondaryAt(at, volts, ends[end].amps(), settings.ratedAmps()));
      } else if (missing.isEmpty()) {
        continue;
      } else if (live) {
        findings.add(Words.missing(names.get(end), Quantity.VOLTAGE, missing));
      }
      ends[end] = ends[end].withoutVolts();
    }
    return circuit.withEnds(ends[0], ends[1]);
  }

  private Finding unexplained(Circuit circuit) {
    for (int end = 0; end < 2; end++) {
      Triple here = circuit.end(end).amps();
      Triple there = circuit.end(1 - end).amps();
      String missing =
          here.largest() < Levels.MISSING * there.mean()
              ? Levels.ALL_PHASES
              : Levels.missingPhases(here);
      if (!missing.isEmpty()
          && there.unbalance() < Wiring.BALANCED
          && there.mean() > Levels.LEAST_LOAD * settings.ratedAmps()) {
        return Words.missing(names.get(end), Quantity.CURRENT, missing);
      }
    }
    return cannotTell(
        "The ends do not fit the line, and no one or two mistakes explain it.",
        "Compare the phasors with another instrument's, and look for a load or a fault inside"
            + " the zone.");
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
        .filter(other -> other.findings().size() <= findings.size())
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
    return throughAmps(circuit) >= Levels.LEAST_LOAD * settings.ratedAmps()
        && wouldShow(circuit, misfit, RATIO_TO_NOTICE);
  }

  /** Whether either end's currents, multiplied by that, would no longer fit. */
  private static boolean wouldShow(Circuit circuit, Misfit misfit, double factor) {
    Complex wrong = new Complex(factor, 0);
    return misfit.of(circuit.times(0, Quantity.CURRENT, wrong)) > Misfit.FITS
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
