package org.tripline.gateway.settings;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.Setting;

/** One current by itself, such as that of a neutral CT or a core-balance CT. */
public record SingleCurrent(
    @Setting(doc = "Its channel. A minus reverses it.") String channel,
    @Setting(doc = "The stream that carries it; by default that of the three phase currents.")
        @Nullable String stream,
    @Setting(doc = "Its CT's ratio, such as 300/1. A stream of secondary values needs it.")
        @Nullable CtRatio ct) {
  /** The same, with the stream that it has beside that terminal. */
  SingleCurrent beside(Terminal terminal) {
    return new SingleCurrent(channel, Objects.requireNonNullElse(stream, terminal.stream()), ct);
  }

  /** For one that a {@link Scheme} lists. */
  public String streamName() {
    return Objects.requireNonNull(stream);
  }
}
