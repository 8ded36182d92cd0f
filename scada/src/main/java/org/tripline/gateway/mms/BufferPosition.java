package org.tripline.gateway.mms;

import java.util.List;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.journal.Marks;

/**
 * A buffered block's buffer, which is no more than a place in the journal. It outlasts a restart.
 */
final class BufferPosition {
  /**
   * An EntryID is the sequence number of a journal entry. A report that is not of an entry, such as
   * an interrogation, has that of the last one passed, and a count above these bits.
   */
  private static final int SEQUENCE_BITS = 48;

  private final Journal journal;
  private final Marks marks;
  private final String sentMark;
  private final String purgedMark;

  BufferPosition(Name block, Journal journal, Marks marks) {
    this.journal = journal;
    this.marks = marks;
    sentMark = "MMS " + block.reference();
    purgedMark = sentMark + " purged";
    for (String mark : List.of(sentMark, purgedMark)) {
      // The journal was deleted or lost its end. To repeat events is better than to skip them.
      if (marks.get(mark, 0) > journal.newest()) {
        marks.put(mark, 0);
      }
    }
  }

  static long entryIdAfter(long sequence, int count) {
    return (1L + Math.floorMod(count, Short.MAX_VALUE)) << SEQUENCE_BITS | sequence;
  }

  /** The last entry that needs no sending. */
  long sequence() {
    return marks.get(sentMark, 0);
  }

  void pass(long sequence) {
    marks.put(sentMark, sequence);
  }

  void purge() {
    pass(journal.newest());
    marks.put(purgedMark, sequence());
  }

  /** An entry that has left the buffer will do: the next report then tells of the overflow. */
  void resumeAfter(long entryId) throws AccessFailure {
    long sequence = entryId & ((1L << SEQUENCE_BITS) - 1);
    AccessFailure.unless(sequence <= journal.newest(), AccessFailure.Why.BAD_VALUE);
    pass(Math.max(sequence, marks.get(purgedMark, 0)));
  }
}
