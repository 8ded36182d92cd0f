package org.tripline.gateway.function.distance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.LineSite;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.distance.DistanceData;
import org.tripline.logic.distance.Reach;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.line.Reactor;

/** Fills in the defaults of one end's distance settings from its line, and checks them. */
final class DistancePlanner {
  private static final double LOAD_OF_RATING = 1.2;
  private static final double LOAD_OF_VOLTAGE = 0.85;
  private static final double LEAST_OF_RATING = 0.05;
  private static final double USUAL_EARTH_OHMS = 10;

  /** With more, a few degrees between the sources' angles would outweigh zone 1's margin. */
  private static final double RESISTANCE_OF_REACH = 3;

  private static final double RESISTANCE_OF_LOAD = 0.8;

  /** The errors of the VTs, the CTs and the line's data need the rest. */
  private static final double MOST_UNDELAYED_OF_LINE = 0.9;

  /** The far end's breakers take longer than this to clear a fault beyond them. */
  private static final double LEAST_DELAY_SECONDS = 0.1;

  /** By zone. NaN is no default. */
  private static final double[] USUAL_REACH = {0.8, 1.2, 0.5, Double.NaN, Double.NaN};

  private static final double[] USUAL_DELAY_SECONDS = {0, 0.3, Double.NaN, Double.NaN, Double.NaN};
  private static final int REVERSE_ZONE = 3;

  private final DistanceSettings.Distance set;
  private final Site site;
  private final LineSite line;
  private final LineModel model;
  private final double lineOhms;
  private final double loadOhms;

  DistancePlanner(DistanceSettings.Distance set, Site site) {
    this.set = set;
    this.site = site;
    if (site.line() == null) {
      throw new InvalidSetting(
          "belongs to an end of a line. Put this terminal under lines, where one end is enough.");
    }
    line = site.line();
    if (line.model() == null) {
      throw new InvalidSetting("needs the line's constants. Give the line positive and zero.");
    }
    model = line.model();
    InvalidSetting.unless(
        site.ratedVolts() > 0,
        "needs three voltages. Name those that the stream has under voltages.");
    InvalidSetting.unless(
        line.differential() || set.when() == DistanceSettings.When.ALWAYS,
        "this line has one end, and so no differential. Remove this key.",
        "when");
    lineOhms = model.positive().ohms(line.lengthKm(), site.sampling().nominalHertz()).abs();
    loadOhms =
        Objects.requireNonNullElse(
            set.loadImpedanceOhms(),
            LOAD_OF_VOLTAGE * site.phaseVolts() / (LOAD_OF_RATING * site.ratedAmps()));
  }

  DistanceFunction function() {
    List<DistanceFunction.Timing> timings = new ArrayList<>();
    List<Reach> reaches = new ArrayList<>();
    List<DistanceSettings.@Nullable Zone> zones =
        Arrays.asList(set.zone1(), set.zone2(), set.zone3(), set.zone4(), set.zone5());
    for (int number = 1; number <= zones.size(); number++) {
      DistanceSettings.Zone zone = zones.get(number - 1);
      if (zone != null) {
        reaches.add(reach(number, zone));
        timings.add(timing(number, zone));
      }
    }
    Reactor reactor = line.reactors().get(0);
    DistanceData data =
        new DistanceData(
            model,
            reactor == null ? Double.POSITIVE_INFINITY : reactor.reactanceOhms(),
            site.phaseVolts(),
            site.ratedAmps(),
            Objects.requireNonNullElse(set.leastCurrentAmps(), LEAST_OF_RATING * site.ratedAmps()),
            reaches,
            new DistanceData.Load(loadOhms, set.loadAngleDegrees()),
            set.fast());
    return new DistanceFunction(site, set, data, timings, line.lineSideVts());
  }

  private Reach reach(int number, DistanceSettings.Zone zone) {
    String key = "zone" + number;
    InvalidSetting.unless(
        zone.reachFraction() == null || zone.impedanceOhms() == null,
        "give reach or impedance, not both.",
        key);
    double ofLine =
        zone.impedanceOhms() != null
            ? zone.impedanceOhms() / lineOhms
            : Objects.requireNonNullElse(zone.reachFraction(), usualReach(number));
    InvalidSetting.unless(ofLine > 0, "give it a reach, such as 200 %.", key);
    boolean reverse =
        zone.direction() == null
            ? number == REVERSE_ZONE
            : zone.direction() == DistanceSettings.Looks.REVERSE;
    InvalidSetting.unless(
        number > 1 || !reverse,
        "zone 1 looks forward. Use another zone for this.",
        key,
        "direction");
    InvalidSetting.unless(
        number > 1 || ofLine <= MOST_UNDELAYED_OF_LINE,
        "zone 1 would reach "
            + Unit.FRACTION.format(ofLine)
            + " of the line's "
            + Unit.OHMS.format(lineOhms)
            + ", and trip for faults beyond it. Set at most 90 %.",
        key);
    double ohms = ofLine * lineOhms;
    double usualOhms =
        Math.min(
            Math.max(ohms, USUAL_EARTH_OHMS),
            Math.min(RESISTANCE_OF_REACH * ohms, RESISTANCE_OF_LOAD * loadOhms));
    return new Reach(
        ofLine,
        reverse,
        zone.shape(),
        zone.earthShape(),
        Objects.requireNonNullElse(zone.resistanceOhms(), usualOhms / 2),
        Objects.requireNonNullElse(zone.earthResistanceOhms(), usualOhms));
  }

  private double usualReach(int number) {
    LineSite.Tee tee = line.tee();
    return USUAL_REACH[number - 1] * (number == 2 && tee != null ? tee.farthestOfLine() : 1);
  }

  private static DistanceFunction.Timing timing(int number, DistanceSettings.Zone zone) {
    double delay = Objects.requireNonNullElse(zone.delaySeconds(), USUAL_DELAY_SECONDS[number - 1]);
    boolean trips = Objects.requireNonNullElse(zone.trip(), !Double.isNaN(delay));
    InvalidSetting.unless(
        number == 1 || !trips || delay >= LEAST_DELAY_SECONDS,
        "it would trip for faults that other protection must clear first. Give it a delay of 100 ms or more, or trip: false.",
        "zone" + number);
    return new DistanceFunction.Timing(number, delay, trips, zone.swingBlocking());
  }
}
