package org.tripline.gateway.iec104;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.tripline.gateway.settings.Iec104Settings;
import org.tripline.gateway.station.Point;

/**
 * The group in which each signal is interrogated. A counter is in a counter group, and any other in
 * an interrogation group. Masters are configured with the defaults, so those must never change.
 */
public final class Groups {
  /** The groups that signals are in unless the settings move them. */
  enum Usual {
    GATEWAY(1, "The gateway's own points, those of the group system"),
    POSITIONS(2, "Breaker positions"),
    STATUSES(3, "Trips, starts, alarms and every other single point"),
    CODES(4, "Codes, counts, and the values of the last fault or dip"),
    MEASURANDS(5, "Measurands"),
    ACTIVE_ENERGY(1, "Counters of active energy"),
    REACTIVE_ENERGY(2, "Counters of reactive energy");

    final int number;
    final String holds;

    Usual(int number, String holds) {
      this.number = number;
      this.holds = holds;
    }

    boolean isOfCounters() {
      return this == ACTIVE_ENERGY || this == REACTIVE_ENERGY;
    }
  }

  private final Iec104Settings settings;

  Groups(Iec104Settings settings, List<Signal> signals) {
    this.settings = settings;
    AddressMap.requireKnown(
        "interrogation_groups", settings.interrogationGroups().keySet(), names(signals, false));
    AddressMap.requireKnown(
        "counter_groups", settings.counterGroups().keySet(), names(signals, true));
  }

  /** From 1 to 16; for a counter, from 1 to 4. */
  public int of(Signal signal) {
    Map<String, Integer> given =
        signal.isCounter() ? settings.counterGroups() : settings.interrogationGroups();
    Point point = signal.point();
    // A trip's phases follow its general signal, unless they are named too.
    return Stream.of(
            signal.name(),
            Signal.nameOf(point == null ? signal.place() : point.place()),
            signal.place().group())
        .filter(given::containsKey)
        .findFirst()
        .map(given::get)
        .orElse(usual(signal).number);
  }

  private static Usual usual(Signal signal) {
    Point point = signal.point();
    if (point != null && signal.isCounter()) {
      return point.unit().toLowerCase(Locale.ROOT).contains("var")
          ? Usual.REACTIVE_ENERGY
          : Usual.ACTIVE_ENERGY;
    } else if (point == null || signal.place().group().equals("system")) {
      return Usual.GATEWAY;
    }
    return switch (signal.kind()) {
      case DOUBLE -> Usual.POSITIONS;
      case SINGLE -> Usual.STATUSES;
      default -> point.isMeasurand() ? Usual.MEASURANDS : Usual.CODES;
    };
  }

  private static Stream<String> names(List<Signal> signals, boolean ofCounters) {
    return signals.stream()
        .filter(signal -> signal.isCounter() == ofCounters)
        .flatMap(signal -> Stream.of(signal.place().group(), signal.name()));
  }
}
