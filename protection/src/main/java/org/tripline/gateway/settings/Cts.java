package org.tripline.gateway.settings;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.Setting;

/** Three CTs, and where their currents arrive. */
public record Cts(
    @Setting(doc = "The stream that carries them.") String stream,
    @Setting(
            doc = "Its channels for phases A, B and C. A minus reverses one.",
            orElse = "[IA, IB, IC]")
        List<String> currents,
    @Setting(doc = "Whether they measure out of the line instead of into it.", orElse = "false")
        boolean reversed,
    @Setting(
            doc =
                "Their ratio, if it is not that of their end or feeder. It only scales secondary values.")
        @Nullable CtRatio ct) {
  public Cts {
    End.requireThreePhases(currents, List.of());
  }

  /** With the ratio of their end or feeder. */
  public Cts(String stream, List<String> currents, boolean reversed) {
    this(stream, currents, reversed, null);
  }

  /** The currents' names in the stream, without any minus. */
  public List<String> channels() {
    return Polarity.channels(currents);
  }

  /** What turns a phase's channel into the current into the zone: −1 or 1. */
  public int sign(int phase) {
    return (reversed ? -1 : 1) * Polarity.sign(currents.get(phase));
  }
}
