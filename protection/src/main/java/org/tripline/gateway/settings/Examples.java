package org.tripline.gateway.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;

/** The example settings, which the build puts into the jar. */
public final class Examples {
  private Examples() {}

  public static Settings settings(String name) {
    return Settings.parse(Path.of(name + ".yaml"), text(name + ".yaml"));
  }

  /**
   * The line of ehv200.yaml, set so that at a light load each trip resets by itself within 200 ms.
   */
  public static String lightlyLoadedLineText() {
    return withoutServers(text("ehv200.yaml"))
        .replace("2000 A", "4000 A")
        .replace("    ends:", "    trip_pulse: 20 ms\n    reclaim: 100 ms\n    ends:");
  }

  public static Settings lightlyLoadedLine() {
    return Settings.parse(Path.of("line.yaml"), lightlyLoadedLineText());
  }

  public static String text(String file) {
    return new String(bytes(file), UTF_8);
  }

  public static byte[] bytes(String file) {
    try (InputStream in =
        Objects.requireNonNull(Examples.class.getResourceAsStream("/examples/" + file), file)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text of an example, which gives each server on one line, without them. */
  public static String withoutServers(String settings) {
    return settings.replaceAll("(?m)^(mms|iec104|web):.*\n", "");
  }
}
