package org.tripline.gateway.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.tripline.gateway.function.line.LikelyCause;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.trip.Poles;

/** An event in words for people, and as fields for programs. */
public record Report(String text, Map<String, Object> fields) {
  public static Report of(Event event) {
    if (event instanceof Event.Trip trip) {
      String phases = Poles.letters(trip.poles());
      Report report =
          of(
              "trip "
                  + trip.breaker()
                  + (phases.length() == 1 ? " pole " : " poles ")
                  + phases
                  + " by "
                  + trip.cause().code()
                  + (trip.byZone().isEmpty() ? "" : " of " + trip.byZone()),
              "type",
              "trip",
              "breaker",
              trip.breaker(),
              "phases",
              phases,
              "element",
              trip.cause().code());
      if (!trip.byZone().isEmpty()) {
        report.fields().put("by_zone", trip.byZone());
      }
      return report;
    }
    if (event instanceof Event.Rule rule) {
      String state = rule.truth().name().toLowerCase(Locale.ROOT);
      return of(
          "rule " + rule.name() + ": " + state,
          "type",
          "logic",
          "rule",
          rule.name(),
          "state",
          state);
    }
    if (event instanceof Event.Close close) {
      return RecloseReports.of(close);
    }
    if (event instanceof Event.CloseEnded ended) {
      return RecloseReports.of(ended);
    }
    if (event instanceof Event.Reclose reclose) {
      return RecloseReports.of(reclose);
    }
    if (event instanceof Event.Reset reset) {
      return of(
          "the trip of " + reset.breaker() + " has reset",
          "type",
          "reset",
          "breaker",
          reset.breaker());
    }
    if (event instanceof Event.BreakerFailure failure) {
      Report report =
          of(
              "breaker failure at "
                  + failure.breaker()
                  + ": current still flows"
                  + (failure.which().isEmpty() ? "" : " in its " + failure.which() + " breaker"),
              "type",
              "breaker_failure",
              "breaker",
              failure.breaker());
      if (!failure.which().isEmpty()) {
        report.fields().put("which", failure.which());
      }
      return report;
    }
    return of((Event.Fault) event);
  }

  public static Report of(Alarms.Alarm alarm) {
    return of(
        (alarm.active() ? "alarm: " : "") + alarm.source() + ": " + alarm.text(),
        "type",
        "alarm",
        "source",
        alarm.source(),
        "active",
        alarm.active(),
        "text",
        alarm.text());
  }

  /** The fields come as name, value, name, value. */
  public static Report of(String text, Object... fields) {
    return new Report(text, named(fields));
  }

  /** This one with more text, and more fields. */
  public Report with(String moreText, Object... moreFields) {
    Map<String, Object> all = new LinkedHashMap<>(fields);
    all.putAll(named(moreFields));
    return new Report(text + moreText, all);
  }

  /** The same fields without a text. */
  public static Map<String, Object> named(Object... fields) {
    Map<String, Object> named = new LinkedHashMap<>();
    for (int i = 0; i < fields.length; i += 2) {
      named.put((String) fields[i], fields[i + 1]);
    }
    return named;
  }

  public static double rounded(double value, int decimals) {
    double scale = Math.pow(10, decimals);
    return Math.round(value * scale) / scale;
  }

  private static Report of(Event.Fault fault) {
    FaultReport report = fault.report();
    Map<String, List<Long>> amps = new LinkedHashMap<>();
    for (String end : fault.ends()) {
      if (fault.ends().indexOf(end) == report.phasors().isolatedEnd()) {
        continue;
      }
      amps.put(
          end,
          IntStream.range(0, 3)
              .mapToObj(phase -> Math.round(report.amps(fault.ends().indexOf(end), phase)))
              .toList());
    }
    Map<String, List<Long>> volts = new LinkedHashMap<>();
    for (String end : fault.ends()) {
      int number = fault.ends().indexOf(end);
      if (report.phasors().hasVolts(number)) {
        volts.put(
            end,
            IntStream.range(0, 3)
                .mapToObj(phase -> Math.round(report.volts(number, phase)))
                .toList());
      }
    }
    Optional<LikelyCause> wiring = LikelyCause.of(report, fault.ends());
    Map<String, Double> operated = new LinkedHashMap<>();
    report
        .secondsSinceOperating()
        .forEach((element, seconds) -> operated.put(element.code(), rounded(seconds * 1e3, 2)));
    OptionalDouble location = report.location();
    OptionalInt leg = report.leg();
    String place =
        leg.isPresent()
            ? placeOnLeg(fault.ends().get(leg.getAsInt()), location.orElseThrow(), legKm(report))
            : location.isEmpty()
                ? ""
                : String.format(
                    Locale.ROOT,
                    " at %.1f %% from %s",
                    100 * location.getAsDouble(),
                    fault.ends().get(0));
    Report described =
        of(
            "fault "
                + report.type()
                + " on "
                + fault.line()
                + place
                + "; amperes "
                + listed(amps, "")
                + "; operated "
                + listed(operated, " ms ago")
                + wiring
                    .map(cause -> ". Suspect the wiring or settings. " + cause.text())
                    .orElse(""),
            "type",
            "fault",
            "fault",
            report.type().name(),
            "line",
            fault.line(),
            "amps",
            amps,
            "volts",
            volts,
            "operated_ms_ago",
            operated);
    location.ifPresent(fraction -> described.fields().put("location", rounded(fraction, 4)));
    leg.ifPresent(
        end ->
            described
                .fields()
                .putAll(legFields(fault.ends().get(end), location.orElseThrow(), legKm(report))));
    wiring.ifPresent(
        cause ->
            described.fields().put("wiring", named("cause", cause.key(), "text", cause.text())));
    return described;
  }

  private static double legKm(FaultReport report) {
    return report.settings().legs().get(report.leg().orElseThrow()).lengthKm();
  }

  static String placeOnLeg(String end, double fraction, double legKm) {
    return String.format(
        Locale.ROOT,
        ", leg %s, at %.1f km from %s (%.1f %% of the way to the tee)",
        end,
        fraction * legKm,
        end,
        100 * fraction);
  }

  static Map<String, Object> legFields(String end, double fraction, double legKm) {
    return named(
        "leg",
        end,
        "location",
        rounded(fraction, 4),
        "location_from",
        end,
        "distance_km",
        rounded(fraction * legKm, 2));
  }

  private static String listed(Map<String, ?> values, String unit) {
    return values.entrySet().stream()
        .map(named -> named.getKey() + " " + named.getValue() + unit)
        .collect(Collectors.joining(", "));
  }
}
