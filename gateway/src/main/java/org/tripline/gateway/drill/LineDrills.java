package org.tripline.gateway.drill;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.logic.reclose.RecloseCauses;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Element;

/** The drills on a 220 kV line of 50 km: differential, distance, teleprotection and reclose. */
final class LineDrills {
  private static final double VOLTS = 127_000;
  private static final double LINE_OHMS = 20.2;
  private static final double LINE_DEGREES = 83;

  /** The loop from a phase to earth, for Z0 = 3·Z1. */
  private static final double EARTH_LOOP_OHMS = LINE_OHMS * 5 / 3;

  /** The load of 200 A and the charging current, at each end. */
  private static final Injection NEAR = Injection.DEAD.voltages(VOLTS, 0).currents(200.2, 2.6);

  private static final Injection FAR =
      Injection.DEAD.voltages(126_600, -1.8).currents(200.2, 177.4);

  /** Leaves the fault to the ends' own functions. */
  private static final String NO_DIFFERENTIAL = "elements: [87LP], pickup: 100 kA,";

  private static final String LINE =
      """
      @L: {voltage: 220 kV, length: 50 km, single_pole: true, %s
          positive: {r: 0.05 ohm/km, x: 0.4 ohm/km, c: 9 nF/km},
          zero: {r: 0.15 ohm/km, x: 1.2 ohm/km, c: 6 nF/km},
          ends: {@1: {%s ct: 1000 A}, @2: {%s ct: 1000 A}}}""";

  private final double amps;

  private LineDrills(double strength) {
    amps = 1800 * strength;
  }

  static List<Drill> all(double strength) {
    LineDrills line = new LineDrills(strength);
    return Stream.of(line.differential(), line.distance(), line.aided(), line.reclose())
        .flatMap(List::stream)
        .toList();
  }

  private List<Drill> differential() {
    List<Drill> drills = new ArrayList<>();
    for (Element element : EnumSet.range(Element.TIME_DOMAIN, Element.PHASE_COMPARISON)) {
      String keys = "elements: [" + element.code() + "],";
      drills.add(inside(0.4, line("Line" + element.code(), element.cause(), 0.2, keys, "", "")));
    }
    drills.add(inside(0.4, line("Stuck", Element.BREAKER_FAILURE.cause(), 0.3, "", "", "")));
    String transfer = "transfer_trip: {gocb_ref: '" + Drill.STATUS + "'},";
    drills.add(line("Transfer", Element.TRANSFER.cause(), 0.1, transfer, "", ""));
    return drills;
  }

  private List<Drill> distance() {
    List<Drill> drills = new ArrayList<>();
    drills.add(inside(0.4, distance("Zone1", new Cause(21, "21-1"), 0.15, "")));
    drills.add(
        inside(0.4, distance("Zone1T", new Cause(28, "21-1T"), 0.2, "zone1: {delay: 60 ms}")));
    for (int zone = 2; zone <= 5; zone++) {
      String keys =
          "zone" + zone + ": {reach: 200 %, delay: 100 ms, direction: forward, trip: true}";
      drills.add(
          distance("Zone" + zone, new Cause(20 + zone, "21-" + zone), 0.25, keys)
              .then(0, fault(NEAR, 1.4), fault(FAR, 0.4).current(0, amps, 180 - LINE_DEGREES)));
    }
    Injection ontoFault =
        Injection.DEAD.currents(amps, -LINE_DEGREES).voltages(amps * LINE_OHMS, 0);
    drills.add(
        distance("OntoFault", new Cause(26, "SOTF"), 0.8, "")
            .then(0, Injection.DEAD, Injection.DEAD)
            .then(0.65, ontoFault, Injection.DEAD));
    drills.add(
        distance("Slip", new Cause(27, "78"), 1.1, "out_of_step: {}")
            .thenSums(0, List.of(swing(0.4, 0), swing(0.6, 180))));
    return drills;
  }

  /** Two sources slip a pole, with five times the line's impedance between them. */
  private List<Injection> swing(double place, double turnedDegrees) {
    double sourceAmps = VOLTS / (5 * LINE_OHMS);
    double degrees = turnedDegrees - LINE_DEGREES;
    return List.of(
        Injection.DEAD.voltages((1 - place) * VOLTS, 0).currents(sourceAmps, degrees),
        Injection.DEAD
            .voltages(place * VOLTS, -9)
            .currents(sourceAmps, degrees + 171)
            .slipping(-0.5, -amps / 1500));
  }

  private List<Drill> aided() {
    String end = "distance: {}, teleprotection: {scheme: permissive_overreach, weak_infeed: trip},";
    return List.of(
        inside(0.95, line("Aided", new Cause(34, "85"), 0.2, NO_DIFFERENTIAL, end, end)),
        line("WeakInfeed", new Cause(35, "85WI"), 0.2, NO_DIFFERENTIAL, end, end)
            .then(0, fault(NEAR, 0.95), FAR.currents(0, 0).voltage(0, 0.05 * VOLTS, 0)));
  }

  private List<Drill> reclose() {
    String end =
        "reclose: {role: %s, single_pole_dead_time: 300 ms, arc_check: false, pole_discrepancy: 900 ms},";
    String leader = end.replace("%s", "leader");
    String follower = end.replace("%s", "follower");
    return List.of(
        poleOpens(line("Reclose", null, 1, "", leader, follower))
            .then(0.45, NEAR.current(0, 18, 90), FAR.current(0, 0, 0))
            .then(0.85, NEAR, FAR),
        poleOpens(line("Discrepancy", RecloseCauses.POLE_DISCREPANCY, 1.1, "", leader, follower)));
  }

  private Drill poleOpens(Drill drill) {
    return inside(0.4, drill)
        .then(
            0.06,
            NEAR.current(0, 0, 0).voltage(0, 0.1 * VOLTS, 180),
            FAR.current(0, 0, 0).voltage(0, 0.1 * VOLTS, 180));
  }

  /** An earth fault at that share of the line's length, fed from both ends. */
  private Drill inside(double place, Drill drill) {
    return drill.then(0, fault(NEAR, place), fault(FAR, 1 - place));
  }

  private Injection fault(Injection healthy, double lineLengths) {
    return healthy
        .current(0, amps, -LINE_DEGREES)
        .voltage(0, amps * EARTH_LOOP_OHMS * lineLengths, 0);
  }

  private static Drill distance(String name, Cause cause, double seconds, String keys) {
    return line(name, cause, seconds, NO_DIFFERENTIAL, "distance: {" + keys + "},", "");
  }

  @SuppressWarnings("InlineFormatString")
  private static Drill line(
      String name, @Nullable Cause cause, double seconds, String keys, String near, String far) {
    return new Drill(
        name, cause, seconds, Map.of("lines", LINE.formatted(keys, near, far)), NEAR, FAR);
  }
}
