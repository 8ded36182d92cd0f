package org.tripline.gateway.yaml;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the file has given so far in a section and in those around it, so that one value may be
 * written in terms of another. Keys are read in the order of their record, not of the file.
 */
public final class Scope {
  /** A value that gives the base of per-unit currents: a CT, or a section that has one. */
  public interface Rated {
    double ctAmps();
  }

  private final @Nullable Scope outer;
  private final Map<String, Object> given = new HashMap<>();
  private final Set<String> inSecondUnit = new HashSet<>();

  Scope(@Nullable Scope outer) {
    this.outer = outer;
  }

  void put(String key, Object value) {
    given.put(key, value);
  }

  /** The value of the nearest key of this name. */
  public <T> Optional<T> find(String key, Class<T> type) {
    Object value = given.get(key);
    return value == null && outer != null
        ? outer.find(key, type)
        : Optional.ofNullable(value).map(type::cast);
  }

  /** The value of a key that stands beside this section, and no further out. */
  public <T> Optional<T> findBeside(String key, Class<T> type) {
    return Optional.ofNullable(outer).map(around -> around.given.get(key)).map(type::cast);
  }

  /** Whether this section's key was written in the unit of {@link Setting#orIn}. */
  public boolean isInSecondUnit(String key) {
    return inSecondUnit.contains(key);
  }

  /** A value that was written in its key's second unit, in the first. */
  double inFirstUnit(Key key, double value) {
    inSecondUnit.add(key.name());
    return key.setting().orIn() == Unit.FRACTION
        ? value * ctAmps()
        : value / find("length", Double.class).orElseThrow();
  }

  /** The nearest rating; of a line's ends, the larger. */
  private double ctAmps() {
    double amps =
        given.values().stream()
            .flatMap(Scope::members)
            .filter(Rated.class::isInstance)
            .mapToDouble(rated -> ((Rated) rated).ctAmps())
            .max()
            .orElse(0);
    if (amps > 0) {
      return amps;
    } else if (outer == null) {
      throw new IllegalArgumentException(
          "a pickup in per unit needs the CT rating. Add ct, or write the pickup in amperes.");
    }
    return outer.ctAmps();
  }

  private static Stream<?> members(Object value) {
    Collection<?> all = value instanceof Map<?, ?> named ? named.values() : Set.of(value);
    return all.stream();
  }
}
