package org.tripline.gateway.yaml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A key whose value is not the same in two versions of the settings.
 *
 * @param from null where it was not set
 * @param to null where it no longer is
 */
public record Difference(String key, @Nullable String from, @Nullable String to) {
  /** In the order of the keys. A section that came or went is one difference. */
  public static List<Difference> between(Listing old, Listing next) {
    List<Difference> found = new ArrayList<>();
    compare(old, next, found);
    return found;
  }

  private static void compare(Listing old, Listing next, List<Difference> found) {
    List<Listing> oldKeys = old.keys();
    List<Listing> nextKeys = next.keys();
    if (oldKeys == null || nextKeys == null) {
      if (!Objects.equals(old.text(), next.text())) {
        found.add(new Difference(next.place(), old.text(), next.text()));
      }
      return;
    }
    Map<String, Listing> before = byName(oldKeys);
    Map<String, Listing> after = byName(nextKeys);
    // Order has meaning: locations count from the first end, and addresses follow the zones.
    List<String> oldOrder = before.keySet().stream().filter(after::containsKey).toList();
    List<String> nextOrder = after.keySet().stream().filter(before::containsKey).toList();
    if (!oldOrder.equals(nextOrder)) {
      found.add(new Difference(next.place(), order(oldOrder), order(nextOrder)));
    }
    for (Listing key : nextKeys) {
      Listing was = before.remove(key.name());
      if (was == null) {
        found.add(new Difference(key.place(), null, key.text()));
      } else {
        compare(was, key, found);
      }
    }
    before.values().forEach(gone -> found.add(new Difference(gone.place(), gone.text(), null)));
  }

  private static Map<String, Listing> byName(List<Listing> keys) {
    Map<String, Listing> named = new LinkedHashMap<>();
    keys.forEach(key -> named.put(key.name(), key));
    return named;
  }

  private static String order(List<String> names) {
    return "in the order " + names.stream().map(Walk::word).toList();
  }

  /** Such as "lines.MN.length: 200 km -> 322 km". */
  public String text() {
    return key
        + ": "
        + (from == null ? "added " + to : to == null ? "removed " + from : from + " -> " + to);
  }
}
