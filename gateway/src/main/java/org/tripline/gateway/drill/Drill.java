package org.tripline.gateway.drill;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Event;
import org.tripline.logic.trip.Cause;

/**
 * The settings of a small zone, and the injection that brings it to one outcome: a trip by one
 * cause, or a reclose. Delays are set short, so that a delayed stage takes no longer than another.
 */
public final class Drill {
  /** Long enough for every function to arm, and for the frequency to be valid. */
  public static final double HEALTHY_SECONDS = 0.5;

  /** The status that a drill may switch on with its fault, as its settings name it. */
  static final String STATUS = "@IO/LLN0$GO$status";

  /** A real current takes time to change, and a step would be taken for a spike. */
  private static final double RISE_SECONDS = 0.003;

  /** From that time after the fault's start, each stream has the sum of its injections. */
  private record Step(double seconds, List<List<Injection>> byStream) {}

  /** By top-level key, the entries in YAML's flow style. A name begins with {@code @}. */
  final Map<String, String> sections;

  private final String name;
  private final @Nullable Cause cause;
  private final double faultSeconds;
  private final List<Injection> healthy;
  private final List<Step> steps = new ArrayList<>();

  /**
   * @param name starts the names of its streams, zones and breakers
   * @param cause null for a reclose
   * @param faultSeconds how long it goes on after the fault's start
   * @param healthy for the streams @1, @2 and so on
   */
  Drill(
      String name,
      @Nullable Cause cause,
      double faultSeconds,
      Map<String, String> sections,
      Injection... healthy) {
    this.name = name;
    this.cause = cause;
    this.faultSeconds = faultSeconds;
    this.sections = sections;
    this.healthy = List.of(healthy);
  }

  /** Adds a step, with an injection for each stream. */
  Drill then(double seconds, Injection... byStream) {
    return thenSums(seconds, Stream.of(byStream).map(List::of).toList());
  }

  Drill thenSums(double seconds, List<List<Injection>> byStream) {
    steps.add(new Step(seconds, byStream));
    return this;
  }

  public String name() {
    return name;
  }

  /** Null if its outcome is a reclose. */
  public @Nullable Cause cause() {
    return cause;
  }

  /** The device number of its outcome. */
  public String code() {
    return cause == null ? "79" : cause.code();
  }

  public double seconds() {
    return HEALTHY_SECONDS + faultSeconds;
  }

  /** Whether a breaker, a zone or a stream is one of its own. */
  public boolean owns(String other) {
    return other.startsWith(name + "_");
  }

  public boolean isOutcome(Event event) {
    return cause == null
        ? event instanceof Event.Close close && owns(close.breaker())
        : event instanceof Event.Trip trip && owns(trip.breaker()) && trip.cause().equals(cause);
  }

  int streams() {
    return healthy.size();
  }

  boolean hasStatus() {
    return sections.values().stream().anyMatch(text -> text.contains(STATUS));
  }

  /** Puts its name into a piece of its settings. */
  String named(String text) {
    return text.replace("@", name + "_");
  }

  /** Each step fades in over the one before. */
  void sample(int stream, double seconds, Drills.Variant variant, double[] values) {
    double sinceFault = seconds - HEALTHY_SECONDS - variant.lateSeconds();
    double left = 1;
    for (int i = steps.size() - 1; i >= 0 && left > 0; i--) {
      double age = sinceFault - steps.get(i).seconds();
      if (age > 0) {
        double share = left * Math.min(1, age / RISE_SECONDS);
        for (Injection part : steps.get(i).byStream().get(stream)) {
          part.addTo(values, seconds, age, share, variant.phase());
        }
        left -= share;
      }
    }
    if (left > 0) {
      healthy.get(stream).addTo(values, seconds, 0, left, variant.phase());
    }
  }
}
