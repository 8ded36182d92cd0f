package org.tripline.logic.onload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tripline.logic.onload.Finding.Cause;
import org.tripline.logic.onload.Finding.Quantity;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;
import org.tripline.logic.transformer.TransformerSettings;
import org.tripline.logic.transformer.VectorGroup;

/**
 * The on-load check of a transformer. In per unit, and turned by their clock numbers, the windings'
 * positive sequences must sum to no more than the taps explain. If they do not, it finds what one
 * winding's currents would have to be multiplied by: −1 is a polarity, a step of 30° a vector
 * group, and another size a ratio.
 */
public final class TransformerCheck implements ZoneCheck {
  /** Below this the magnetising current turns the angles too far. */
  private static final double LEAST_PU = 0.05;

  private static final double CT_ERROR = 0.03;
  private static final double MAGNETISING_PU = 0.005;
  private static final double STEP_RADIANS = Math.PI / 6;

  /** What one winding's currents need: to be turned on by some steps of 30°, and then scaled. */
  private record Cure(int winding, int steps, double scale, boolean scaled) {
    /** A scale counts for more, since some scale fits almost any load. */
    int mistakes() {
      return (steps == 0 ? 0 : 1) + (scaled ? 2 : 0);
    }
  }

  private final TransformerSettings settings;
  private final List<TerminalCheck> terminals;

  public TransformerCheck(TransformerSettings settings, List<TerminalCheck> terminals) {
    this.settings = settings;
    this.terminals = terminals;
  }

  @Override
  public Judgement judge(Load load) {
    List<Complex> turned =
        numbers().mapToObj(winding -> turned(winding, load.ends().get(winding).amps())).toList();
    List<Finding> findings = new ArrayList<>();
    numbers().forEach(winding -> findings.addAll(ownFindings(winding, load, turned)));
    if (!findings.isEmpty()) {
      return Judgement.of(findings, List.of());
    } else if (largest(turned) < LEAST_PU) {
      return Judgement.of(
          List.of(Words.tooLight(names(), load.ends(), terminals.get(0).ratedAmps())), List.of());
    }
    if (balances(turned)) {
      numbers()
          .filter(winding -> isIdle(turned, winding))
          .forEach(
              winding ->
                  findings.add(
                      Words.lowLoad(
                          List.of(name(winding)),
                          load.ends().get(winding).amps().mean(),
                          terminals.get(winding).ratedAmps())));
    } else {
      findings.addAll(explain(turned, load));
    }
    return Judgement.of(findings, notes())
        .with(
            List.of(
                new Figure(
                    "differential_percent",
                    "differential current, of the load",
                    "%",
                    100 * sum(turned).abs() / largest(turned),
                    100 * CT_ERROR,
                    Double.NaN)));
  }

  /**
   * Where just one winding turns the wrong way, the others tell which of its phases are swapped.
   */
  private List<Finding> ownFindings(int winding, Load load, List<Complex> turned) {
    List<Finding> own = terminals.get(winding).findings(load.ends().get(winding));
    if (own.stream()
        .noneMatch(
            found -> found.quantity() == Quantity.CURRENT && found.cause() == Cause.PHASE_ORDER)) {
      return own;
    }
    Triple amps = load.ends().get(winding).amps();
    List<Wiring> mending =
        Wiring.thatBalance(amps).stream()
            .filter(wiring -> balances(with(turned, winding, turned(winding, wiring.mend(amps)))))
            .toList();
    return mending.size() != 1
        ? own
        : Stream.concat(
                own.stream().filter(found -> found.quantity() == Quantity.VOLTAGE),
                Words.wiring(terminals.get(winding).terminal(), Quantity.CURRENT, mending.get(0))
                    .stream())
            .toList();
  }

  private Complex turned(int winding, Triple amps) {
    int clock = settings.group().windings().get(winding).clock();
    return amps.sequence(1)
        .times(
            Complex.polar(
                1 / settings.ratedAmps().get(winding),
                (amps.acb() ? -1 : 1) * clock * STEP_RADIANS));
  }

  /** A tap changes the sizes, but not the angles. */
  private boolean balances(List<Complex> turned) {
    Complex strongest = turned.stream().max(Comparator.comparingDouble(Complex::abs)).orElseThrow();
    Complex left = sum(turned).over(strongest);
    double error = CT_ERROR + MAGNETISING_PU / strongest.abs();
    double tap = settings.tapRange();
    return Math.abs(left.re()) < tap / (1 - tap) + error
        && Math.abs(left.im()) < 2 * error + (turned.size() - 2) * tap / 2;
  }

  /** Whether it would balance with that winding's currents reversed, too. */
  private boolean isIdle(List<Complex> turned, int winding) {
    return balances(with(turned, winding, turned.get(winding).times(-1)));
  }

