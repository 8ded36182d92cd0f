package org.tripline.gateway.station;

import java.nio.file.Path;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.journal.Marks;
import org.tripline.gateway.settings.Settings;

/**
 * All that a SCADA server needs of the gateway. A server that stays through a reload keeps all of
 * it but the settings, and the station then has a new model of the same points.
 *
 * @param records the folder of disturbance records, which may not exist
 */
public record Scada(
    Settings settings,
    Station station,
    Controls controls,
    Marks marks,
    Alarms alarms,
    Path records) {}
