package org.tripline.gateway.live;

import java.nio.file.Path;
import org.tripline.gateway.settings.Settings;
import org.tripline.testset.transients.LineSystem;

/** A line of the gateway's own to warm up on, so that running depends on no example. */
final class Rehearsal {
  static final LineSystem SYSTEM = LineSystem.Preset.EHV200.system();

  /** At the simulator's light load, each trip resets by itself within 200 ms. */
  private static final String TEXT =
      """
      frequency: %s Hz
      streams: {M: {appid: 0x4001}, N: {appid: 0x4002}}
      lines:
        MN:
          voltage: %s V
          length: %s km
          positive: %s
          zero: %s
          single_pole: true
          trip_pulse: 20 ms
          reclaim: 100 ms
          ends: {M: {ct: 4000 A}, N: {ct: 4000 A}}
      """;

  private Rehearsal() {}

  @SuppressWarnings("InlineFormatString")
  static Settings line() {
    return Settings.parse(
        Path.of("rehearsal"),
        TEXT.formatted(
            SYSTEM.hertz(),
            SYSTEM.lineVolts(),
            SYSTEM.lengthKm(),
            constants(SYSTEM.positive()),
            constants(SYSTEM.zero())));
  }

  private static String constants(LineSystem.Sequence of) {
    return "{r: %s ohm/km, l: %s mH/km, c: %s nF/km}"
        .formatted(of.ohms(), of.millihenries(), of.nanofarads());
  }
}
