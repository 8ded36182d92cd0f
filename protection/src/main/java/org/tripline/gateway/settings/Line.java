package org.tripline.gateway.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.LineSite;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.gateway.yaml.WrittenAs;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.line.LineSettings;
import org.tripline.logic.line.Reactor;
import org.tripline.logic.trip.Breaker;
import org.tripline.logic.trip.Element;

/** A protected line. */
public record Line(
    @Setting(
            doc = "The rated phase-to-phase voltage, such as 500 kV.",
            unit = Unit.VOLTS,
            min = 1e3,
            max = 1.5e6)
        double voltageVolts,
    @Setting(
            doc = "Its length, such as 200 km; with three ends, that of all the legs.",
            unit = Unit.KILOMETRES,
            min = 0.01,
            max = 1500)
        double lengthKm,
    @Setting(
            doc =
                "Its positive-sequence constants. Without them and zero, it is protected on currents alone, as a typical overhead line.")
        @Nullable Constants positive,
    @Setting(doc = "Its zero-sequence constants.") @Nullable Constants zero,
    @Setting(
            doc =
                "Its two or three ends, by the names of their breakers, or one if only that is measured: then it has no differential. Locations count from the first.")
        Map<String, End> ends,
    @Setting(doc = "Whether a single-phase fault trips its own pole alone.", orElse = "false")
        boolean singlePole,
    @Setting(
            doc = "How long to wait for an end whose samples come late.",
            unit = Unit.SECONDS,
            orElse = "10 ms",
            min = 0,
            max = 0.02)
        double remoteWaitSeconds,
    @Setting(
            doc =
                "Whether ends that report only a local clock (smpSynch 1) are known to follow the same one.",
            orElse = "false")
        boolean sharedLocalClock,
    @Setting(
            doc = "The differential elements in service.",
            orElse = "[87LT, 87LP, 87LQ, 87LG, 87PC]")
        List<String> elements,
    @Setting(
            doc =
                "The pickup of 87LT and 87LP; by default 20 % of the CT rating plus 30 % of the charging current.",
            unit = Unit.AMPS,
            orIn = Unit.FRACTION,
            min = 1,
            max = 1e5)
        @Nullable Double pickupAmps,
    @Setting(
            doc =
                "The pickup of 87LQ, 87LG and 87PC; by default 5 % of the CT rating plus 6 % of the charging current.",
            unit = Unit.AMPS,
            orIn = Unit.FRACTION,
            min = 1,
            max = 1e5)
        @Nullable Double sensitivePickupAmps,
    @Setting(
            doc = "The share of the through current that 87LT and 87LP add to their pickup.",
            unit = Unit.FRACTION,
            orElse = "30 %",
            min = 0.15,
            max = 0.8)
        double slopeFraction,
    @Setting(doc = "A GOOSE status that blocks the differential while it is on.")
        @Nullable Status block,
    @Setting(doc = "A GOOSE status that trips each end three-pole while it is on.")
        @Nullable Status transferTrip,
    @Setting(
            doc = "The shortest trip.",
            unit = Unit.SECONDS,
            orElse = "100 ms",
            min = 0.02,
            max = 2)
        double tripPulseSeconds,
    @Setting(
            doc =
                "How long current may flow after a trip before the breaker is held to have failed.",
            unit = Unit.SECONDS,
            orElse = "150 ms",
            min = 0.05,
            max = 2)
        double breakerFailureSeconds,
    @Setting(
            doc =
                "For this long after a trip, another trips all three poles. Cover the dead time and the reclose.",
            unit = Unit.SECONDS,
            orElse = "5 s",
            min = 0.1,
            max = 300)
        double reclaimSeconds,
    @Setting(doc = Description.DOC) @Nullable String description,
    @Setting(doc = "Transformers that are tapped from it and not measured, by name.")
        Map<String, TapSettings> taps)
    implements ZoneSettings {
  private static final LineModel.Mode TYPICAL_POSITIVE = new LineModel.Mode(0.04, 1e-3, 11.5e-9);
  private static final LineModel.Mode TYPICAL_ZERO = new LineModel.Mode(0.25, 3.2e-3, 7.5e-9);
  private static final double FLOWING_OF_RATING = 0.05;
  private static final double USUAL_SLOPE = 0.3;
  private static final int DIFFERENTIAL_ELEMENTS = 5;

  /** A default pickup allows for this many times the charging current, if that is an estimate. */
  private static final double ESTIMATE_MARGIN = 2;

  /** A line's constants in one sequence. */
  @WrittenAs(LineData.class)
  public record Constants(
      @Setting(doc = "Resistance.", unit = Unit.OHMS_PER_KM) double rOhmsPerKm,
      @Setting(doc = "Inductance.", unit = Unit.HENRIES_PER_KM) double lHenriesPerKm,
      @Setting(doc = "Capacitance.", unit = Unit.FARADS_PER_KM) double cFaradsPerKm,
      @Setting(doc = "Whether the capacitance is an estimate.") boolean estimated) {
    /** No overhead line has as much, and no cable as little. */
    private static final double CABLE_FARADS_PER_KM = 30e-9;

    /** A little above light's, to allow for rounded data. */
    private static final double FASTEST_KM_PER_SECOND = 315_000;

    public Constants {
      InvalidSetting.unless(
          Math.sqrt(lHenriesPerKm * cFaradsPerKm) * FASTEST_KM_PER_SECOND > 1,
          "with this l and c, waves would outrun light. Check both values and their units.");
    }

    /** With a capacitance that is known. */
    public Constants(double rOhmsPerKm, double lHenriesPerKm, double cFaradsPerKm) {
      this(rOhmsPerKm, lHenriesPerKm, cFaradsPerKm, false);
    }

    /** |r + jωl|. */
    double ohmsPerKm(double radiansPerSecond) {
      return Math.hypot(rOhmsPerKm, radiansPerSecond * lHenriesPerKm);
    }

    boolean isOverhead() {
      return cFaradsPerKm < CABLE_FARADS_PER_KM;
    }

    LineModel.Mode mode() {
      return new LineModel.Mode(rOhmsPerKm, lHenriesPerKm, cFaradsPerKm);
    }
  }

  public Line {
    InvalidSetting.unless(
        !ends.isEmpty() && ends.size() <= 3,
        "a line needs two or three ends, or one if only that is measured.",
        "ends");
    InvalidSetting.unless(
        (positive == null) == (zero == null), "give both positive and zero, or neither.");
    InvalidSetting.unless(!elements.isEmpty(), "name at least one.", "elements");
    elements.forEach(Line::element);
    if (ends.size() == 1) {
      needsTwoEnds(
          elements.stream().map(Line::element).distinct().count() < DIFFERENTIAL_ELEMENTS,
          "elements");
      needsTwoEnds(pickupAmps != null, "pickup");
      needsTwoEnds(sensitivePickupAmps != null, "sensitive_pickup");
      needsTwoEnds(Math.abs(slopeFraction - USUAL_SLOPE) > 1e-9, "slope");
      needsTwoEnds(block != null, "block");
      ends.forEach(
          (name, end) ->
              needsTwoEnds(
                  end.reactor() != null && end.reactor().status() != null,
                  "ends",
                  name,
                  "reactor",
                  "status"));
    }
    Leg.require(ends, lengthKm, positive != null);
    TapSettings.require(taps, ends.size(), lengthKm);
    InvalidSetting.unless(
        elements.stream().anyMatch(code -> TapSettings.allow(taps, element(code))),
        "none of these can work beside this line's taps. Add 87LT or 87LP.",
        "elements");
    Description.require(description);
  }

  /** With no description. */
  public Line(
      double voltageVolts,
      double lengthKm,
      @Nullable Constants positive,
      @Nullable Constants zero,
      Map<String, End> ends,
      boolean singlePole,
      double remoteWaitSeconds,
      boolean sharedLocalClock,
      List<String> elements,
      @Nullable Double pickupAmps,
      @Nullable Double sensitivePickupAmps,
      double slopeFraction,
      @Nullable Status block,
      @Nullable Status transferTrip,
      double tripPulseSeconds,
      double breakerFailureSeconds,
      double reclaimSeconds) {
    this(
        voltageVolts,
        lengthKm,
        positive,
        zero,
        ends,
        singlePole,
        remoteWaitSeconds,
        sharedLocalClock,
        elements,
        pickupAmps,
        sensitivePickupAmps,
        slopeFraction,
        block,
        transferTrip,
        tripPulseSeconds,
        breakerFailureSeconds,
        reclaimSeconds,
        null,
        Map.of());
  }

  Line withEnds(Map<String, End> others) {
    return new Line(
        voltageVolts,
        lengthKm,
        positive,
        zero,
        others,
        singlePole,
        remoteWaitSeconds,
        sharedLocalClock,
        elements,
        pickupAmps,
        sensitivePickupAmps,
        slopeFraction,
        block,
        transferTrip,
        tripPulseSeconds,
        breakerFailureSeconds,
        reclaimSeconds,
        description,
        taps);
  }

  @Override
  public Scheme scheme() {
    return new LineScheme(this);
  }

  private static void needsTwoEnds(boolean given, String... key) {
    InvalidSetting.unless(
        !given,
        "this is for the differential, which needs two ends. Add the other end under ends, or remove this key.",
        key);
  }

  /** With a pulse of 100 ms and breaker failure after 150 ms. */
  static Breaker.Settings threePole(double ctAmps) {
    return new Breaker.Settings(false, FLOWING_OF_RATING * ctAmps, 0.1, 0.15, 0);
  }

  /** Whether the charging current can be worked out and taken off. */
  public boolean compensates() {
    // A bus VT goes on showing a voltage that a line with an open pole no longer has.
    return locates() && ends.values().stream().allMatch(end -> end.vtSide() == End.VtSide.LINE);
  }

  /** The charging current that the default pickups allow for. */
  private double allowedChargingAmps(LineModel model, double nominalHertz) {
    boolean estimated =
        (positive != null && positive.estimated())
            || (zero != null && zero.estimated())
            || (hasTee() && ends.values().stream().map(Leg::of).anyMatch(Leg::estimated));
    return (estimated ? ESTIMATE_MARGIN : 1) * model.chargingAmps(voltageVolts, nominalHertz);
  }

  /** Whether it has its constants, and voltages at each end. */
  public boolean locates() {
    return positive != null && ends.values().stream().noneMatch(end -> end.voltages().isEmpty());
  }

  /** Whether all its ends are measured. */
  public boolean hasDifferential() {
    return ends.size() > 1;
  }

  /** Whether it has three ends. */
  public boolean hasTee() {
    return ends.size() == 3;
  }

  /** The number of the end that the settings isolate, or −1. */
  int isolatedEnd() {
    return ends.values().stream()
        .map(end -> end.leg() != null && end.leg().isolated())
        .toList()
        .indexOf(true);
  }

  /** By end; empty unless it has three. */
  List<LineModel> legs() {
    return hasTee()
        ? ends.values().stream().map(end -> Leg.of(end).model(model())).toList()
        : List.of();
  }

  /** An end's terminal, as yet with no trip. */
  Terminal terminal(String name, Map<String, StreamSettings> streams) {
    End end = Objects.requireNonNull(ends.get(name));
    if (hasTee()) {
      return end.terminal(name, voltageVolts, streams).on(TeeSites.of(this, name));
    }
    return end.terminal(name, voltageVolts, streams)
        .on(
            new LineSite(
                lengthKm,
                positive == null ? null : model(),
                reactorsFrom(List.copyOf(ends.keySet()).indexOf(name)),
                singlePole,
                end.vtSide() == End.VtSide.LINE,
                hasDifferential()));
  }

  private LineModel model() {
    return new LineModel(
        lengthKm,
        positive == null ? TYPICAL_POSITIVE : positive.mode(),
        zero == null ? TYPICAL_ZERO : zero.mode(),
        taps.entrySet().stream().map(tap -> tap.getValue().tap(tap.getKey())).toList());
  }

  /** By end, with the given one as 0. */
  private Map<Integer, Reactor> reactorsFrom(int first) {
    List<End> all = List.copyOf(ends.values());
    Map<Integer, Reactor> reactors = new TreeMap<>();
    for (int end = 0; end < all.size(); end++) {
      ReactorSettings reactor = all.get(end).reactor();
      if (reactor != null) {
        reactors.put(
            end == first ? 0 : 1,
            new Reactor(reactor.resistanceOhms(), reactor.reactanceOhms(), reactor.neutralOhms()));
      }
    }
    return reactors;
  }

  public LineSettings differential(double nominalHertz) {
    LineModel model = hasTee() ? LineModel.inRow(legs()) : model();
    double rated = ends.values().stream().mapToDouble(End::ctAmps).max().orElseThrow();
    double charging = allowedChargingAmps(model, nominalHertz);
    return new LineSettings(
        voltageVolts,
        model,
        compensates(),
        rated,
        Objects.requireNonNullElse(pickupAmps, LineSettings.defaultPickupAmps(rated, charging)),
        Objects.requireNonNullElse(
            sensitivePickupAmps, LineSettings.defaultSensitiveAmps(rated, charging)),
        slopeFraction,
        reactorsFrom(0),
        elementsInForce().stream().map(Line::element).collect(Collectors.toSet()),
        locates() && !compensates(),
        legs());
  }

  /** Those of {@link #elements} that its taps leave in service. */
  List<String> elementsInForce() {
    return elements.stream().filter(code -> TapSettings.allow(taps, element(code))).toList();
  }

  public Breaker.Settings breaker(End end) {
    return new Breaker.Settings(
        singlePole,
        FLOWING_OF_RATING * end.ctAmps(),
        tripPulseSeconds,
        breakerFailureSeconds,
        reclaimSeconds);
  }

  private static Element element(String code) {
    return Arrays.stream(Element.values())
        .filter(element -> element.code().startsWith("87") && element.code().equalsIgnoreCase(code))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidSetting(
                    "'"
                        + code
                        + "' is no differential element. Use 87LT, 87LP, 87LQ, 87LG or 87PC.",
                    "elements"));
  }
}
