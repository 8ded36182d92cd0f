package org.tripline.gateway.link;

import static org.tripline.testset.inject.Wan.Way;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.tripline.comtrade.Recording;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.ethernet.routable.Keys;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.StreamSpec;
import org.tripline.sv.SvEncoder;
import org.tripline.testing.Needs;
import org.tripline.testset.inject.Wan;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** Gateways with a process bus each, on one simulated network and in simulated time. */
final class Substations {
  static final long MILLI = 1_000_000;
  static final long SAMPLE_NANOS = 250_000;
  static final Keys KEYS = Keys.generate(Instant.EPOCH);
  static final long EPOCH_NANOS = 1_800_000_000_000_000_000L;

  /** A trip as a gateway told it. */
  record Trip(double millis, String poles, String cause) {}

  final Wan wan = new Wan();
  final List<Station> stations = new ArrayList<>();
  private LongFunction<double[]> rows;
  private long sample;

  /** One substation. Its merging unit sends six columns of each row. */
  final class Station {
    final InProcessBus bus = new InProcessBus();
    final Link devices = bus.attach();
    final Map<String, Wan.Port> ports = new LinkedHashMap<>();
    final List<Trip> trips = new ArrayList<>();
    final List<Event> events = new ArrayList<>();
    final List<Alarms.Alarm> raised = new ArrayList<>();
    final List<GoosePublisher> statuses = new ArrayList<>();
    final Map<SvEncoder, Integer> units = new LinkedHashMap<>();
    private final Link attachment = bus.attach();
    Settings settings;
    Keys keys = KEYS;
    long clockErrorNanos;
    int smpSynch = 2;
    Alarms alarms;
    RoutedLink link;
    LinkWatch watch;
    Protection protection;

    Station(String text) {
      settings = parse(text);
    }

    /** Has a merging unit send a stream from that column on. */
    SvEncoder measure(String stream, int column) {
      StreamSpec spec = settings.streamSpec(stream);
      SvEncoder unit =
          new SvEncoder(
              spec,
              new Destination(
                  Objects.requireNonNullElse(spec.mac(), MacAddress.parse("01-0C-CD-04-00-01")),
                  Objects.requireNonNullElse(spec.appId(), 0x4000),
                  0,
                  4),
              1,
              false);
      units.put(unit, column);
      return unit;
    }

    /** Also after a crash: nothing is kept. */
    void start() {
      LongSupplier clock = () -> EPOCH_NANOS + clockErrorNanos + wan.nowNanos();
      link =
          new RoutedLink(
              attachment,
              settings,
              keysByLink(),
              (name, path) -> ports.computeIfAbsent(path, key -> wan.port()),
              clock);
      watch = new LinkWatch(link);
      alarms = new Alarms(raised::add);
      protection =
          new Protection(
              settings,
              link,
              clock,
              notice -> {
                events.add(notice.event());
                if (notice.event() instanceof Event.Trip trip) {
                  trips.add(
                      new Trip(
                          wan.nowNanos() / 1e6, Poles.letters(trip.poles()), trip.cause().code()));
                }
              });
    }

    void reload(String text) {
      settings = parse(text);
      link.follow(settings, keysByLink());
      protection.request(protection.prepare(settings.zones()));
    }

    private Map<String, Keys> keysByLink() {
      return settings.links().keySet().stream()
          .collect(Collectors.toMap(name -> name, name -> keys));
    }

    /** Publishes another device's status on this bus. */
    GoosePublisher publish(String gocbRef, int booleans, int states) {
      GoosePublisher publisher =
          new GoosePublisher(
              new ControlBlock(
                  gocbRef,
                  gocbRef,
                  gocbRef,
                  1,
                  new Destination(MacAddress.parse("01-0C-CD-01-01-FF"), 1, 0, 4),
                  booleans,
                  0,
                  50 * MILLI),
              devices);
      statuses.add(publisher);
      set(publisher, states);
      return publisher;
    }

    void set(GoosePublisher publisher, int states) {
      publisher.publish(states, true, EPOCH_NANOS, true, wan.nowNanos());
    }

    Zone zone() {
      return protection.zones().get(0);
    }

