package org.tripline.gateway.campaign;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.tripline.ethernet.routable.Keys;
import org.tripline.ethernet.routable.Security;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.ZonePlan;

/** The settings of an example line, rewritten for a gateway at each end. Each is parsed once. */
final class LinkedEnds {
  /** Of the ends, and of their gateways. */
  static final List<String> NAMES = List.of("M", "N");

  static final List<String> PATHS = List.of("A", "B");

  /** How a line is equipped. */
  record Build(String line, int paths, Security security, boolean distance) {}

  /** One gateway's settings, and its zone. */
  record End(Settings settings, ZonePlan plan) {}

  private record Which(Build build, int end, boolean changed) {}

  final Keys keys = Keys.generate(Instant.EPOCH);
  private final Map<Which, End> parsed = new ConcurrentHashMap<>();

  /** The changed settings differ in a timer that is the gateway's own. */
  End of(Build build, int end, boolean changed) {
    return parsed.computeIfAbsent(new Which(build, end, changed), LinkedEnds::parse);
  }

  private static End parse(Which which) {
    Build build = which.build();
    String far = NAMES.get(1 - which.end());
    StringBuilder text =
        new StringBuilder(
            Examples.withoutServers(Examples.text(build.line() + ".yaml"))
                .replaceAll("(?m)^  " + far + ": .*\n", "")
                .replaceAll("(?m)^(      [MN]:)\n +(.*)\n +(.*)", "$1 {$2, $3}")
                .replaceAll(
                    "(?m)^      ([MN]): \\{",
                    "$0gateway: $1, "
                        + (build.distance() ? "distance: {when: differential_blocked}, " : ""))
                .replace(
                    "    ends:",
                    "    remote_wait: 20 ms\n"
                        + (which.changed() ? "    trip_pulse: 123 ms\n" : "")
                        + "    ends:"));
    text.append("name: " + NAMES.get(which.end()) + "\nlinks:\n  " + far + ":\n")
        .append("    security: " + Campaign.words(build.security()) + "\n    paths:\n");
    for (int path = 0; path < build.paths(); path++) {
      // No socket is ever opened for them.
      text.append(
          String.format(
              Locale.ROOT,
              "      %s: {listen: 127.0.0.1:%d, send_to: 127.0.0.2:%<d}\n",
              PATHS.get(path),
              102 + path));
    }
    Settings settings = Settings.parse(Path.of(build.line() + ".yaml"), text.toString());
    return new End(settings, Scene.planOf(settings));
  }
}
