package org.tripline.gateway.cli;

import java.util.List;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.Terminal;
import org.tripline.gateway.settings.ZonePlan;

/** Words for the commands that work on the process bus, where other gateways' ends never are. */
final class FarEndNotes {
  private FarEndNotes() {}

  /** A clause for each far end of the zone. */
  static List<String> of(Settings settings, ZonePlan plan) {
    return plan.terminals().stream()
        .filter(Terminal::isFar)
        .map(
            end ->
                "end "
                    + end.name()
                    + " of "
                    + plan.title()
                    + " comes from gateway "
                    + settings.gatewayOf(end.name()).orElseThrow()
                    + " over a link")
        .toList();
  }
}
