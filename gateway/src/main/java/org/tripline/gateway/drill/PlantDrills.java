package org.tripline.gateway.drill;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.tripline.gateway.function.busbar.BusbarFunction;
import org.tripline.gateway.function.earth.EarthFaultFunction;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Element;

/** The drills of a feeder, a feeder that is earthed through a coil, a busbar and a transformer. */
final class PlantDrills {
  private static final Injection IN = BayDrills.LOAD;
  private static final Injection OUT = IN.currents(100, 160);
  private static final String BAYS = "@1: {%s voltage: 20 kV}, @2: {voltage: 20 kV}";
  private static final String OVERCURRENT = "overcurrent: {instantaneous: 2 kA},";

  private final double strength;
  private final Injection faultIn;
  private final Injection faultOut;

  private PlantDrills(double strength) {
    this.strength = strength;
    faultIn = IN.current(0, 3000 * strength, -70).voltage(0, BayDrills.VOLTS / 2, 0);
    faultOut = faultIn.currents(100, 160).current(0, 3000 * strength, 110);
  }

  static List<Drill> all(double strength) {
    PlantDrills plant = new PlantDrills(strength);
    return Stream.of(plant.feeder(), plant.busbar(), plant.transformer())
        .flatMap(List::stream)
        .toList();
  }

  private List<Drill> feeder() {
    String start = "@F: {ct: 600 A, voltage: 20 kV, bus: A, infeed: @1, ";
    Map<String, String> section =
        Map.of("feeders", start + "sections: {AB: {from: A, to: B, head: @2, tail: @3}}}");
    Map<String, String> coil =
        Map.of(
            "feeders",
            start
                + "earth_faults: {trip: true, delay: 100 ms}, sections: "
                + "{AB: {from: A, to: B, head: @2}, AC: {from: A, to: C, head: @3}}}");
    Injection unfed = IN.currents(0, 0);
    return List.of(
        new Drill("Feeder", Element.DIRECTIONAL.cause(), 0.2, section, IN, IN, OUT)
            .then(0, faultIn, faultIn, unfed),
        new Drill("FeederTail", Element.TRANSFER.cause(), 0.2, section, IN, IN, OUT)
            .then(0, faultIn, faultIn, unfed),
        new Drill("Coil", EarthFaultFunction.CAUSE, 0.5, coil, IN.currents(200, -20), IN, IN)
            .thenSums(
                0,
                List.of(
                    displaced(IN.currents(200, -20), 0, 0),
                    displaced(IN, 10 * strength, -20),
                    displaced(IN, 5 * strength, -90))));
  }

  /** With phase A at earth, and that residual current in each phase. */
  private static List<Injection> displaced(Injection load, double amps, double degrees) {
    Injection residual = Injection.DEAD;
    for (int phase = 0; phase < 3; phase++) {
      residual = residual.voltage(phase, BayDrills.VOLTS, 180).current(phase, amps, degrees);
    }
    return List.of(load, residual);
  }

  private List<Drill> busbar() {
    return List.of(
        busbar("Busbar", BusbarFunction.DIFFERENTIAL, 0.1, "").then(0, faultIn, faultIn),
        busbar("BusbarStuck", BusbarFunction.BREAKER_FAILURE, 0.35, OVERCURRENT)
            .then(0, faultIn, faultOut));
  }

  private static Drill busbar(String name, Cause cause, double seconds, String bayKeys) {
    String busbar = "@B: {pickup: 1 kA, bays: {@1: {}, @2: {}}}";
    return new Drill(
        name,
        cause,
        seconds,
        Map.of("bays", BAYS.replace("%s", bayKeys), "busbars", busbar),
        IN,
        OUT);
  }

  private List<Drill> transformer() {
    Injection heavy = faultIn.current(0, 9000 * strength, -70);
    String slow = "fast: false, turn_faults: false,";
    return List.of(
        transformer("TrafoFast", 50, "87TF", "", "", "").then(0, faultIn, faultIn),
        transformer("TrafoHigh", 47, "87U", slow + "high_set: 300 %,", "", "").then(0, heavy, OUT),
        transformer("TrafoBiased", 46, "87T", slow, "", "")
            .then(0, faultIn.current(0, 1000 * strength, -70), OUT),
        transformer("TrafoTurns", 48, "87Q", "fast: false, pickup: 100 %,", "", "")
            .then(0, IN.current(0, 300 * strength, -20), OUT),
        transformer("TrafoEarth", 49, "87N", slow, ", neutral: {channel: IN}", "")
            .then(0, IN.current(Injection.NEUTRAL, 1000 * strength, -70), OUT),
        transformer("TrafoStuck", 54, "50BF-T", "", "", OVERCURRENT).then(0, faultIn, faultOut));
  }

  /** Its ratio is one, so that what flows in flows out. */
  private static Drill transformer(
      String name, int cause, String code, String keys, String windingKeys, String bayKeys) {
    String transformer =
        "@T: {rating: 20 MVA, vector_group: YNyn0, "
            + keys
            + " windings: {@1: {voltage: 20 kV"
            + windingKeys
            + "}, @2: {voltage: 20 kV}}}";
    return new Drill(
        name,
        new Cause(cause, code),
        0.35,
        Map.of("bays", BAYS.replace("%s", bayKeys), "transformers", transformer),
        IN,
        OUT);
  }
}
