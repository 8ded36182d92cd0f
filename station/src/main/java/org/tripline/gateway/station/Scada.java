package org.tripline.gateway.station;

import java.nio.file.Path;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.journal.Marks;
import org.tripline.gateway.settings.Settings;

/**
 * All that a SCADA server needs of the gateway. It lasts until the settings are reloaded.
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
