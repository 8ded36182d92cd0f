package org.tripline.logic.onload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.tripline.logic.onload.Finding.Cause;
import org.tripline.logic.onload.Finding.Quantity;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/**
 * The on-load check of a radial feeder. The loads at its buses are not measured, so its currents
 * need not add up. After each terminal's own check, it asks what must still hold:
 *
 * <ul>
 *   <li>What enters a section at its head leaves by its tail.
 *   <li>A section with no tail has only load beyond it, and all load has much the same angle.
 *   <li>A bus with no generation passes on no more than it is given.
 * </ul>
 */
public final class FeederCheck implements ZoneCheck {
  /** In place of a terminal's number. */
  public static final int NONE = -1;

  private static final double USUAL_LAG_RADIANS = Math.toRadians(25);
  private static final double LOAD_SPREAD_RADIANS = Math.toRadians(80);
  private static final double RATIO_TOLERANCE = 0.06;
  private static final double CHARGING_OF_RATED = 0.01;
  private static final double LEAST_CT_RATIO = 12;

  /**
   * The infeed or a section, with the numbers of its terminals.
   *
   * @param onlyLoad whether it is a section with no generation beyond it
   * @param next the heads of the sections that its far bus feeds; empty unless that bus has no
   *     generation, and this gateway has them all
   */
  public record Branch(int head, int tail, boolean onlyLoad, List<Integer> next) {}

  private final List<TerminalCheck> terminals;
  private final List<Branch> branches;
  private final double ratedAmps;

  public FeederCheck(List<TerminalCheck> terminals, List<Branch> branches) {
    this.terminals = List.copyOf(terminals);
    this.branches = List.copyOf(branches);
    ratedAmps = terminals.get(0).ratedAmps();
  }

  @Override
  public Judgement judge(Load load) {
    List<Finding> findings = new ArrayList<>();
    for (int i = 0; i < terminals.size(); i++) {
      findings.addAll(terminals.get(i).findings(load.ends().get(i)));
    }
    if (findings.isEmpty()
        && load.ends().stream()
            .allMatch(end -> end.amps().largest() < Levels.LEAST_LOAD * ratedAmps)) {
      List<String> all = IntStream.range(0, terminals.size()).mapToObj(this::name).toList();
      findings.add(Words.tooLight(all, load.ends(), ratedAmps));
    }
    // Each step relies on what those before it have proved.
    if (findings.isEmpty()) {
      branches.forEach(branch -> compareEnds(branch, load).ifPresent(findings::add));
    }
    Optional<Complex> usual = usualLoad(load);
    if (findings.isEmpty() && usual.isPresent()) {
      branches.forEach(branch -> findings.addAll(direction(branch, load, usual.get())));
    }
    if (findings.isEmpty() && usual.isPresent()) {
      branches.forEach(branch -> findings.addAll(balance(branch, load, usual.get())));
    }
    if (findings.isEmpty()) {
      branches.stream()
          .filter(branch -> branch.onlyLoad() && !comparable(amps(load, branch.head())))
          .map(Branch::head)
          .forEach(
              head ->
                  findings.add(
                      Words.lowLoad(List.of(name(head)), amps(load, head).abs(), ratedAmps)));
    }
    return Judgement.of(findings, notes(load));
  }

  private List<String> notes(Load load) {
    List<String> notes = new ArrayList<>();
    notes.add(
        "The buses' loads are not measured, so a ratio is proved only where a section has CTs at"
            + " both ends.");
    for (Branch branch : branches) {
      if (!branch.onlyLoad() && !comparable(amps(load, branch.head()))) {
        notes.add(name(branch.head()) + " carries too little to be proved.");
      } else if (!branch.onlyLoad() && branch.tail() == NONE) {
        notes.add(
            "Power may flow either way at "
                + name(branch.head())
                + ", so compare its direction with another instrument's.");
      }
    }
    return notes;
  }

  private Optional<Finding> compareEnds(Branch branch, Load load) {
    if (branch.tail() == NONE) {
      return Optional.empty();
    }
    Triple head = load.ends().get(branch.head()).amps();
    Triple tail = load.ends().get(branch.tail()).amps();
    List<String> ends = List.of(name(branch.head()), name(branch.tail()));
    int[] apart = IntStream.range(0, 3).filter(p -> differ(head.phase(p), tail.phase(p))).toArray();
    if (apart.length == 0) {
      return Optional.empty();
    }
    Complex ratio = tail.phase(apart[0]).times(-1).over(head.phase(apart[0]));
    boolean tailLess = ratio.abs() < 1;
    Triple less = tailLess ? tail : head;
    if (!(Math.abs(Math.log(ratio.abs())) < Math.log(LEAST_CT_RATIO))) {
      String at = ends.get(tailLess ? 1 : 0);
      return Optional.of(
          Levels.secondaryAmps(less, ratedAmps)
              ? Words.secondary(List.of(at), Quantity.CURRENT, less.mean())
              : Words.missing(at, Quantity.CURRENT, Levels.ALL_PHASES));
    }
    double degrees = Math.abs(Math.toDegrees(ratio.radians()));
    String seen =
        Words.format(
            "What leaves the section at %s is %.2f times what enters at %s, and turned by %.0f°.",
            ends.get(1), ratio.abs(), ends.get(0), degrees);
    if (Math.abs(Math.log(ratio.abs())) > Math.abs(ratio.radians())) {
      return Optional.of(
          new Finding(
              Cause.RATIO, Quantity.CURRENT, ends, seen, Words.ratioCure(Quantity.CURRENT)));
    }
    Cause cause =
        degrees > 165
            ? Cause.POLARITY
            : Math.abs(degrees - 120) < 15 ? Cause.PHASE_ORDER : Cause.SKEW;
    String cure =
        switch (cause) {
          case POLARITY ->
              "Each must measure from its bus into the section. Correct the CT wiring of one, or"
                  + " change its `reversed` under `cts`.";
          case PHASE_ORDER -> "Correct the CT wiring of one, or its `currents` under `cts`.";
          default -> Words.SKEW_CURE;
        };
    return Optional.of(new Finding(cause, Quantity.CURRENT, ends, seen, cure));
  }

