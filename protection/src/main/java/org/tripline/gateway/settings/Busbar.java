package org.tripline.gateway.settings;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Spelling;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.busbar.BusSettings;

/** A busbar of one or more sections, between the breakers of its bays. */
public record Busbar(
    @Setting(doc = "Its sections' names, such as [I, II]. Leave it out for a single busbar.")
        List<String> sections,
    @Setting(doc = "Its bays, each by its breaker: a line's end, a feeder's breaker or a bay.")
        Map<String, BusbarBay> bays,
    @Setting(
            doc =
                "The least differential current that trips. By default it is 120 % of the largest CT's rating, which no bay's load reaches. Keep it under two thirds of the least fault.",
            unit = Unit.AMPS,
            min = 1,
            max = 100e3)
        @Nullable Double pickupAmps,
    @Setting(
            doc =
                "The least share of the sum of the currents' sizes that a lasting differential current must be.",
            unit = Unit.FRACTION,
            orElse = "30 %",
            min = 0.2,
            max = 0.8)
        double slopeFraction,
    @Setting(
            doc =
                "A GOOSE status that blocks the differential while it is on. A breaker failure still trips.")
        @Nullable Status block,
    @Setting(
            doc =
                "Whether streams that report only a local clock (smpSynch 1) are known to follow the same one.",
            orElse = "false")
        boolean sharedLocalClock,
    @Setting(doc = Description.DOC) @Nullable String description)
    implements UnitSettings {
  private static final int LIMIT_BAYS = 24;
  private static final int LIMIT_SECTIONS = 8;

  /** What a CT may carry without end. */
  private static final double MOST_LOAD_OF_RATED = 1.2;

  private static final double LEAST_PICKUP_OF_RATED = 0.25;
  private static final double MOST_PICKUP_OF_RATED = 5;

  public Busbar {
    InvalidSetting.unless(
        bays.size() >= 2 && bays.size() <= LIMIT_BAYS,
        "give 2 to " + LIMIT_BAYS + " bays.",
        "bays");
    Description.require(description);
    requireNames(sections);
    bays.forEach((name, bay) -> requirePlace(name, bay, sections));
    requireOwnStatuses(bays);
    for (String section : sections) {
      InvalidSetting.unless(
          bays.values().stream().anyMatch(bay -> bay.sections().contains(section)),
          "no bay can be joined to " + section + ". Give it its bays, or leave it out.",
          "sections");
    }
    InvalidSetting.unless(
        bays.values().stream().filter(bay -> bay.couples().isEmpty() && !bay.isolated()).count()
            >= 2,
        "at least two bays must be in service, couplers apart.",
        "bays");
  }

  private static void requireNames(List<String> sections) {
    InvalidSetting.unless(
        sections.size() <= LIMIT_SECTIONS,
        "give at most " + LIMIT_SECTIONS + " sections.",
        "sections");
    Set<String> seen = new HashSet<>();
    for (String section : sections) {
      InvalidSetting.unless(
          section.matches("\\w{1,16}") && !section.equalsIgnoreCase("check"),
          "a section's name is 1 to 16 letters, digits or underscores, such as II, and is not 'check'.",
          "sections");
      InvalidSetting.unless(
          seen.add(section.toUpperCase(Locale.ROOT)),
          section + " is named twice. Name each section once.",
          "sections");
    }
  }

  private static void requirePlace(String name, BusbarBay bay, List<String> sections) {
    InvalidSetting.unless(
        sections.size() < 2 || !bay.sections().isEmpty(),
        "say where it is joined: give section, disconnectors or couples.",
        "bays",
        name);
    for (String section : bay.sections()) {
      InvalidSetting.unless(
          sections.contains(section),
          "the busbar has no section '"
              + section
              + "'. "
              + (sections.isEmpty()
                  ? "List its sections under sections."
                  : Spelling.hint(section, sections)),
          "bays",
          name,
          bay.placeKey());
    }
  }

  private static void requireOwnStatuses(Map<String, BusbarBay> bays) {
    Map<String, String> users = new HashMap<>();
    bays.forEach(
        (name, bay) ->
            bay.disconnectors()
                .forEach(
                    (section, status) -> {
                      String other =
                          users.put(
                              status.gocbRef() + " " + status.member(), name + " to " + section);
                      InvalidSetting.unless(
                          other == null,
                          "this status is already that of the disconnector of "
                              + other
                              + ". Check gocb_ref and member.",
                          "bays",
                          name,
                          "disconnectors",
                          section);
                    }));
  }

  /** As its protection knows it, on these terminals. */
  BusSettings protection(List<Terminal> terminals) {
    List<BusSettings.Bay> all = terminals.stream().map(this::bayAt).toList();
    double largestAmps = terminals.stream().mapToDouble(Terminal::ratedAmps).max().orElseThrow();
    return new BusSettings(
        Math.max(1, sections.size()),
        all,
        pickupAmps == null ? MOST_LOAD_OF_RATED * largestAmps : pickupAmps,
        slopeFraction);
  }

  /** What is valid, but more likely a slip than meant, by its keys. */
  Map<String, String> doubts(List<Terminal> terminals) {
    Map<String, String> doubts = new LinkedHashMap<>();
    double largestAmps = protection(terminals).largestRatedAmps();
    if (pickupAmps != null && pickupAmps < LEAST_PICKUP_OF_RATED * largestAmps) {
      doubts.put(
          "pickup",
          "it is under a quarter of the largest CT's rating, so that a CT's errors or an open CT can trip the busbar. Amperes are primary.");
    } else if (pickupAmps != null && pickupAmps > MOST_PICKUP_OF_RATED * largestAmps) {
      doubts.put(
          "pickup",
          "it is over five times the largest CT's rating, so it can miss a fault. Check its unit, and ct.");
    }
    for (Terminal terminal : terminals) {
      BusbarBay bay = Objects.requireNonNull(bays.get(terminal.name()));
      if (bay.isolated()) {
        doubts.put(
            "bays." + terminal.name() + ".isolated",
            "its current is ignored, so a fault through it would trip the busbar. Take the key out before the bay is switched in.");
      } else if (!bay.couples().isEmpty() && terminal.position() == null) {
        doubts.put(
            "bays." + terminal.name(),
            "this coupler has no position, so a fault in its blind spot trips both sections even while it is open. Give its bay a position.");
      }
    }
    return doubts;
  }

  private BusSettings.Bay bayAt(Terminal terminal) {
    BusbarBay bay = Objects.requireNonNull(bays.get(terminal.name()));
    int[] places = bay.sections().stream().mapToInt(sections::indexOf).toArray();
    if (!bay.couples().isEmpty()) {
      return BusSettings.Bay.coupler(terminal.ratedAmps(), places[0], places[1]);
    }
    return bay.disconnectors().isEmpty()
        ? BusSettings.Bay.fixed(terminal.ratedAmps(), places.length == 0 ? 0 : places[0])
        : BusSettings.Bay.switched(
            terminal.ratedAmps(), IntStream.of(places).map(place -> 1 << place).sum());
  }

  @Override
  public Scheme scheme() {
    return new BusbarScheme(this);
  }

  @Override
  public List<Loan> loans() {
    return bays.entrySet().stream()
        .map(
            bay ->
                new Loan(
                    "bays", bay.getKey(), bay.getValue().cts(), true, Set.of(Loan.Extra.POSITION)))
        .toList();
  }
}
