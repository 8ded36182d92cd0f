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
    String file = name + ".yaml";
    try (InputStream in =
        Objects.requireNonNull(Examples.class.getResourceAsStream("/examples/" + file), file)) {
      return Settings.parse(Path.of(file), new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
