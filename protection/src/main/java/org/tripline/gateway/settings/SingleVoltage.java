package org.tripline.gateway.settings;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.Setting;
import org.tripline.logic.reclose.SynchronismCheck;

/** One voltage from the other side of a breaker. */
public record SingleVoltage(
    @Setting(doc = "Its channel. A minus reverses it.") String channel,
    @Setting(doc = "The stream that carries it; by default that of the three voltages.")
        @Nullable String stream,
    @Setting(
            doc = "The phase that it measures to earth, or the two that it lies between.",
            orElse = "a")
        Phase phase,
    @Setting(
            doc =
                "Whether that stream and the three voltages' are known to follow one clock while they report only a local one (smpSynch 1).",
            orElse = "false")
        boolean sharedLocalClock,
    @Setting(doc = "Its VT's ratio, such as 500 kV/100 V. A stream of secondary values needs it.")
        @Nullable VtRatio vt) {
  public enum Phase {
    A,
    B,
    C,
    AB,
    BC,
    CA
  }

  public String streamAt(Terminal terminal) {
    return stream == null ? terminal.voltageStream() : stream;
  }

  /** Without any minus. */
  public String channelName() {
    return Polarity.channels(List.of(channel)).get(0);
  }

  /** As the synchronism check takes it, given whether it is the line's. */
  public SynchronismCheck.Single single(boolean ofLine) {
    String letters = phase.name();
    return new SynchronismCheck.Single(
        letters.charAt(0) - 'A',
        letters.length() == 1 ? SynchronismCheck.Single.EARTH : letters.charAt(1) - 'A',
        ofLine);
  }

  public int sign() {
    return Polarity.sign(channel);
  }
}
