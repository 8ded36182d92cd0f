package org.tripline.gateway.web;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.journal.Marks;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.Controls;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Scada;
import org.tripline.gateway.station.Station;

/** The station of the ehv200 line and its server, with no protection behind them. */
final class IdleSite extends LocalSite {
  final Station station;
  private final WebServer server;

  /** The keys are added to those of 'web'. */
  IdleSite(Path folder, String keys) throws IOException {
    Settings settings = settings(folder, "port: " + port + ", " + keys);
    station = new Station(new Model(settings), new Journal(50_000, 1));
    Marks marks = new Marks();
    Controls controls =
        new Controls(station, marks, settings.operation(), operation -> {}, name -> {});
    Scada scada =
        new Scada(
            settings, station, controls, marks, new Alarms(alarm -> {}), folder.resolve("records"));
    server =
        new WebServer(
            new StationView(
                scada,
                "",
                List.of(),
                List.of(),
                Optional::empty,
                () -> "tripline_sv_frames_total 0\n",
                () -> true,
                List::of),
            settings.web());
  }

  static Settings settings(Path folder, String keys) {
    String text = Examples.withoutServers(Examples.text("ehv200.yaml"));
    return Settings.parse(folder.resolve("site.yaml"), text + "web: {" + keys + "}\n");
  }

  @Override
  public void close() {
    server.close();
  }
}
