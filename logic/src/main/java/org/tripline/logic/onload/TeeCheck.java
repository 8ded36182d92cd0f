package org.tripline.logic.onload;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tripline.logic.line.Carried;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.line.LineSettings;
import org.tripline.logic.line.Pi;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

/**
 * The on-load check of a line with three ends. Each end in turn is doubted: the other two are
 * carried to the tee, where they must agree, and stand there as the far end of its leg for a {@link
 * LineCheck}. The mistake is at the end for which that finds one, and does not blame the tee.
 */
public final class TeeCheck implements ZoneCheck {
  private static final String TEE = "the tee";

  /** Two sound ends agree on the tee's voltage within this share of it, by their VTs' errors. */
  private static final double AGREEING_OF_VOLTAGE = 0.02;

  /** And within this share of the drops along their legs, by the errors of the data. */
  private static final double AGREEING_OF_DROP = 0.15;

  private final LineSettings settings;
  private final double nominalHertz;
  private final List<Terminal> terminals;
  private final Data data;
  private final int isolatedEnd;

  /** {@code isolatedEnd} is as in {@link LineInput}. */
  public TeeCheck(
      LineSettings settings,
      double nominalHertz,
      List<Terminal> terminals,
      Data data,
      int isolatedEnd) {
    this.settings = settings;
    this.nominalHertz = nominalHertz;
    this.terminals = List.copyOf(terminals);
    this.data = data;
    this.isolatedEnd = isolatedEnd;
  }

  @Override
  public Judgement judge(Load load) {
    List<Integer> ends = IntStream.range(0, 3).filter(end -> end != isolatedEnd).boxed().toList();
    List<String> names = ends.stream().map(this::name).toList();
    if (!ends.stream().allMatch(end -> load.ends().get(end).amps().known())) {
      return cannotTell(
          names,
          "An end's currents are missing.",
          "Check its stream, or set `isolated` under its leg.");
    }
    if (load.clocks() == Clocks.UNRELATED) {
      return cannotTell(
          names,
          "The ends share no clock, and three currents cannot be added without one.",
          "Use one record or capture of all three.");
    }
    // What an end shows by itself would spoil the tee's values for the other two.
    List<Finding> alone =
        ends.stream()
            .flatMap(
                end ->
                    new TerminalCheck(
                            terminals.get(end), settings.ratedAmps(), settings.lineVolts())
                        .findings(load.ends().get(end)).stream())
            .toList();
    if (!alone.isEmpty()) {
      return Judgement.of(alone, List.of());
    }
    double hertz = Double.isFinite(load.hertz()) && load.hertz() > 0 ? load.hertz() : nominalHertz;
    Map<Integer, Judgement> doubted = new LinkedHashMap<>();
    for (int end : ends) {
      tee(end, load, hertz)
          .ifPresent(
              tee ->
                  doubted.put(
                      end,
                      along(end)
                          .judge(
                              new Load(List.of(load.ends().get(end), tee), hertz, load.clocks()))));
    }
    return doubted.size() == ends.size() && doubted.values().stream().allMatch(Judgement::fits)
        ? sound(doubted)
        : blame(doubted, names);
  }

  private Judgement sound(Map<Integer, Judgement> byEnd) {
    List<Finding> unproved = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    byEnd.forEach(
        (end, leg) -> {
          leg.findings().forEach(found -> unproved.add(at(end, found, "")));
          leg.figures()
              .forEach(
                  figure ->
                      figures.add(
                          new Figure(
                              figure.key() + "_" + name(end),
                              figure.name() + ", leg " + name(end),
                              figure.unit(),
                              figure.measured(),
                              figure.uncertainty(),
                              figure.set())));
        });
    List<String> notes =
        new ArrayList<>(
            byEnd.values().stream()
                .flatMap(leg -> leg.notes().stream())
                .filter(note -> !note.contains("at this load"))
                .distinct()
                .toList());
    notes.add(
        "The drop along one leg is small, so an error in its length or impedance may not show.");
    if (isolatedEnd != LineInput.NO_END) {
      notes.add(name(isolatedEnd) + " is isolated, and has not been checked.");
    }
    return new Judgement(true, unproved, figures, notes);
  }

