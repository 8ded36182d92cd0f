package org.tripline.gateway.replay;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Gauge;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.Stage;

/** Follows one function through a replay, by its declaration alone. */
final class FunctionWatch {
  /** A diagnosis may put figures into its text, so the texts have no natural limit. */
  private static final int MOST_REASONS = 32;

  /** With good data, every function has armed well within this. */
  private static final double USUAL_ARMING_SECONDS = 0.15;

  final List<Episodes> episodes;

  private final Zone zone;
  private final Declaration declaration;
  private final Stage stage;
  private final int[] bits;
  private final List<Approach> approaches;
  private final Map<String, Long> samplesByReason = new LinkedHashMap<>();
  private boolean everArmed;
  private long unarmedSamples;
  private double firstUnarmedSeconds;

  FunctionWatch(Zone zone, Zone.Running function, DoubleSupplier lastTripSeconds) {
    this.zone = zone;
    declaration = function.declaration();
    stage = function.stage();
    List<Output> told = declaration.outputs().stream().filter(Episodes::tellsOf).toList();
    bits =
        told.stream().mapToInt(out -> zone.signalMap().bit(out.terminal(), out.label())).toArray();
    boolean trips = !declaration.causes().isEmpty();
    episodes =
        told.stream()
            .map(out -> new Episodes(place(out.terminal()), out, trips, lastTripSeconds))
            .toList();
    approaches =
        declaration.gauges().stream()
            .map(gauge -> new Approach(place(gauge.terminal()), gauge))
            .toList();
  }

  /** Call it after each of the function's samples. */
  void take(double seconds) {
    Condition condition = stage.condition();
    for (int i = 0; i < bits.length; i++) {
      episodes.get(i).take(zone.isOn(bits[i]), condition.armed(), seconds);
    }
    if (!condition.armed()) {
      firstUnarmedSeconds = unarmedSamples++ == 0 ? seconds : firstUnarmedSeconds;
      if (samplesByReason.size() < MOST_REASONS || samplesByReason.containsKey(condition.text())) {
        samplesByReason.merge(condition.text(), 1L, Long::sum);
      }
      return;
    }
    if (!everArmed && unarmedSeconds() < USUAL_ARMING_SECONDS) {
      unarmedSamples = 0;
      samplesByReason.clear();
    }
    everArmed = true;
    for (int i = 0; i < approaches.size(); i++) {
      approaches.get(i).take(stage.read(i), seconds);
    }
  }

  /** None, if it was never armed. */
  List<Approach> approaches() {
    return everArmed ? approaches : List.of();
  }

  /** Why it was not armed, for all or part of the record. */
  Optional<Report> unarmed() {
    if (declaration.gauges().isEmpty() || (everArmed && unarmedSamples == 0)) {
      return Optional.empty();
    }
    String why =
        samplesByReason.isEmpty()
            ? "no sample of its streams came"
            : Collections.max(samplesByReason.entrySet(), Map.Entry.comparingByValue()).getKey();
    List<String> elements = declaration.gauges().stream().map(Gauge::element).distinct().toList();
    Place place = place(declaration.terminal());
    String name = place.of(String.join(", ", elements));
    String text =
        everArmed
            ? "not armed for %s in all, first at %s: %s: %s"
                .formatted(
                    Place.words(unarmedSeconds()), Place.words(firstUnarmedSeconds), name, why)
            : "never armed: " + name + ": " + why;
    Report report =
        place.report(
            "unarmed",
            text,
            "function",
            declaration.name(),
            "elements",
            elements,
            "never",
            !everArmed,
            "reason",
            why);
    if (everArmed) {
      report.fields().put("first_ms", Place.millis(firstUnarmedSeconds));
      report.fields().put("lasted_ms", Place.millis(unarmedSeconds()));
    }
    return Optional.of(report);
  }

  /** Such as "differential of MN". */
  String name() {
    return place(declaration.terminal()).of(declaration.name());
  }

  private double unarmedSeconds() {
    return unarmedSamples / zone.plan().sampling().perSecond();
  }

  private Place place(int terminal) {
    return new Place(zone.plan(), terminal);
  }
}
