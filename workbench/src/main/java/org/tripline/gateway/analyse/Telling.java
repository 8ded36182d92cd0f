package org.tripline.gateway.analyse;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.DisturbanceReport;
import org.tripline.gateway.engine.Report;
import org.tripline.logic.fault.Direction;
import org.tripline.logic.fault.Disturbance;
import org.tripline.logic.fault.PoleChange;
import org.tripline.logic.fault.Snapshot;
import org.tripline.logic.fault.Waves;
import org.tripline.logic.trip.Poles;

/** Puts a record's findings into words and fields. A text's first line is its headline. */
final class Telling {
  private static final int MOST_EDGES_IN_WORDS = 25;

  /** A fault this soon after a pole has closed is the one that it closed onto. */
  private static final double ONTO_FAULT_SECONDS = 0.1;

  /** A change of a digital channel. */
  record Edge(double seconds, String channel, boolean on) {}

  private Telling() {}

  static Report of(Incident incident, List<Incident> later) {
    Sighting lead = incident.lead();
    Report report = DisturbanceReport.of(lead.place().name(), lead.what());
    if (lead.what() instanceof Disturbance.Fault fault) {
      report = withReclose(report, fault, later);
    }
    List<Sighting> others = incident.alike().skip(1).toList();
    if (others.isEmpty()) {
      return report;
    }
    return report.with(
        "\nalso seen at "
            + others.stream().map(Telling::briefly).distinct().collect(Collectors.joining(", ")),
        "also_seen",
        others.stream()
            .map(other -> DisturbanceReport.of(other.place().name(), other.what()).fields())
            .toList());
  }

  private static String briefly(Sighting sighting) {
    String name = sighting.place().name();
    if (sighting.what() instanceof Disturbance.Fault fault && fault.during().amps().known()) {
      return name
          + " ("
          + DisturbanceReport.amount(fault.during().amps().largest(), "A")
          + (fault.direction() == Direction.UNKNOWN ? "" : ", " + fault.direction().word())
          + ")";
    }
    return name;
  }

  private static Report withReclose(Report report, Disturbance.Fault fault, List<Incident> later) {
    PoleChange close =
        fault.poles().stream().filter(pole -> !pole.opens()).findFirst().orElse(null);
    if (close == null) {
      return report;
    }
    double opened =
        fault.poles().stream()
            .filter(pole -> pole.phase() == close.phase())
            .findFirst()
            .orElseThrow()
            .seconds();
    boolean ontoFault =
        later.stream()
            .anyMatch(
                next ->
                    next.lead().what() instanceof Disturbance.Fault
                        && Math.abs(next.seconds() - close.seconds()) < ONTO_FAULT_SECONDS);
    String poles =
        Poles.letters(
            fault.poles().stream()
                .filter(pole -> !pole.opens())
                .mapToInt(pole -> Poles.of(pole.phase()))
                .sum());
    double atMillis = DisturbanceReport.millis(close.seconds());
    double deadMillis = DisturbanceReport.millis(close.seconds() - opened);
    return report.with(
        "\nreclose of "
            + poles
            + " at "
            + atMillis
            + " ms, after a dead time of "
            + deadMillis
            + " ms, "
            + (ontoFault ? "onto the fault" : "with no fault"),
        "reclose",
        Report.named(
            "phases", poles, "at_ms", atMillis, "dead_ms", deadMillis, "onto_fault", ontoFault));
  }

  static Report steady(Place place) {
    Waves waves = place.waves();
    Snapshot state = new Snapshot(waves.phasors(Waves.AMPS, 1), waves.phasors(Waves.VOLTS, 1));
    return DisturbanceReport.withState(
        Report.of("no disturbance", "type", "none", "terminal", place.name()),
        place.name(),
        "\nat the start",
        "",
        state);
  }

  static Report located(
      Report report, double fraction, double lengthKm, String from, @Nullable String farEnd) {
    return report.with(
        String.format(
            Locale.ROOT,
            "\nlocated at %.1f km, or %.1f %% of the line, from %s, %s",
            fraction * lengthKm,
            100 * fraction,
            from,
            farEnd != null
                ? "with " + farEnd + " as the far end"
                : fraction > 1.05
                    ? "from this end alone, and so beyond the line"
                    : "from this end alone"),
        "location",
        Report.rounded(fraction, 4),
        "km",
        Report.rounded(fraction * lengthKm, 2),
        "located_from",
        from,
        "ends_used",
        farEnd == null ? 1 : 2);
  }

  static Report notLocated(Report report, Disturbance.Fault fault) {
    String reason =
        !fault.during().volts().known() || !fault.during().amps().known()
            ? "that needs both currents and voltages"
            : !fault.loopIsMeasured()
                ? "a fault to earth needs all three currents, and voltages to earth"
                : switch (fault.direction()) {
                  case FORWARD ->
                      "it is over twice the line's length away. Check the line data, and that the values are primary";
                  case REVERSE ->
                      "it does not lie in front. Check that the currents flow into the line";
                  case UNKNOWN -> "its direction is not clear";
                };
    return report.with("\nnot located: " + reason, "not_located", reason);
  }

  static Report withEdges(Report report, List<Edge> edges, int most) {
    StringBuilder text = new StringBuilder();
    edges.stream()
        .limit(MOST_EDGES_IN_WORDS)
        .forEach(
            edge ->
                text.append(
                    "\nat "
                        + DisturbanceReport.millis(edge.seconds())
                        + " ms '"
                        + edge.channel()
                        + (edge.on() ? "' went on" : "' went off")));
    if (edges.size() > MOST_EDGES_IN_WORDS) {
      text.append("\nmore digital channels changed: 'tripline record' lists them");
    }
    return report.with(
        text.toString(),
        "digital",
        edges.stream()
            .limit(most)
            .map(
                edge ->
                    Report.named(
                        "channel",
                        edge.channel(),
                        "t_ms",
                        DisturbanceReport.millis(edge.seconds()),
                        "on",
                        edge.on()))
            .toList());
  }
}
