package org.tripline.gateway.monitor;

import java.util.Map;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.station.Point;

/** An event on its way to the journal, with the numbers that it gives its points. */
record Finding(Stamp time, Mode mode, Report report, Map<Point, ? extends Number> numbers) {}
