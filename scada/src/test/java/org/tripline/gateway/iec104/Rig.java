package org.tripline.gateway.iec104;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.journal.Marks;
import org.tripline.gateway.settings.Iec104Settings;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.Controls;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Scada;
import org.tripline.gateway.station.Station;
import org.tripline.gateway.station.ZonePoints;
import org.tripline.testing.Await;
import org.tripline.testing.Ports;

/** A station of one line with its server, whose points and clock the test sets. */
final class Rig implements AutoCloseable {
  static final Instant NOON = Instant.parse("2026-07-01T12:00:00.123Z");

  final int port;
  final List<Alarms.Alarm> raised = new CopyOnWriteArrayList<>();
  final Alarms alarms = new Alarms(raised::add);
  final Scada scada;
  final Station station;
  final Iec104Settings settings;
  final AddressMap addresses;
  final ZonePoints zone;
  final Point trip;
  final Point counter;
  private final Iec104Server server;
  private final AtomicLong clockNanos = new AtomicLong();
  private int counted;

  /** The keys go into the iec104 section. */
  Rig(String keys) throws IOException {
    this(keys, new Journal(50_000, 1), new Marks());
  }

  Rig(String keys, Journal journal, Marks marks) throws IOException {
    this(keys, journal, marks, Path.of(""));
  }

  /** The keys may name files in the folder. */
  Rig(String keys, Journal journal, Marks marks, Path folder) throws IOException {
    this(keys, journal, marks, folder, List.of("127.0.0.1", "127.0.0.2", "127.0.0.3"));
  }

  /** One whose masters are all yet to get their end of initialisation, unless the marks say so. */
  static Rig justStarted(String keys, Journal journal, Marks marks) throws IOException {
    return new Rig(keys, journal, marks, Path.of(""), List.of());
  }

  private Rig(String keys, Journal journal, Marks marks, Path folder, List<String> initialised)
      throws IOException {
    new Positions(marks, journal, true, Set.of()).toldOfTheStart(initialised);
    port = Ports.free();
    Settings all = Settings.parse(folder.resolve("rig.yaml"), text("port: " + port + ", " + keys));
    settings = all.iec104();
    station = new Station(new Model(all), journal);
    Controls controls = new Controls(station, marks, all.operation(), operation -> {}, name -> {});
    scada = new Scada(all, station, controls, marks, alarms, Path.of("records"));
    addresses = new AddressMap(station.model(), settings);
    zone = station.model().zones().get("MN");
    trip = zone.terminals().get(0).breaker().trip();
    counter = zone.recordNumber();
    server = new Iec104Server(scada, settings, clockNanos::get);
  }

  static String text(String keys) {
    return """
        version: 1
        frequency: 50 Hz
        streams: {M: {appid: 0x4001}, N: {appid: 0x4002}}
        lines:
          MN:
            voltage: 500 kV
            length: 200 km
            positive: {r: 0.013 ohm/km, l: 0.93 mH/km, c: 12.7 nF/km}
            zero: {r: 0.39 ohm/km, l: 4.1 mH/km, c: 7.8 nF/km}
            ends: {M: {ct: 2000 A, position: {gocb_ref: Bay/LLN0$GO$Pos}}, N: {ct: 2000 A}}
        iec104: {%s}
        """
        .formatted(keys);
  }

  static Stamp stamp(Instant time, boolean synchronised) {
    return new Stamp(time.toEpochMilli() * 1_000_000, synchronised);
  }

  int address(Point point) {
    return addresses.of(point).get(0).address();
  }

  void set(Point point, double number) {
    set(point, number, stamp(NOON, true));
  }

  void set(Point point, double number, Stamp time) {
    station.report(time, Report.of("set", "type", "test"), Map.of(point, number));
  }

  /** Makes events whose values count up from 1. */
  void count(int events) {
    IntStream.range(0, events).forEach(i -> set(counter, ++counted));
  }

  /** The counts that a master has been sent, once it has caught up. */
  List<Integer> counts(Master master) {
    master.interrogate();
    return master.readings().stream()
        .filter(reading -> reading.isSpontaneous() && reading.address() == address(counter))
        .map(reading -> (int) reading.number())
        .toList();
  }

  static List<Integer> range(int first, int last) {
    return IntStream.rangeClosed(first, last).boxed().toList();
  }

  List<Entry> entries(String type) {
    return station.journal().after(0, 10_000).stream()
        .filter(entry -> entry.type().equals(type))
        .toList();
  }

  void pass(Duration time) {
    clockNanos.addAndGet(time.toNanos());
  }

  /** A master has its events before the server has their acknowledgement. */
  void awaitAcknowledged(String host) {
    Await.until(() -> scada.marks().get("IEC 104 " + host, 0) == station.journal().newest());
  }

  String awaitAlarm(String source) {
    Await.until(() -> alarms.stands(source));
    return alarms.standing().get(source);
  }

  @Override
  public void close() {
    server.close();
  }
}
