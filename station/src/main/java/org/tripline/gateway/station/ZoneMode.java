package org.tripline.gateway.station;

import java.util.List;
import org.tripline.gateway.settings.Operation;

/**
 * The points of a zone's own mode.
 *
 * @param names by which an {@link Operation} knows the zone
 */
public record ZoneMode(Point mode, Point behaviour, List<String> names) {}
