package org.tripline.gateway.live;

import java.nio.file.Path;
import org.tripline.ethernet.routable.Security;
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

  static Settings line() {
    return Settings.parse(Path.of("rehearsal"), text());
  }

  /** One end's gateway, named after it. The paths' addresses are never used. */
  static Settings end(String own, String far, Security security) {
    String link =
        """
        name: %s
        links:
          %s:
            security: %s
            paths:
              A: {listen: 127.0.0.1:1, send_to: 127.0.0.1:2}
              B: {listen: 127.0.0.1:3, send_to: 127.0.0.1:4}
        """
            .formatted(own, far, security);
    return Settings.parse(
        Path.of("rehearsal"),
        link
            + text()
                .replaceFirst("(, )?" + far + ": \\{appid: \\w+}(, )?", "")
                .replaceAll("([MN]): \\{ct", "$1: {gateway: $1, ct")
                .replace("    ends:", "    remote_wait: 20 ms\n    ends:"));
  }

  @SuppressWarnings("InlineFormatString")
  private static String text() {
    return TEXT.formatted(
        SYSTEM.hertz(),
        SYSTEM.lineVolts(),
        SYSTEM.lengthKm(),
        constants(SYSTEM.positive()),
        constants(SYSTEM.zero()));
  }

  private static String constants(LineSystem.Sequence of) {
    return "{r: %s ohm/km, l: %s mH/km, c: %s nF/km}"
        .formatted(of.ohms(), of.millihenries(), of.nanofarads());
  }
}
