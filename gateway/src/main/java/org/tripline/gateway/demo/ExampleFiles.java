package org.tripline.gateway.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.tripline.gateway.live.SettingsFile;
import org.tripline.gateway.settings.Examples;
import org.tripline.input.BadInputException;

/**
 * A temporary folder with some of the examples in it, and room for a gateway's data. Closing
 * removes it.
 */
public final class ExampleFiles implements AutoCloseable {
  private final Path folder;

  /** The names are those of files in examples/. */
  public ExampleFiles(String... names) {
    try {
      folder = Files.createTempDirectory("tripline");
      for (String name : names) {
        Files.write(folder.resolve(name), Examples.bytes(name));
      }
    } catch (IOException e) {
      throw BadInputException.unwritable(Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  /** An example's settings, with other lines in place of its servers. */
  public SettingsFile settings(String name, String servers) {
    return settings(name, Examples.text(name), servers);
  }

  SettingsFile settings(String name, String text, String servers) {
    return SettingsFile.of(
        resolve(name), (Examples.withoutServers(text) + servers).getBytes(UTF_8));
  }

  public Path resolve(String name) {
    return folder.resolve(name);
  }

  @Override
  public void close() {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
