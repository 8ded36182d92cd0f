package org.tripline.logic.onload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tripline.logic.busbar.BusSettings;
import org.tripline.logic.onload.Finding.Cause;
import org.tripline.logic.onload.Finding.Quantity;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/**
 * The on-load check of a busbar, whose currents must add up. If they do not, it tries the mistakes
 * that one bay can have, the simplest first, and names those that make them add up.
 */
public final class BusbarCheck implements ZoneCheck {
  /** A rival explanation is named too, unless it fits this many times worse than the best. */
  private static final double RIVAL_MISFIT = 2;

  private static final double GOOD_MISFIT = 0.3;

  /**
   * One bay.
   *
   * @param joined the sections that it is fixed to, or whose disconnectors say closed
   * @param placeKnown whether all its disconnectors say open or closed
   */
  public record Bay(TerminalCheck check, BusSettings.Bay data, int joined, boolean placeKnown) {}

  /** One explanation, and how well the currents then add up. */
  private record Guess(double misfit, List<Finding> findings) {}

  private final List<Bay> bays;
  private final List<String> sections;

  public BusbarCheck(List<Bay> bays, List<String> sections) {
    this.bays = List.copyOf(bays);
    this.sections = List.copyOf(sections);
  }

  @Override
  public Judgement judge(Load load) {
    BusSums measured = new BusSums(bays, load.ends().stream().map(EndPhasors::amps).toList());
    if (numbers()
        .allMatch(bay -> measured.amps().get(bay).largest() < Levels.LEAST_LOAD * rated(bay))) {
      double ratedAmps = numbers().mapToDouble(this::rated).max().orElseThrow();
      return Judgement.of(
          List.of(Words.tooLight(names(numbers()), load.ends(), ratedAmps)), List.of());
    } else if (measured.misfit() <= 1) {
      return Judgement.of(ofEach(load), notes(measured));
    }
    List<Function<Integer, Stream<Guess>>> mistakes =
        List.of(
            bay -> Stream.concat(misplaced(measured, bay), miswired(measured, bay, 1)),
            bay -> lost(measured, bay),
            bay -> misscaled(measured, bay),
            bay -> miswired(measured, bay, 2),
            bay -> reversedWithAnother(measured, bay),
            bay -> skewed(measured, bay, load.hertz()));
    List<Finding> findings =
        mistakes.stream()
            .map(mistake -> best(numbers().boxed().flatMap(mistake).toList()))
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElseGet(() -> ofEach(load));
    return new Judgement(false, findings.isEmpty() ? List.of(unexplained(measured)) : findings);
  }

  private List<Finding> ofEach(Load load) {
    return numbers()
        .boxed()
        .flatMap(bay -> bays.get(bay).check().findings(load.ends().get(bay)).stream())
        .toList();
  }

  /** Where load cannot tell several explanations apart, one finding gives them all. */
  private static List<Finding> best(List<Guess> guesses) {
    double least =
        guesses.stream().mapToDouble(Guess::misfit).filter(misfit -> misfit <= 1).min().orElse(0);
    List<Guess> fitting =
        guesses.stream()
            .filter(
                guess -> guess.misfit() <= Math.min(1, Math.max(GOOD_MISFIT, RIVAL_MISFIT * least)))
            .sorted(Comparator.comparingDouble(Guess::misfit))
            .toList();
    if (fitting.size() < 2) {
      return fitting.isEmpty() ? List.of() : fitting.get(0).findings();
    }
    Finding first = fitting.get(0).findings().get(0);
    List<Finding> all = fitting.stream().flatMap(guess -> guess.findings().stream()).toList();
    String rivals =
        fitting.stream()
            .skip(1)
            .map(
                guess ->
                    guess.findings().stream().map(Finding::seen).collect(Collectors.joining(" ")))
            .collect(Collectors.joining(" Or: "));
    return List.of(
        new Finding(
            first.cause(),
            Quantity.CURRENT,
            all.stream().flatMap(found -> found.ends().stream()).distinct().toList(),
            fitting.get(0).findings().stream().map(Finding::seen).collect(Collectors.joining(" "))
                + " This load fits another cause too: "
                + rivals,
            "Repeat the check with another load flow to tell which. For the first: "
                + first.cure()));
  }

  private Stream<Guess> miswired(BusSums measured, int bay, int mistakes) {
    Triple amps = measured.amps().get(bay);
    return Wiring.thatBalance(amps).stream()
        .filter(wiring -> wiring.mistakes() == mistakes && measured.isLoaded(bay))
        .map(
            wiring ->
                new Guess(measured.with(bay, wiring.mend(amps)).misfit(), wiringAt(bay, wiring)));
  }

  private Stream<Guess> reversedWithAnother(BusSums measured, int bay) {
    BusSums one = reversed(measured, bay);
    return IntStream.range(0, measured.isLoaded(bay) ? bay : 0)
        .filter(measured::isLoaded)
        .mapToObj(
            other ->
                new Guess(
                    reversed(one, other).misfit(),
                    Stream.of(other, bay)
                        .flatMap(each -> wiringAt(each, Wiring.REVERSED).stream())
                        .toList()));
  }

  private static BusSums reversed(BusSums sums, int bay) {
    return sums.with(bay, Wiring.REVERSED.mend(sums.amps().get(bay)));
  }

  private List<Finding> wiringAt(int bay, Wiring wiring) {
    return Words.wiring(bays.get(bay).check().terminal(), Quantity.CURRENT, wiring);
  }

  private Stream<Guess> misplaced(BusSums measured, int bay) {
    Bay own = bays.get(bay);
    return IntStream.range(
            0, own.data().isCoupler() || !measured.isLoaded(bay) ? 0 : sections.size())
        .filter(section -> own.joined() != 1 << section)
        .mapToObj(
            section ->
                new Guess(
                    measured.joining(bay, 1 << section).misfit(), List.of(movedTo(bay, section))));
  }

