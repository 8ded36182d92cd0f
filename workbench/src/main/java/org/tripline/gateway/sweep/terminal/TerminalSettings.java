package org.tripline.gateway.sweep.terminal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tripline.gateway.settings.Settings;
import org.tripline.testset.transients.LineSystem;

/**
 * The settings for an event. Each end is a line of its own, so that it knows nothing of the other.
 */
final class TerminalSettings {
  private final Map<String, Settings> parsed = new ConcurrentHashMap<>();

  Settings of(Trial trial) {
    return parsed.computeIfAbsent(text(trial), text -> Settings.parse(Path.of("sweep.yaml"), text));
  }

  static String text(Trial trial) {
    return String.format(
            Locale.ROOT,
            """
            version: 1
            frequency: %.0f Hz
            streams:
              M: {appid: 0x4001, mac: 01-0C-CD-04-00-01, conf_rev: 1}
              N: {appid: 0x4002, mac: 01-0C-CD-04-00-02, conf_rev: 1}
            lines:
            """,
            trial.scenario.system.hertz())
        + line(trial, 0)
        + line(trial, 1);
  }

  private static String line(Trial trial, int end) {
    LineSystem system = trial.scenario.system;
    String text =
        String.format(
            Locale.ROOT,
            """
              %s%s:
                voltage: %.0f kV
                length: %.0f km
                positive: %s
                zero: %s
                single_pole: true
                ends:
                  %1$s:
                    ct: %.0f A
                    distance: {}
            """,
            Trial.ENDS.get(end),
            Trial.ENDS.get(1 - end),
            system.lineVolts() / 1e3,
            system.lengthKm(),
            constants(system.positive()),
            constants(system.zero()),
            trial.surroundings.ctAmps[end]);
    if (system.reactorOhms() > 0) {
      text +=
          "        reactor: {reactance: %s ohm, resistance: %s ohm}\n"
              .formatted(system.reactorOhms(), LineSystem.REACTOR_RESISTANCE_OHMS);
    }
    return trial.cycle == null ? text : text + trial.cycle.settings(end);
  }

  private static String constants(LineSystem.Sequence line) {
    return "{r: %s ohm/km, l: %s mH/km, c: %s nF/km}"
        .formatted(line.ohms(), line.millihenries(), line.nanofarads());
  }
}
