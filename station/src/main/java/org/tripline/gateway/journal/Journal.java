package org.tripline.gateway.journal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;

/**
 * The newest events, in memory, for every reader to follow at its own pace; the disk is one of
 * those readers. Appending never waits for any of them. Any thread may use it.
 */
public final class Journal {
  private final NavigableMap<Long, Entry> entries = new TreeMap<>();
  private final int capacity;
  private long next;
  private long droppedUpTo;

  /** The first new entry gets that sequence number. */
  public Journal(int capacity, long firstSequence) {
    this.capacity = capacity;
    next = firstSequence;
  }

  public synchronized Entry append(Stamp time, Report report, List<Change> changes) {
    Entry entry = new Entry(next++, time, report.text(), report.fields(), changes);
    keep(entry);
    notifyAll();
    return entry;
  }

  /** Takes an entry of an earlier run. */
  synchronized void keep(Entry entry) {
    entries.put(entry.sequence(), entry);
    if (entries.size() > capacity) {
      droppedUpTo = Objects.requireNonNull(entries.pollFirstEntry()).getKey();
    }
  }

  /** Entries up to this one are gone, though there may be room for them. */
  synchronized void lostUpTo(long sequence) {
    droppedUpTo = Math.max(droppedUpTo, sequence);
  }

  synchronized void continueFrom(long sequence) {
    next = sequence;
  }

  /** The oldest entries that follow a sequence number; 0 is before all. */
  public synchronized List<Entry> after(long sequence, int most) {
    return first(entries.tailMap(sequence, false).values(), most);
  }

  /** The newest entries before a sequence number, newest first. */
  public synchronized List<Entry> before(long sequence, int most) {
    return first(entries.headMap(sequence, false).descendingMap().values(), most);
  }

  /** Whether entries that follow this one have been dropped: a reader there has overflowed. */
  public synchronized boolean lostAfter(long sequence) {
    return sequence < droppedUpTo;
  }

  /** The newest entry's sequence number; 0 if there is none. */
  public synchronized long newest() {
    return entries.isEmpty() ? 0 : entries.lastKey();
  }

  /** Waits until an entry follows this one, or the time is up. */
  @SuppressWarnings("WaitNotInLoop") // every caller looks again
  public synchronized void awaitAfter(long sequence, long millis) throws InterruptedException {
    if (newest() <= sequence) {
      wait(millis);
    }
  }

  /** A stream would count the whole sub-map first. */
  private static List<Entry> first(Collection<Entry> all, int most) {
    List<Entry> found = new ArrayList<>();
    for (Iterator<Entry> each = all.iterator(); found.size() < most && each.hasNext(); ) {
      found.add(each.next());
    }
    return found;
  }
}
