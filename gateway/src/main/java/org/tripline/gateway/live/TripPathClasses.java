package org.tripline.gateway.live;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.tripline.gateway.engine.Protection;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.trip.Cause;
import org.tripline.sv.SvSubscriber;

/**
 * Loads and initialises every class that a loop could need. A branch that no rehearsed fault has
 * taken then finds its classes ready, and the compiler has no reason to leave it out.
 */
final class TripPathClasses {
  private static final String SUFFIX = ".class";

  /** Each package, with those within it, and a class that shows which jar it is in. */
  private static final Map<String, Class<?>> PACKAGES =
      Map.of(
          "org.tripline.logic", Cause.class,
          "org.tripline.sv", SvSubscriber.class,
          "org.tripline.goose", GoosePublisher.class,
          "org.tripline.gateway.engine", Protection.class,
          "org.tripline.gateway.function", Protection.class,
          "org.tripline.gateway.link", Protection.class);

  private TripPathClasses() {}

  /** Returns their names. */
  static List<String> load() {
    List<String> names = new ArrayList<>();
    try {
      for (Map.Entry<String, Class<?>> each : PACKAGES.entrySet()) {
        Path home =
            Path.of(each.getValue().getProtectionDomain().getCodeSource().getLocation().toURI());
        try (FileSystem jar = Files.isDirectory(home) ? null : FileSystems.newFileSystem(home)) {
          names.addAll(classesIn(jar == null ? home : jar.getPath("/"), each.getKey()));
        }
      }
      for (String name : names) {
        Class.forName(name);
      }
    } catch (IOException | URISyntaxException | ClassNotFoundException e) {
      LoggerFactory.getLogger(TripPathClasses.class)
          .warn(
              "the protection's classes were not all loaded, so a first trip may be slow: {}",
              e.toString());
    }
    return names;
  }

  private static List<String> classesIn(Path root, String packageName) throws IOException {
    try (Stream<Path> files = Files.walk(root.resolve(packageName.replace('.', '/')))) {
      return files
          .map(file -> root.relativize(file).toString())
          .filter(file -> file.endsWith(SUFFIX))
          .map(file -> file.substring(0, file.length() - SUFFIX.length()).replace('/', '.'))
          .toList();
    }
  }
}
