package org.tripline.gateway.iec104;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.journal.Marks;

/**
 * How far each master has acknowledged the journal, by its IP address. A redundancy group keeps its
 * position under each of its addresses, so groups can be made, renamed and dissolved at any time.
 * Any thread may use it.
 */
final class Positions {
  static final int LIMIT_MASTERS = 256;
  private static final String PREFIX = "IEC 104 ";

  private final Marks marks;
  private final Journal journal;
  private final boolean history;
  private final Set<String> neverForgotten;

  Positions(Marks marks, Journal journal, boolean history, Set<String> neverForgotten) {
    this.marks = marks;
    this.journal = journal;
    this.history = history;
    this.neverForgotten = neverForgotten;
    // A position beyond the journal is from one that was deleted, and would hide the new events.
    marks.namesStarting(PREFIX).stream()
        .filter(name -> marks.get(name, 0) > journal.newest())
        .forEach(name -> marks.put(name, 0));
  }

  /** The last entry that the master with these addresses need not be sent. */
  synchronized long resume(List<String> hosts) {
    LongStream known =
        hosts.stream().mapToLong(host -> marks.get(PREFIX + host, -1)).filter(mark -> mark >= 0);
    // They differ only when newly grouped. Without history, the foremost may have skipped events.
    long position = history ? known.max().orElse(0) : known.min().orElse(journal.newest());
    advance(hosts, position);
    return position;
  }

  /** It never goes back, whichever of a master's connections is the slower. */
  synchronized void advance(List<String> hosts, long sequence) {
    for (String host : hosts) {
      long known = marks.get(PREFIX + host, -1);
      if (known < 0) {
        makeRoom();
      }
      marks.put(PREFIX + host, Math.max(known, sequence));
    }
  }

  /** Whether the master has acknowledged an end of initialisation since the gateway started. */
  boolean knowsOfTheStart(List<String> hosts) {
    return hosts.stream().anyMatch(host -> marks.untilRestart().contains(PREFIX + host));
  }

  void toldOfTheStart(List<String> hosts) {
    hosts.forEach(host -> marks.untilRestart().add(PREFIX + host));
  }

  private void makeRoom() {
    List<String> names = marks.namesStarting(PREFIX);
    if (names.size() >= LIMIT_MASTERS) {
      names.stream()
          .filter(name -> !neverForgotten.contains(name.substring(PREFIX.length())))
          .min(Comparator.comparingLong(name -> marks.get(name, 0)))
          .ifPresent(
              name -> {
                marks.remove(name);
                marks.untilRestart().remove(name);
              });
    }
  }
}
