package org.tripline.gateway.live;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Notice;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.estimate.Estimator;
import org.tripline.gateway.journal.Store;
import org.tripline.gateway.link.LinkWatch;
import org.tripline.gateway.monitor.GroupSelector;
import org.tripline.gateway.monitor.Guard;
import org.tripline.gateway.monitor.Monitor;
import org.tripline.gateway.monitor.Totals;
import org.tripline.gateway.recorder.Recorder;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.Controls;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Scada;
import org.tripline.gateway.station.Station;
import org.tripline.gateway.web.StationView;

/**
 * All that follows from one version of the settings, the protection apart. A reload replaces it. If
 * the model keeps its points, the station, the controls and the servers that stay are handed on.
 */
final class Setup implements AutoCloseable {
  final SettingsFile file;
  final Monitor monitor;
  final Controls controls;
  final StationView overview;
  final Services services;

  private final @Nullable Estimator estimator;
  private final GroupSelector selector;

  /** What outlasts a reload. */
  record Lasting(
      Store store,
      Path records,
      Recorder recorder,
      Alarms alarms,
      Map<String, String> journalledAlarms,
      Guard guard,
      Loops loops,
      Supplier<String> metrics,
      Supplier<List<LinkWatch.LinkState>> links) {}

  /** The report says how these settings came into force. */
  Setup(
      SettingsFile file,
      Operation operation,
      Lasting lasting,
      @Nullable Setup before,
      Report report) {
    this.file = file;
    Settings settings = file.settings();
    Loops loops = lasting.loops();
    boolean goesOn = before != null && before.sharesPointsWith(file);
    Station station;
    if (before != null && goesOn) {
      station = before.overview.scada().station();
      station.renew(file.model());
    } else {
      station = new Station(file.model(), lasting.store().journal());
      if (before != null) {
        station.succeed(before.overview.scada().station());
      }
    }
    monitor =
        new Monitor(
            station,
            loops.zones(),
            settings.recorder(),
            lasting.recorder(),
            lasting.journalledAlarms(),
            lasting.guard(),
            before == null ? new Totals(lasting.store().marks()) : before.monitor.totals());
    if (before != null && goesOn) {
      controls = before.controls;
      controls.renew(operation, monitor::record);
    } else {
      controls =
          new Controls(
              station, lasting.store().marks(), operation, loops::operate, monitor::record);
    }
    Scada scada =
        new Scada(
            settings,
            station,
            controls,
            lasting.store().marks(),
            lasting.alarms(),
            lasting.records());
    if (before != null) {
      // A client that hears of the reload must already read the new constants.
      before.services.renew(scada);
    }
    selector = new GroupSelector(settings, loops.zones(), controls, lasting.alarms());
    controls.switching().connect(loops.zones());
    Map<Point, Number> starting = monitor.succeed(before == null ? null : before.monitor);
    starting.putAll(controls.switching().atStart());
    controls.announce(withGroup(report, file.model(), operation), starting);
    Estimator own =
        file.network() == null
            ? null
            : new Estimator(
                file.network(), station, lasting.alarms(), loops.zones(), monitor.zones());
    estimator = own;
    overview =
        new StationView(
            scada,
            file.sha256(),
            monitor.zones(),
            loops.zones(),
            () -> own == null ? Optional.empty() : own.estimate(),
            lasting.metrics(),
            loops::areAlive,
            lasting.links());
    services = new Services(overview, before == null ? null : before.services);
  }

  void look(List<Notice> notices, List<Monitor.Raised> alarms) {
    monitor.look(notices, alarms);
    controls.switching().look();
    selector.look();
    if (estimator != null) {
      estimator.look(notices, monitor.located());
    }
    services.look();
  }

  private static Report withGroup(Report report, Model model, Operation operation) {
    return model
        .groups()
        .map(
            groups -> {
              int index = operation.groupAmong(groups.names());
              return report.with(
                  ". Setting group " + groups.title(index) + " is active",
                  "setting_group",
                  index + 1);
            })
        .orElse(report);
  }

  private boolean sharesPointsWith(SettingsFile next) {
    return next.model().points().equals(file.model().points());
  }

  /** Ends all but the servers that can go on under those settings and that model. */
  void closeFor(SettingsFile next) {
    controls.switching().close();
    if (sharesPointsWith(next)) {
      services.closeUnlessIn(next.settings());
    } else {
      services.close();
    }
    closeEstimator();
  }

  @Override
  public void close() {
    services.close();
    closeEstimator();
  }

  private void closeEstimator() {
    if (estimator != null) {
      estimator.close();
    }
  }
}
