package org.tripline.gateway.settings;

import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;

/** The journal of events. */
public record JournalSettings(
    @Setting(
            doc = "How much disk it may take; the oldest events go first.",
            unit = Unit.BYTES,
            orElse = "100 MB",
            min = 1e5,
            max = 1e11)
        long sizeBytes,
    @Setting(
            doc = "How many of the newest events wait for a client that is away.",
            orElse = "20000",
            min = 100,
            max = 200_000)
        int buffer) {}
