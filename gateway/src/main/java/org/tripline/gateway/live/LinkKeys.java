package org.tripline.gateway.live;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.routable.Keys;
import org.tripline.ethernet.routable.Security;
import org.tripline.input.BadInputException;

/** Reads the key files of the links. */
public final class LinkKeys {
  private LinkKeys() {}

  /**
   * By the link's name.
   *
   * @param given stands for every link's own file
   * @param warnings takes what is doubtful, but no reason to refuse
   */
  public static Map<String, Keys> read(
      SettingsFile file, @Nullable Path given, Consumer<String> warnings) {
    Map<String, Keys> all = new HashMap<>();
    Map<Path, Keys> read = new HashMap<>();
    file.settings()
        .links()
        .forEach(
            (name, link) -> {
              Path keys = given == null ? link.keys() : given;
              if (link.security() == Security.NONE) {
                warnings.accept(
                    "link " + name + " has security: none, so whoever reaches its port can trip.");
                all.put(name, Keys.NONE);
              } else if (keys == null) {
                throw new BadInputException(
                    file.path(),
                    "link "
                        + name
                        + " has no keys. Make a file with 'tripline keys FILE', copy it to each gateway, and give --keys FILE or links."
                        + name
                        + ".keys.");
              } else {
                all.put(name, read.computeIfAbsent(keys, path -> readOne(path, warnings)));
              }
            });
    return all;
  }

  private static Keys readOne(Path file, Consumer<String> warnings) {
    Keys keys = Keys.read(file);
    Keys.exposure(file).ifPresent(warnings);
    return keys;
  }
}
