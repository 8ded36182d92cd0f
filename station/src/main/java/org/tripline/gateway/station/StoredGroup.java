package org.tripline.gateway.station;

import java.util.Comparator;
import java.util.Optional;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.journal.Marks;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.Settings;

/** The active setting group and when it became so, which outlast a restart. It is kept by name. */
public final class StoredGroup {
  private static final String MARK = "setting group ";

  /** The first group is the file itself, whatever it is called. No name starts with a digit. */
  private static final String FIRST = "1";

  private StoredGroup() {}

  /** Empty for the first group. */
  private static String name(Marks marks) {
    return marks.namesStarting(MARK).stream()
        .max(Comparator.comparingLong(mark -> marks.get(mark, 0)))
        .map(mark -> mark.substring(MARK.length()))
        .filter(name -> !name.equals(FIRST))
        .orElse("");
  }

  /** What to tell of a stored group that these settings lack. */
  public static Optional<String> loss(Marks marks, Settings settings) {
    return Optional.of(name(marks))
        .filter(name -> !name.isEmpty() && !settings.groupNames().contains(name))
        .map(
            name ->
                "they have no setting group '"
                    + name
                    + "', which was active, so group 1 has taken its place. Check that this is meant; a reload ends this alarm");
  }

  /** The group for {@link Operation}. One that the settings lack is forgotten. */
  static String of(Marks marks, Settings settings) {
    if (settings.groupNames().isEmpty()) {
      marks.namesStarting(MARK).forEach(marks::remove);
    } else if (marks.namesStarting(MARK).isEmpty() || loss(marks, settings).isPresent()) {
      store(marks, "", Stamp.now());
    }
    return name(marks);
  }

  static void store(Marks marks, String name, Stamp time) {
    String own = MARK + (name.isEmpty() ? FIRST : name);
    // The marks may be saved at any moment, so the old one goes last.
    marks.put(own, time.epochNanos() / 1_000_000 * 2 + (time.synchronised() ? 1 : 0));
    marks.namesStarting(MARK).stream().filter(mark -> !mark.equals(own)).forEach(marks::remove);
  }

  public static Stamp since(Marks marks) {
    long packed =
        marks.namesStarting(MARK).stream().mapToLong(mark -> marks.get(mark, 0)).max().orElse(0);
    return new Stamp(packed / 2 * 1_000_000, packed % 2 == 1);
  }
}
