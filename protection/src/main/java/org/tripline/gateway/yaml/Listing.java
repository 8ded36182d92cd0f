package org.tripline.gateway.yaml;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A settings record as a tree of keys, each with its value in one spelling. It holds only what the
 * records do, so a file that they name shows as its path and is never opened.
 *
 * @param path the keys from the top of the file down to this one
 * @param value null for a section, and for a key that is not set
 * @param isDefault whether leaving the key out would give the same
 * @param keys a section's own in order, or a list's sections by number; null for any other key
 */
public record Listing(
    List<String> path,
    String doc,
    @Nullable String value,
    boolean isDefault,
    @Nullable List<Listing> keys) {
  /** Supplies the defaults that follow from other settings. */
  public interface Implied {
    /** The value in force if this key of this section is left out; null if there is none. */
    @Nullable Object of(Record section, List<String> sectionPath, String key);
  }

  public static Listing of(Record settings, Implied implied) {
    return of(settings, implied, Map.of());
  }

  /** The same, with other values for some of the keys at the top. */
  public static Listing of(Record settings, Implied implied, Map<String, Object> instead) {
    return new Walk(implied, instead).section(settings, List.of(), "", false);
  }

  /** The value of a key that names this file. */
  public static String textOf(Path file) {
    return Walk.word(file.toAbsolutePath().normalize().toString());
  }

  public String name() {
    return path.get(path.size() - 1);
  }

  /** As errors name it, such as lines.MN.length. */
  public String place() {
    return path.stream().map(Walk::word).collect(Collectors.joining("."));
  }

  /** Its value, or for a section those of its keys that are not defaults; null if it is not set. */
  public @Nullable String text() {
    return keys == null || value != null
        ? value
        : keys.stream()
            .filter(key -> !key.isDefault)
            .map(key -> Walk.word(key.name()) + ": " + key.text())
            .collect(Collectors.joining(", ", "{", "}"));
  }

  /** This tree, with another part in place of the one that has its path. */
  public Listing with(Listing part) {
    if (path.equals(part.path)) {
      return part;
    }
    return keys == null
            || path.size() > part.path.size()
            || !part.path.subList(0, path.size()).equals(path)
        ? this
        : new Listing(
            path, doc, value, isDefault, keys.stream().map(key -> key.with(part)).toList());
  }

  /** Only those of its keys that the other has with another value, moved to a new path. */
  public Listing changesFrom(Listing other, List<String> to) {
    if (keys == null || other.keys == null) {
      return new Listing(to, doc, Objects.requireNonNullElse(text(), "null"), false, null);
    }
    Map<String, Listing> before =
        other.keys.stream().collect(Collectors.toMap(Listing::name, key -> key));
    List<Listing> changed = new ArrayList<>();
    for (Listing key : keys) {
      Listing was = before.get(key.name());
      if (was != null && !key.name().equals(to.get(0)) && !Difference.between(was, key).isEmpty()) {
        changed.add(
            key.changesFrom(was, Stream.concat(to.stream(), Stream.of(key.name())).toList()));
      }
    }
    return new Listing(to, doc, null, false, changed);
  }
}
