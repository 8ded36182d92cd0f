package org.tripline.gateway.yaml;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds what a mistyped name was meant to be. */
public final class Spelling {
  private static final int MOST_LISTED = 30;

  private Spelling() {}

  /** A sentence that names the nearest known word, or else lists them. */
  public static String hint(String written, Collection<String> known) {
    if (known.isEmpty()) {
      return "None is defined; add it first.";
    }
    String nearest = Collections.min(known, Comparator.comparingInt(word -> edits(written, word)));
    return edits(written, nearest) <= Math.min(2, written.length() / 2)
        ? "Did you mean '" + nearest + "'?"
        : "Use one of: "
            + known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
            + ".";
  }

  private static int edits(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 1; i <= from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j <= to.length(); j++) {
        boolean same =
            Character.toLowerCase(from.charAt(i - 1)) == Character.toLowerCase(to.charAt(j - 1));
        int best = Math.min(diagonal + (same ? 0 : 1), Math.min(row[j], row[j - 1]) + 1);
        diagonal = row[j];
        row[j] = best;
      }
    }
    return row[to.length()];
  }
}
