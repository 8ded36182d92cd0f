package org.tripline.gateway.web;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.estimate.Estimator;
import org.tripline.gateway.link.LinkWatch;
import org.tripline.gateway.monitor.ZoneMonitor;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.gateway.station.Scada;

/**
 * All that the web page shows. Any thread may read it, until the settings are reloaded.
 *
 * @param running every zone, with the one that watches the streams that no other has
 * @param estimate empty without a grid, or while the estimate is invalid
 * @param metrics in the text format of Prometheus
 * @param loopsAlive whether every protection loop has run in the last second
 */
public record StationView(
    Scada scada,
    String sha256,
    List<ZoneMonitor> zones,
    List<Zone> running,
    Supplier<Optional<Estimator.Estimate>> estimate,
    Supplier<String> metrics,
    BooleanSupplier loopsAlive,
    Supplier<List<LinkWatch.LinkState>> links) {
  /** The source of the alarm that stands while no interface to the process bus can be used. */
  public static final String BUS_ALARM = "process bus";

  List<ZonePlan> plans() {
    return zones.stream().map(zone -> zone.zone().plan()).toList();
  }
}