  private List<Finding> explain(List<Complex> turned, Load load) {
    List<Finding> dead = new ArrayList<>();
    List<Cure> cures = new ArrayList<>();
    // Of two windings, only one against the other can be told.
    for (int winding = turned.size() == 2 ? 1 : 0; winding < turned.size(); winding++) {
      Complex own = turned.get(winding);
      Complex needed = own.minus(sum(turned)).over(own);
      int steps = (int) Math.round(needed.radians() / STEP_RADIANS);
      Complex stepped = own.times(Complex.polar(1, steps * STEP_RADIANS));
      boolean scaled = !balances(with(turned, winding, stepped));
      if (!scaled || balances(with(turned, winding, stepped.times(needed.abs())))) {
        cures.add(
            new Cure(
                winding,
                Math.floorMod(load.ends().get(0).amps().acb() ? -steps : steps, 12),
                needed.abs(),
                scaled));
      }
    }
    for (int winding = 0; winding < turned.size(); winding++) {
      EndPhasors end = load.ends().get(winding);
      if (turned.get(winding).abs() < 0.02 * largest(turned)) {
        dead.add(
            Levels.surelySecondary(end, terminals.get(winding).ratedAmps())
                ? Words.secondary(List.of(name(winding)), Quantity.CURRENT, end.amps().mean())
                : Words.missing(name(winding), Quantity.CURRENT, Levels.ALL_PHASES));
      }
    }
    if (dead.size() == turned.size() - 1) {
      return dead;
    }
    int fewest = cures.stream().mapToInt(Cure::mistakes).min().orElse(0);
    List<Cure> simplest =
        cures.stream().filter(cure -> cure.mistakes() == fewest && cure.scale() < 50).toList();
    String doubt =
        simplest.size() > 1
            ? " Another finding explains it as well: open one winding's breaker, and check again."
            : "";
    return simplest.isEmpty()
        ? List.of(unexplained(turned))
        : simplest.stream().flatMap(cure -> findings(cure, doubt)).toList();
  }

  private Stream<Finding> findings(Cure cure, String doubt) {
    boolean two = terminals.size() == 2;
    List<String> ends = two ? names() : List.of(name(cure.winding()));
    String against =
        Words.format(
            "Against %s, the currents at %s",
            two ? name(0) : "the other windings", name(cure.winding()));
    List<Finding> found = new ArrayList<>();
    if (cure.steps() == 6) {
      found.add(
          new Finding(
              Cause.POLARITY,
              Quantity.CURRENT,
              ends,
              against + " are reversed." + doubt,
              Words.format(
                  "Correct the CT wiring, or change `reversed` at %s: each winding's currents must count into the transformer. If they do, %s",
                  String.join(" or ", ends), groupCure(cure))));
    } else if (cure.steps() != 0) {
      String wiring =
          cure.steps() % 2 == 1
              ? ""
              : Words.format(
                  " If the nameplate is as set, correct the CT wiring, or set `currents: %s` at %s.",
                  turning(cure.steps()).mended(terminals.get(cure.winding()).terminal().currents()),
                  name(cure.winding()));
      found.add(
          new Finding(
              Cause.PHASE_ORDER,
              Quantity.CURRENT,
              ends,
              Words.format(
                  "%s are %d° from where the vector group %s puts them.%s",
                  against, 30 * Math.min(cure.steps(), 12 - cure.steps()), settings.group(), doubt),
              "See the nameplate: " + groupCure(cure) + wiring));
    }
    if (cure.scaled()) {
      found.add(
          new Finding(
              Cause.RATIO,
              Quantity.CURRENT,
              ends,
              Words.format(
                  "%s read %.2f times what the rated voltages give, which is beyond the taps.%s",
                  against, 1 / cure.scale(), doubt),
              "Check each winding's `voltage`, and `tap_range`. "
                  + Words.ratioCure(Quantity.CURRENT)));
    }
    return found.stream();
  }

  /** The wiring whose mending turns a set of currents on by an even number of steps. */
  private static Wiring turning(int steps) {
    boolean reversed = steps % 4 != 0;
    return new Wiring(
        List.of("ABC", "CAB", "BCA").get((steps + (reversed ? 6 : 0)) % 12 / 4),
        reversed ? Wiring.ALL_PHASES : 0);
  }

  private String groupCure(Cure cure) {
    if (cure.steps() % 2 == 1) {
      return "a star and a delta are mixed up in `vector_group`, or CTs are connected in delta.";
    }
    VectorGroup group = settings.group();
    for (int winding = 1; winding < terminals.size(); winding++) {
      int steps =
          cure.winding() == winding ? cure.steps() : cure.winding() == 0 ? -cure.steps() : 0;
      group =
          steps == 0
              ? group
              : group.withClock(
                  winding, Math.floorMod(group.windings().get(winding).clock() + steps, 12));
    }
    return "`vector_group: " + group + "` would fit.";
  }

  private Finding unexplained(List<Complex> turned) {
    return new Finding(
        terminals.size() == 2 ? Cause.SKEW : Cause.RATIO,
        Quantity.CURRENT,
        names(),
        Words.format(
            "The differential current is %.0f %% of the load, and no one vector group, polarity or ratio explains it.",
            100 * sum(turned).abs() / largest(turned)),
        Words.SKEW_CURE + " Then look for load inside the zone, or for mistakes at two windings.");
  }

  private List<String> notes() {
    List<String> notes =
        new ArrayList<>(
            List.of(
                "A ratio that is wrong by less than the tap range looks like a tap. Compare the differential current with the tap's position."));
    if (!settings.stars().isEmpty()) {
      notes.add(
          "Load cannot show a neutral CT's polarity or ratio. Prove them by primary injection.");
    }
    return notes;
  }

  private static List<Complex> with(List<Complex> all, int winding, Complex own) {
    List<Complex> changed = new ArrayList<>(all);
    changed.set(winding, own);
    return changed;
  }

  private static Complex sum(List<Complex> all) {
    return all.stream().reduce(Complex.ZERO, Complex::plus);
  }

  private static double largest(List<Complex> all) {
    return all.stream().mapToDouble(Complex::abs).max().orElseThrow();
  }

  private IntStream numbers() {
    return IntStream.range(0, terminals.size());
  }

  private String name(int winding) {
    return terminals.get(winding).terminal().name();
  }

  private List<String> names() {
    return numbers().mapToObj(this::name).toList();
  }
}
