package org.tripline.gateway.settings;

import java.util.List;
import org.tripline.gateway.yaml.Setting;

/** Three CTs, and where their currents arrive. */
public record Cts(
    @Setting(doc = "The stream that carries them.") String stream,
    @Setting(doc = "Its channels for phases A, B and C.", orElse = "[IA, IB, IC]")
        List<String> currents,
    @Setting(doc = "Whether they measure out of the line instead of into it.", orElse = "false")
        boolean reversed) {
  public Cts {
    End.requireThreePhases(currents, List.of());
  }
}
