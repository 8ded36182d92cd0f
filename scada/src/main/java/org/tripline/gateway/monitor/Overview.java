package org.tripline.gateway.monitor;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.tripline.gateway.estimate.Estimator;
import org.tripline.gateway.station.Scada;

/**
 * All that the web page shows.
 *
 * @deprecated use {@code web.StationView}
 */
@Deprecated
public record Overview(
    Scada scada,
    String sha256,
    List<ZoneMonitor> zones,
    Supplier<Optional<Estimator.Estimate>> estimate,
    Supplier<String> metrics,
    BooleanSupplier loopsAlive) {}
