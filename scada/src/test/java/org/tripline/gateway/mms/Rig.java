package org.tripline.gateway.mms;

import com.beanit.openiec61850.ClientSap;
import com.beanit.openiec61850.ServiceError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.journal.Store;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.Controls;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Scada;
import org.tripline.gateway.station.Station;
import org.tripline.testing.Await;
import org.tripline.testing.Needs;
import org.tripline.testing.Ports;

/** The station of an example with its MMS server, whose clock moves only when the test says. */
final class Rig implements AutoCloseable {
  static final String BUFFERED = "TriplineMN/LLN0.brcbEvents01";
  static final String UNBUFFERED = "TriplineMN/LLN0.urcbEvents01";
  static final String COUNT = "TriplineMN/RDRE1.FltNum.stVal";
  static final Stamp TIME = new Stamp(1_790_000_000_123_250_000L, true);

  final int port;
  final Store store;
  final Station station;
  final Scada scada;
  final List<Alarms.Alarm> alarms = new CopyOnWriteArrayList<>();
  final List<String> triggered = new CopyOnWriteArrayList<>();
  final MmsServer server;

  private final AtomicLong clockNanos = new AtomicLong();
  private final List<AutoCloseable> clients = new ArrayList<>();

  Rig(Path folder) throws IOException {
    this(folder, "ehv200", 20_000, "");
  }

  /** The keys are more of the mms section, each after a comma. */
  Rig(Path folder, String example, int buffer, String keys) throws IOException {
    port = Ports.free();
    String text = Files.readString(Needs.projectFile("examples/" + example + ".yaml"));
    Settings settings =
        Settings.parse(
            Needs.projectFile("examples/test.yaml"),
            text.replaceAll("(?m)^mms:.*\\R( .*\\R)*", "")
                + "\nmms: {port: "
                + port
                + keys
                + "}\n");
    Alarms raised = new Alarms(alarms::add);
    store = new Store(folder, 10_000_000, buffer, warning -> {});
    store.start(raised);
    station = new Station(new Model(settings), store.journal());
    Controls controls =
        new Controls(
            station, store.marks(), new Operation(Mode.ON, false), operation -> {}, triggered::add);
    scada =
        new Scada(settings, station, controls, store.marks(), raised, folder.resolve("records"));
    server = new MmsServer(scada, settings.mms(), clockNanos::get);
  }

  MmsClient client() throws IOException, ServiceError {
    return client(port, new ClientSap());
  }

  MmsClient client(int through, ClientSap options) throws IOException, ServiceError {
    return keep(new MmsClient(through, options, null));
  }

  <T extends AutoCloseable> T keep(T client) {
    clients.add(client);
    return client;
  }

  Point point(String id) {
    return station.model().point(id).orElseThrow();
  }

  void event(Stamp time, Map<String, Number> numbers) {
    Map<Point, Number> points = new LinkedHashMap<>();
    numbers.forEach((id, number) -> points.put(point(id), number));
    station.report(time, Report.of("an event", "type", "test"), points);
  }

  /** One event for each number, a millisecond apart, that sets {@link #COUNT}. */
  void count(int first, int last) {
    for (int number = first; number <= last; number++) {
      event(timeOf(number), Map.of("MN/RDRE1.FltNum", number));
    }
  }

  static Stamp timeOf(int number) {
    return new Stamp(TIME.epochNanos() + number * 1_000_000L, true);
  }

  void pass(Duration time) {
    clockNanos.addAndGet(time.toNanos());
  }

  String awaitAlarm(String source) {
    Await.until(() -> scada.alarms().stands(source));
    return scada.alarms().standing().get(source);
  }

  @Override
  public void close() throws Exception {
    for (AutoCloseable client : clients) {
      client.close();
    }
    server.close();
    store.close();
  }
}
