package org.tripline.gateway.iec104;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.journal.Marks;

/** How far each master has acknowledged the journal, by its IP address. Any thread may use it. */
final class Positions {
  static final int LIMIT_MASTERS = 256;
  private static final String PREFIX = "IEC 104 ";

  private final Marks marks;
  private final Journal journal;
  private final boolean history;

  Positions(Marks marks, Journal journal, boolean history) {
    this.marks = marks;
    this.journal = journal;
    this.history = history;
    // A position beyond the journal is from one that was deleted, and would hide the new events.
    marks.namesStarting(PREFIX).stream()
        .filter(name -> marks.get(name, 0) > journal.newest())
        .forEach(name -> marks.put(name, 0));
  }

  /** The last entry that this master need not be sent. */
  synchronized long resume(String host) {
    long position = marks.get(PREFIX + host, history ? 0 : journal.newest());
    advance(host, position);
    return position;
  }

  /** It never goes back, whichever of a master's connections is the slower. */
  synchronized void advance(String host, long sequence) {
    long known = marks.get(PREFIX + host, -1);
    if (known < 0) {
      List<String> names = marks.namesStarting(PREFIX);
      if (names.size() >= LIMIT_MASTERS) {
        marks.remove(Collections.min(names, Comparator.comparingLong(name -> marks.get(name, 0))));
      }
    }
    marks.put(PREFIX + host, Math.max(known, sequence));
  }
}
