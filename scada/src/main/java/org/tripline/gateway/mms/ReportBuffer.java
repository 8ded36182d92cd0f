package org.tripline.gateway.mms;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.journal.Marks;
import org.tripline.gateway.station.Station;

/**
 * A buffered block's buffer: a place in the journal, which outlasts a restart, and the integrity
 * reports between its entries, which do not. Any thread may use it.
 */
final class ReportBuffer {
  /** How many of the newest IDs that are not an event's can be resumed from. */
  static final int LIMIT_OTHER_IDS = 1024;

  /**
   * An EntryID is the sequence number of a journal entry. A report that is not of an entry, such as
   * an interrogation, has that of the last one passed, and a count above these bits.
   */
  private static final int SEQUENCE_BITS = 48;

  /**
   * How far a client has come.
   *
   * @param sequence the last journal entry that needs no sending
   * @param integrity the number of the last such integrity report
   * @param entryId that of the last report; 0 if there is none
   */
  record Place(long sequence, long integrity, long entryId) {}

  private final Journal journal;
  private final Marks marks;
  private final ReportOptions options;
  private final IntegrityReports integrity;
  private final String sentMark;
  private final String purgedMark;
  private final Map<Long, Place> otherIds = new LinkedHashMap<>();

  private Place sent;
  private int otherCount;

  /** An earlier server may have given out IDs up to this entry, for any data set. */
  private long inheritedUpTo;

  ReportBuffer(
      Name block, ReportOptions options, Station station, Marks marks, LongSupplier clockNanos) {
    this.options = options;
    this.marks = marks;
    journal = station.journal();
    integrity = new IntegrityReports(station, clockNanos);
    sentMark = "MMS " + block.reference();
    purgedMark = sentMark + " purged";
    for (String mark : List.of(sentMark, purgedMark)) {
      // The journal was deleted or lost its end. To repeat events is better than to skip them.
      if (marks.get(mark, 0) > journal.newest()) {
        marks.put(mark, 0);
      }
    }
    long sequence = marks.get(sentMark, 0);
    sent = new Place(sequence, 0, sequence > purged() ? sequence : 0);
    inheritedUpTo = journal.newest();
  }

  synchronized Place sent() {
    return sent;
  }

  synchronized void pass(Place place) {
    sent = place;
    marks.put(sentMark, place.sequence());
  }

  /** The ID of a report that tells of no journal entry, and follows that place. */
  synchronized long otherIdAfter(long sequence, long integrityNumber) {
    long id = (1L + Math.floorMod(otherCount++, Short.MAX_VALUE)) << SEQUENCE_BITS | sequence;
    otherIds.put(id, new Place(sequence, integrityNumber, id));
    if (otherIds.size() > LIMIT_OTHER_IDS) {
      otherIds.remove(otherIds.keySet().iterator().next());
    }
    return id;
  }

  synchronized void keepIntegrityIfDue() {
    integrity.takeIfDue(this::otherIdAfter);
  }

  /** One that is taken later follows every entry that the journal had before this call. */
  synchronized List<IntegrityReports.Kept> integrityAfter(long number) {
    return integrity.after(number);
  }

  synchronized void purge() {
    integrity.restart(options);
    otherIds.clear();
    inheritedUpTo = -1;
    pass(new Place(journal.newest(), integrity.dropped(), 0));
    marks.put(purgedMark, sent.sequence());
  }

  /**
   * A client has written an attribute on which the buffer depends, whose value was as given. A
   * change purges, unless it only restores what a restart has put back to its default.
   */
  synchronized void noteWrite(ReportOptions.Purging attribute, String before) {
    String now = attribute.valueIn(options);
    if (!now.equals(before)) {
      if (marks.get(markOf(attribute), -1) == checksum(now)) {
        integrity.restart(options);
        sent = new Place(sent.sequence(), integrity.dropped(), sent.entryId());
      } else {
        purge();
      }
    }
    marks.put(markOf(attribute), checksum(now));
  }

  /** From now on, the buffer is that of the present attributes. */
  synchronized void noteEnabled() {
    for (ReportOptions.Purging attribute : ReportOptions.Purging.values()) {
      marks.put(markOf(attribute), checksum(attribute.valueIn(options)));
    }
  }

  /** Refuses an ID that the buffer does not hold, so that the client knows of its loss. */
  synchronized void resumeAfter(long entryId) throws AccessFailure {
    pass(placeOf(entryId).orElseThrow(() -> new AccessFailure(AccessFailure.Why.BAD_VALUE)));
  }

  private Optional<Place> placeOf(long entryId) {
    if (entryId == 0) {
      return Optional.of(new Place(purged(), integrity.dropped(), 0));
    }
    if (entryId == sent.entryId() && losesNothing(sent)) {
      // Other devices' events may have pushed the entry itself out.
      return Optional.of(sent);
    }
    long sequence = entryId & ((1L << SEQUENCE_BITS) - 1);
    Place other = otherIds.get(entryId);
    if (other != null) {
      return Optional.of(other).filter(this::losesNothing);
    }
    boolean inherited = sequence <= inheritedUpTo;
    return journal.before(sequence + 1, 1).stream()
        .filter(entry -> entry.sequence() == sequence)
        .filter(
            entry ->
                entryId == sequence
                    ? sequence > purged() && (inherited || isOfDataSet(entry))
                    : entryId > 0 && sequence >= purged() && inherited)
        .findAny()
        .map(entry -> new Place(sequence, integrity.lastBefore(sequence), entryId));
  }

  private boolean losesNothing(Place place) {
    return !journal.lostAfter(place.sequence()) && place.integrity() >= integrity.dropped();
  }

  private boolean isOfDataSet(Entry entry) {
    Set<String> places =
        options.list.points().stream()
            .map(point -> point.place().key())
            .collect(Collectors.toSet());
    return entry.changes().stream().anyMatch(change -> places.contains(change.place()));
  }

  private long purged() {
    return marks.get(purgedMark, 0);
  }

  private String markOf(ReportOptions.Purging attribute) {
    return sentMark + " " + attribute.attribute;
  }

  private static long checksum(String value) {
    CRC32 sum = new CRC32();
    sum.update(value.getBytes(StandardCharsets.UTF_8));
    return sum.getValue();
  }
}