  private boolean differ(Complex head, Complex tail) {
    return head.plus(tail).abs()
        > RATIO_TOLERANCE * Math.max(head.abs(), tail.abs()) + CHARGING_OF_RATED * ratedAmps;
  }

  /** A unit phasor: that of the load which lies closest to the others, and to the voltage's. */
  private Optional<Complex> usualLoad(Load load) {
    List<Complex> votes = new ArrayList<>();
    load.ends().stream()
        .map(EndPhasors::volts)
        .flatMap(volts -> Optional.ofNullable(volts).stream())
        .findFirst()
        .ifPresent(v -> votes.add(Complex.polar(1, v.sequence(1).radians() - USUAL_LAG_RADIANS)));
    branches.stream()
        .filter(Branch::onlyLoad)
        .map(branch -> amps(load, branch.head()))
        .filter(this::comparable)
        .forEach(amps -> votes.add(Complex.polar(1, amps.radians())));
    return votes.stream()
        .min(
            Comparator.comparingDouble(
                one -> votes.stream().mapToDouble(other -> apart(one, other)).sum()));
  }

  private List<Finding> direction(Branch branch, Load load, Complex usual) {
    Complex amps = amps(load, branch.head());
    if (!branch.onlyLoad() || !comparable(amps) || apart(amps, usual) < LOAD_SPREAD_RADIANS) {
      return List.of();
    }
    return turned(
        branch.head(), load, Complex.ZERO, usual, "Its load is turned against the others.");
  }

  private List<Finding> balance(Branch branch, Load load, Complex usual) {
    Complex given = amps(load, branch.head());
    Complex passed =
        branch.next().stream().map(head -> amps(load, head)).reduce(Complex.ZERO, Complex::plus);
    Complex taken = given.minus(passed);
    double allowed =
        RATIO_TOLERANCE * Math.max(given.abs(), passed.abs()) + CHARGING_OF_RATED * ratedAmps;
    if (branch.next().isEmpty() || taken.over(usual).re() > -allowed) {
      return List.of();
    }
    Triple set = load.ends().get(branch.head()).amps();
    if (given.abs() * LEAST_CT_RATIO < passed.abs() && Levels.secondaryAmps(set, ratedAmps)) {
      return List.of(Words.secondary(List.of(name(branch.head())), Quantity.CURRENT, set.mean()));
    }
    String seen =
        Words.format(
            "The bus that %s feeds seems to generate %.0f A.", name(branch.head()), taken.abs());
    if (apart(given, passed) > LOAD_SPREAD_RADIANS) {
      return turned(branch.head(), load, passed, usual, seen);
    }
    List<String> ends = new ArrayList<>(List.of(name(branch.head())));
    branch.next().forEach(head -> ends.add(name(head)));
    return List.of(
        new Finding(
            Cause.RATIO,
            Quantity.CURRENT,
            ends,
            seen + " If it does not, one of " + Words.and(ends) + " has the wrong ratio.",
            Words.ratioCure(Quantity.CURRENT)));
  }

  /** Names the reversal or rotation that makes what a terminal keeps look most like load. */
  private List<Finding> turned(int at, Load load, Complex passed, Complex usual, String why) {
    Triple set = load.ends().get(at).amps();
    Wiring wiring =
        Wiring.TURNS.stream()
            .min(
                Comparator.comparingDouble(
                    one -> apart(one.mend(set).sequence(1).minus(passed), usual)))
            .orElseThrow();
    return Words.wiring(terminals.get(at).terminal(), Quantity.CURRENT, wiring).stream()
        .map(f -> new Finding(f.cause(), f.quantity(), f.ends(), f.seen() + " " + why, f.cure()))
        .toList();
  }

  private static double apart(Complex one, Complex other) {
    return Math.abs(one.over(other).radians());
  }

  private boolean comparable(Complex amps) {
    return amps.abs() >= Levels.LEAST_TO_COMPARE * ratedAmps;
  }

  private static Complex amps(Load load, int terminal) {
    return load.ends().get(terminal).amps().sequence(1);
  }

  private String name(int terminal) {
    return terminals.get(terminal).terminal().name();
  }
}