    long refused(Refusal why) {
      return watch.states().get(0).refused().get(why);
    }

    LinkWatch.PathState path(int number) {
      return watch.states().get(0).gateways().get(0).paths().get(number);
    }

    private void play(long nowNanos, double[] row) {
      bus.setTime(nowNanos);
      if (nowNanos % MILLI == 0) {
        statuses.forEach(status -> status.poll(nowNanos));
        link.poll(nowNanos);
        protection.poll(nowNanos);
      }
      units.forEach(
          (unit, column) -> {
            double[] values = new double[8];
            System.arraycopy(row, column, values, 0, 3);
            System.arraycopy(row, column + 3, values, 4, 3);
            unit.add((int) (sample % 4000), smpSynch, values, devices);
          });
      if (nowNanos % (10 * MILLI) == 0) {
        watch.look(alarms, nowNanos);
        alarms.look(protection.zones(), nowNanos);
      }
    }
  }

  static Settings parse(String text) {
    return Settings.parse(Path.of("test.yaml"), text);
  }

  static String example(String name) {
    try {
      return Files.readString(Needs.projectFile("examples/" + name + ".yaml"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The two examples, each changed alike, with no delay between them. */
  static Substations pair(UnaryOperator<String> edit) {
    return pair(edit, edit);
  }

  static Substations pair(UnaryOperator<String> atM, UnaryOperator<String> atN) {
    Substations pair = new Substations();
    pair.add(atM.apply(example("link-m"))).measure("M", 0);
    pair.add(atN.apply(example("link-n"))).measure("N", 6);
    pair.join();
    return pair;
  }

  Station add(String text) {
    Station station = new Station(text);
    station.start();
    stations.add(station);
    return station;
  }

  /** Leads each path from every gateway to every other. */
  void join() {
    for (Station from : stations) {
      for (Station to : stations) {
        if (from != to) {
          from.ports.keySet().forEach(path -> lead(from, to, path, Way.delayed(0)));
        }
      }
    }
  }

  Station m() {
    return stations.get(0);
  }

  Station n() {
    return stations.get(1);
  }

  void lead(Station from, Station to, String path, Way way) {
    from.ports.get(path).lead(to.ports.get(path), way);
  }

  /** In both directions. */
  void lead(String path, Way way) {
    lead(m(), n(), path, way);
    lead(n(), m(), path, way);
  }

  /** Plays the ehv200 line, with these faults. */
  Substations with(Fault... faults) {
    return with(LineSystem.Preset.EHV200.system(), faults);
  }

  Substations with(LineSystem system, Fault... faults) {
    Scenario scenario = new Scenario(system);
    scenario.faults.addAll(List.of(faults));
    LineSimulator simulator = new LineSimulator(scenario);
    return with(row -> simulator.next());
  }

  /** Of these channels of a record, in this order. */
  Substations with(Recording record, List<String> channels) {
    List<double[]> columns =
        channels.stream()
            .map(
                name ->
                    record.find(name).stream()
                        .map(Recording.Analog::values)
                        .findAny()
                        .orElseGet(() -> new double[record.seconds().length]))
            .toList();
    return with(row -> columns.stream().mapToDouble(column -> column[(int) row]).toArray());
  }

  static String linked(String text, String link) {
    return text
        + "\nlinks: {Far: {with: ["
        + link
        + "], paths: {A: {listen: 127.0.0.1:1, send_to: 127.0.0.1:2}}}}\n";
  }

  Substations with(LongFunction<double[]> byNumber) {
    rows = byNumber;
    return this;
  }

  Substations runTo(double millis) {
    for (; sample * SAMPLE_NANOS < millis * MILLI; sample++) {
      wan.runTo(sample * SAMPLE_NANOS);
      double[] row = rows.apply(sample);
      stations.forEach(station -> station.play(sample * SAMPLE_NANOS, row));
      wan.runTo(sample * SAMPLE_NANOS);
    }
    return this;
  }

  static Fault fault(String type, double place, double fromMillis) {
    return new Fault(type, place, 2, fromMillis / 1e3, Double.POSITIVE_INFINITY);
  }
}