  private Finding movedTo(int bay, int section) {
    Bay own = bays.get(bay);
    List<String> said =
        IntStream.range(0, sections.size())
            .filter(each -> (own.joined() >> each & 1) != 0)
            .mapToObj(sections::get)
            .toList();
    return new Finding(
        Cause.DISCONNECTOR,
        Quantity.CURRENT,
        List.of(name(bay)),
        Words.format(
            "The currents show %s on section %s, but it is taken to be on %s.",
            name(bay), sections.get(section), said.isEmpty() ? "none" : Words.and(said)),
        own.data().switched()
            ? "Check its disconnectors' auxiliary contacts, and whether the statuses under its `disconnectors` are swapped."
            : Words.format("Set `section: %s` at %s.", sections.get(section), name(bay)));
  }

  /** One or two phases that read nothing. */
  private Stream<Guess> lost(BusSums measured, int bay) {
    Triple amps = measured.amps().get(bay);
    Triple needed = measured.needed(bay);
    String missing = Levels.missingPhases(amps);
    if (needed.unbalance() < Wiring.BALANCED && measured.isLoaded(bay) && !missing.isEmpty()) {
      Finding finding = Words.missing(name(bay), Quantity.CURRENT, missing);
      return Stream.of(new Guess(measured.with(bay, needed).misfit(), List.of(finding)));
    }
    return Stream.of();
  }

  private Stream<Guess> misscaled(BusSums measured, int bay) {
    Triple amps = measured.amps().get(bay);
    Triple needed = measured.needed(bay);
    List<String> at = List.of(name(bay));
    boolean secondary = Levels.secondaryAmps(amps, rated(bay));
    // Phase −1 stands for all three.
    return IntStream.range(-1, secondary ? 0 : 3)
        .boxed()
        .filter(phase -> secondary || measured.isLoaded(bay))
        .flatMap(
            phase -> {
              double times =
                  phase < 0
                      ? needed.sequence(1).over(amps.sequence(1)).re()
                      : needed.phase(phase).over(amps.phase(phase)).re();
              Triple mended =
                  phase < 0 ? amps.times(new Complex(times, 0)) : amps.withPhaseTimes(phase, times);
              Finding finding =
                  secondary
                      ? Words.secondary(at, Quantity.CURRENT, amps.mean())
                      : Words.ratio(at, Quantity.CURRENT, phase, 1 / times);
              double misfit = measured.with(bay, mended).misfit();
              // Any bay could make up for one phase, but only the right one is balanced by it.
              boolean plausible = times > 0 && (phase < 0 || mended.unbalance() < amps.unbalance());
              return Stream.of(new Guess(misfit, List.of(finding))).filter(any -> plausible);
            });
  }

  private Stream<Guess> skewed(BusSums measured, int bay, double hertz) {
    Triple amps = measured.amps().get(bay);
    double lag = measured.needed(bay).sequence(1).over(amps.sequence(1)).radians();
    String seen =
        Words.format(
            "The currents at %s %s the others' by %.1f°, which is %.2f ms.",
            name(bay),
            lag > 0 ? "lag" : "lead",
            Math.toDegrees(Math.abs(lag)),
            Math.abs(lag) / (2 * Math.PI * hertz) * 1000);
    String cure = "Check the clock and the delay compensation of its merging unit.";
    Finding finding = new Finding(Cause.SKEW, Quantity.CURRENT, List.of(name(bay)), seen, cure);
    return Stream.of(
        new Guess(
            measured.with(bay, amps.times(Complex.polar(1, lag))).misfit(), List.of(finding)));
  }

  private Finding unexplained(BusSums measured) {
    List<String> idle = names(numbers().filter(bay -> !measured.isLoaded(bay)));
    boolean inAll = measured.misfitOfAll() > 1;
    String seen =
        inAll
            ? Words.format(
                "The bays' currents add up to %.0f A, and no one mistake explains it.",
                measured.residualAmps())
            : "The currents of all bays add up, but not those of each section, and no one mistake explains it.";
    String cure =
        inAll
            ? "See that every bay of the busbar is under `bays`, and repeat the check with fewer bays in service."
            : "Check the disconnectors' statuses and the couplers' CTs.";
    return new Finding(
        Cause.LOW_LOAD,
        Quantity.CURRENT,
        idle.isEmpty() ? names(numbers()) : idle,
        seen
            + (idle.isEmpty()
                ? ""
                : " No current is read at " + Words.and(idle) + ", where the CTs may be shorted."),
        cure);
  }

  private List<String> notes(BusSums measured) {
    List<String> notes = new ArrayList<>();
    List<String> unplaced = names(measured.unplaced().stream().mapToInt(bay -> bay));
    if (!unplaced.isEmpty()) {
      notes.add(
          "The disconnectors of "
              + Words.and(unplaced)
              + " were not heard, so no section or coupler was checked.");
    }
    List<String> light = names(numbers().filter(bay -> !measured.proves(bay)));
    if (!light.isEmpty()) {
      notes.add(
          "This load does not prove "
              + Words.and(light)
              + ". Repeat the check with more load there.");
    }
    notes.add("The sum cannot show a ratio or polarity that is wrong in all bays alike.");
    return notes;
  }

  private IntStream numbers() {
    return IntStream.range(0, bays.size());
  }

  private List<String> names(IntStream some) {
    return some.mapToObj(this::name).toList();
  }

  private String name(int bay) {
    return bays.get(bay).check().terminal().name();
  }

  private double rated(int bay) {
    return bays.get(bay).data().ratedAmps();
  }
}
