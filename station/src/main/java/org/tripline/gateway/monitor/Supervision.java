package org.tripline.gateway.monitor;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.PcClock;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.gateway.station.BusPoints;
import org.tripline.gateway.station.ClockPoints;
import org.tripline.gateway.station.InputPoints;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Station;
import org.tripline.gateway.station.ZonePoints;
import org.tripline.sv.StreamHealth;

/** Turns alarms, and the state of the inputs, into the points that show them. */
final class Supervision {
  private static final int WELL = 1;
  private static final int WARNING = 2;

  @SuppressWarnings("EnumOrdinal") // a stream's alarm has that as its code
  private static final int SILENT = StreamHealth.SILENT.ordinal();

  private final Station station;
  private final Model model;
  private final List<Zone> zones;
  private final TripQuality tripQuality = new TripQuality();

  /** The alarms as far as they have been journalled, which may lag those that stand. */
  private final Map<String, String> standing;

  /** The code of each of those that has one. */
  private final Map<String, Integer> codes = new HashMap<>();

  Supervision(Station station, List<Zone> zones, Map<String, String> standing) {
    this.station = station;
    this.zones = zones;
    this.standing = standing;
    model = station.model();
  }

  void succeed(Supervision before) {
    codes.putAll(before.codes);
  }

  Finding of(Alarms.Alarm alarm, Stamp time) {
    String source = alarm.source();
    if (alarm.active()) {
      standing.put(source, alarm.text());
      codes.put(source, alarm.code());
    } else {
      codes.remove(source);
      standing.remove(source);
    }
    Map<Point, Number> numbers = new LinkedHashMap<>();
    addInput(source, numbers);
    zones.stream()
        .filter(zone -> zone.plan().title().equals(source))
        .forEach(zone -> addHealth(zone, true, numbers));
    addSystem(numbers);
    return new Finding(time, station.mode(), Report.of(alarm), numbers);
  }

  /** Journals what no alarm has told: that all is well at first, and what is simulated. */
  void reconcile() {
    Map<Point, Number> numbers = new LinkedHashMap<>();
    for (Zone zone : zones) {
      if (zone.settled()) {
        addHealth(zone, false, numbers);
        zone.simulatedInputs()
            .forEach(
                (source, simulated) -> {
                  addInput(source, numbers);
                  numbers.put(
                      Objects.requireNonNull(model.inputs().get(source)).simulated(),
                      simulated ? 1 : 0);
                });
      }
    }
    addSystem(numbers);
    numbers
        .entrySet()
        .removeIf(entry -> !station.isNews(entry.getKey(), entry.getValue().doubleValue()));
    if (!numbers.isEmpty()) {
      long simulated =
          model.inputs().values().stream()
              .map(InputPoints::simulated)
              .filter(point -> numbers.getOrDefault(point, point.value().number()).intValue() == 1)
              .count();
      station.report(
          Stamp.now(),
          Report.of(
              "supervision: "
                  + standing.size()
                  + " alarm(s) stand, "
                  + simulated
                  + " input(s) simulated",
              "type",
              "supervision",
              "alarms",
              standing.size(),
              "simulated",
              simulated),
          numbers);
    }
  }

  /** Asks the kernel about its clock, and journals any change. */
  void followClock() {
    PcClock.look();
    boolean disciplined = PcClock.isDisciplined();
    ClockPoints clock = model.system().clock;
    if (station.isNews(clock.disciplined(), disciplined ? 1 : 0)) {
      station.report(
          Stamp.now(),
          Report.of(
              "the PC's clock "
                  + (disciplined
                      ? "is synchronised"
                      : "runs free, so its time stamps are marked as not synchronised"),
              "type",
              "clock",
              "active",
              disciplined),
          clock.numbers(disciplined));
    }
  }

  /**
   * A LAN is alive while its port is there, it keeps up with the other, and some stream is heard.
   */
  private void addBus(Map<Point, Number> numbers) {
    if (zones.stream().anyMatch(Zone::settled)) {
      boolean heard =
          zones.stream()
              .flatMap(zone -> zone.plan().streams().entrySet().stream())
              .filter(stream -> !stream.getValue().isFromLink())
              .anyMatch(
                  stream -> codes.getOrDefault(ZonePlan.streamTitle(stream.getKey()), 0) != SILENT);
      BusPoints bus = model.system().bus;
      numbers.put(bus.lanA(), heard && !stands("LAN A") ? 1 : 0);
      if (bus.lanB() != null) {
        numbers.put(bus.lanB(), heard && !stands("LAN B") ? 1 : 0);
      }
    }
  }

  private boolean stands(String startOfSource) {
    return standing.keySet().stream().anyMatch(source -> source.startsWith(startOfSource));
  }

  private void addInput(String source, Map<Point, Number> numbers) {
    InputPoints input = model.inputs().get(source);
    String trouble = standing.get(source);
    if (input != null) {
      numbers.put(input.good(), trouble == null ? 1 : 0);
      if (input.reason() != null) {
        numbers.put(input.reason(), codes.getOrDefault(source, 0));
      }
    }
  }

  private void addHealth(Zone zone, boolean onAlarm, Map<Point, Number> numbers) {
    ZonePoints points = model.zones().get(zone.plan().name());

    if (points != null) {
      numbers.put(points.health(), codes.getOrDefault(zone.plan().title(), WELL));
      tripQuality.add(zone, points, onAlarm, numbers);
    }
  }

  private void addSystem(Map<Point, Number> numbers) {
    model.system().alarms.forEach((start, point) -> numbers.put(point, stands(start) ? 1 : 0));
    addBus(numbers);
    numbers.put(model.system().health, standing.isEmpty() ? WELL : WARNING);
  }
}