  private Judgement blame(Map<Integer, Judgement> byEnd, List<String> names) {
    List<Integer> suspects =
        byEnd.keySet().stream()
            .filter(end -> explains(end, Objects.requireNonNull(byEnd.get(end))))
            .sorted(Comparator.comparingInt(end -> price(Objects.requireNonNull(byEnd.get(end)))))
            .toList();
    if (suspects.isEmpty()) {
      return cannotTell(
          names,
          "The ends do not fit the line, and no mistake at one end explains it.",
          "Open one end's breaker and repeat the check, and look for a load or a fault inside the zone.");
    }
    int first = suspects.get(0);
    Judgement best = Objects.requireNonNull(byEnd.get(first));
    String others =
        suspects.stream()
            .skip(1)
            .map(byEnd::get)
            .filter(other -> price(other) == price(best))
            .map(
                other ->
                    " This load would look much the same if instead: "
                        + other.findings().get(0).seen())
            .collect(Collectors.joining());
    return new Judgement(
        false, best.findings().stream().map(found -> at(first, found, others)).toList());
  }

  private boolean explains(int end, Judgement leg) {
    return leg.mistake().isPresent()
        && leg.findings().stream().allMatch(found -> found.ends().contains(name(end)));
  }

  /** A ratio or an angle can be fitted to much, so crossed wires that fit exactly come first. */
  private static int price(Judgement leg) {
    return leg.findings().stream()
        .mapToInt(
            found ->
                found.cause() == Finding.Cause.POLARITY
                        || found.cause() == Finding.Cause.PHASE_ORDER
                    ? 2
                    : 3)
        .sum();
  }

  private Finding at(int end, Finding found, String more) {
    return new Finding(
        found.cause(), found.quantity(), List.of(name(end)), found.seen(), found.cure() + more);
  }

  /** What the other two ends make of the tee; empty if they disagree on its voltage. */
  private Optional<EndPhasors> tee(int doubted, Load load, double hertz) {
    List<Integer> others =
        Stream.of((doubted + 1) % 3, (doubted + 2) % 3).filter(end -> end != isolatedEnd).toList();
    Triple none = load.ends().get(doubted).amps().times(Complex.ZERO);
    Triple amps = none;
    List<Triple> volts = new ArrayList<>();
    double dropVolts = 0;
    boolean withVolts = others.stream().allMatch(end -> load.ends().get(end).volts() != null);
    for (int end : others) {
      EndPhasors at = load.ends().get(end);
      Triple own = withVolts ? Objects.requireNonNull(at.volts()) : none;
      Carried carried =
          Carried.along(settings.legs().get(end), hertz, phases(at.amps()), phases(own));
      amps = plus(amps, triple(carried.amps(), none));
      volts.add(triple(carried.volts(), none));
      dropVolts += own.minus(volts.get(volts.size() - 1)).mean();
    }
    if (!withVolts) {
      return Optional.of(EndPhasors.of(amps, null));
    }
    Triple one = volts.get(0);
    Triple other = volts.get(volts.size() - 1);
    if (one.minus(other).mean() > AGREEING_OF_VOLTAGE * one.mean() + AGREEING_OF_DROP * dropVolts) {
      return Optional.empty();
    }
    if (isolatedEnd != LineInput.NO_END && isolatedEnd != doubted) {
      LineModel open = settings.legs().get(isolatedEnd);
      amps = amps.minus(one.times(Pi.of(open.positive(), open.lengthKm(), hertz).shunt().times(2)));
    }
    return Optional.of(EndPhasors.of(amps, plus(one, other).times(new Complex(0.5, 0))));
  }

  private LineCheck along(int end) {
    // Without voltages, the other legs' charging current is still in the sum.
    LineModel model =
        settings.compensate() || settings.busVts() ? settings.legs().get(end) : settings.model();
    return new LineCheck(
            new LineSettings(
                settings.lineVolts(),
                model,
                settings.compensate(),
                settings.ratedAmps(),
                settings.pickupAmps(),
                settings.sensitiveAmps(),
                settings.slope(),
                Map.of(),
                settings.elements()),
            nominalHertz,
            List.of(terminals.get(end), Terminal.named(TEE)),
            data)
        .trustingTheSecondEnd();
  }

  private String name(int end) {
    return terminals.get(end).name();
  }

  private static Judgement cannotTell(List<String> names, String seen, String cure) {
    return new Judgement(
        false,
        List.of(new Finding(Finding.Cause.LOW_LOAD, Finding.Quantity.CURRENT, names, seen, cure)));
  }

  private static List<Complex> phases(Triple set) {
    return List.of(set.a(), set.b(), set.c());
  }

  private static Triple triple(List<Complex> phases, Triple like) {
    return new Triple(phases.get(0), phases.get(1), phases.get(2), like.acb());
  }

  private static Triple plus(Triple one, Triple other) {
    return one.minus(other.times(new Complex(-1, 0)));
  }
}
