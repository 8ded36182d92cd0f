package org.tripline.gateway.yaml;

import java.util.List;
import java.util.stream.Stream;

/** Thrown by a settings record that finds its values impossible. The reader adds file and line. */
public final class InvalidSetting extends RuntimeException {
  private final List<String> keys;

  /** The keys lead from the record that throws to the value at fault. */
  public InvalidSetting(String problemAndCure, String... keys) {
    super(problemAndCure);
    this.keys = List.of(keys);
  }

  public static void unless(boolean valid, String problemAndCure, String... keys) {
    if (!valid) {
      throw new InvalidSetting(problemAndCure, keys);
    }
  }

  /** The same problem, as a record further out sees it. */
  public InvalidSetting under(String... place) {
    return new InvalidSetting(
        String.valueOf(getMessage()),
        Stream.concat(Stream.of(place), keys.stream()).toArray(String[]::new));
  }

  List<String> keys() {
    return keys;
  }
}
