package org.tripline.gateway.settings;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;

/**
 * One set of instrument transformers: it is measured, and with overcurrent it trips the breaker of
 * its name.
 */
public record Bay(
    @Setting(doc = "The stream that measures it; by default the one of the same name.")
        @Nullable String stream,
    @Setting(
            doc = "The CTs' primary rating. A pole is taken to be open below 5 % of it.",
            unit = Unit.AMPS,
            orElse = "1000 A",
            min = 10,
            max = 50_000)
        double ctAmps,
    @Setting(
            doc = "The rated phase-to-phase voltage. Dips and swells are reported only with it.",
            unit = Unit.VOLTS,
            min = 100,
            max = 1.5e6)
        @Nullable Double voltageVolts,
    @Setting(doc = "Its channels for the currents of phases A, B and C.", orElse = "[IA, IB, IC]")
        List<String> currents,
    @Setting(doc = "Its channels for the voltages; [] if there are none.", orElse = "[VA, VB, VC]")
        List<String> voltages,
    @Setting(
            doc = "Whether the CTs measure towards the bus instead of away from it.",
            orElse = "false")
        boolean reversed,
    @Setting(doc = "The GOOSE status that is on while the breaker is closed.")
        @Nullable Status position,
    @Setting(doc = "Its overcurrent. Without a pickup, the bay only measures.", orElse = "{}")
        OvercurrentSettings overcurrent,
    @Setting(doc = "The trip message.", orElse = "{}") GooseSettings goose) {

  public Bay {
    End.requireThreePhases(currents, voltages);
  }

  Cts cts(String bayName) {
    return new Cts(stream == null ? bayName : stream, currents, reversed);
  }
}
