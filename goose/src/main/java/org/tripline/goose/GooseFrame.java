package org.tripline.goose;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.BerReader;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.FrameHeader;

/** A reusable view of a received GOOSE frame, valid as long as the frame's bytes are. */
public final class GooseFrame {
  private static final int FIELDS = GooseTags.ENTRY_COUNT - GooseTags.GOCB_REF + 1;
  private static final int MANDATORY =
      bit(GooseTags.GOCB_REF)
          | bit(GooseTags.TIME_ALLOWED_TO_LIVE)
          | bit(GooseTags.ST_NUM)
          | bit(GooseTags.SQ_NUM)
          | bit(GooseTags.CONF_REV);

  private final FrameHeader header = new FrameHeader();
  private final BerReader reader = new BerReader();
  private final int[] starts = new int[FIELDS];
  private final int[] ends = new int[FIELDS];
  private byte[] bytes = new byte[0];
  private int dataAt;
  private int dataEnd;

  /** False if the frame is not a whole GOOSE message. */
  public boolean wrap(byte[] frame, int length) {
    if (!header.wrap(frame, length, FrameHeader.GOOSE)) {
      return false;
    }
    bytes = frame;
    reader.wrap(frame, header.pduAt(), length);
    if (!reader.next() || reader.tag() != GooseTags.PDU) {
      return false;
    }
    reader.enter();
    Arrays.fill(starts, 0);
    Arrays.fill(ends, 0);
    int seen = 0;
    while (reader.next()) {
      int field = reader.tag() - GooseTags.GOCB_REF;
      if (reader.tag() == GooseTags.ALL_DATA) {
        dataAt = reader.valueAt();
        dataEnd = reader.valueEnd();
        return (seen & MANDATORY) == MANDATORY;
      } else if (field >= 0 && field < FIELDS) {
        seen |= 1 << field;
        starts[field] = reader.valueAt();
        ends[field] = reader.valueEnd();
      }
    }
    return false;
  }

  public String goId() {
    int field = GooseTags.GO_ID - GooseTags.GOCB_REF;
    return new String(bytes, starts[field], ends[field] - starts[field], UTF_8);
  }

  /** The data set's first 32 members as bits; those that are not BOOLEAN read false. */
  public int booleans() {
    int states = 0;
    reader.wrap(bytes, dataAt, dataEnd);
    for (int member = 0; member < Integer.SIZE && reader.next(); member++) {
      if (reader.tag() == GooseTags.BOOLEAN && reader.unsigned() != 0) {
        states |= 1 << member;
      }
    }
    return states;
  }

  boolean isFrom(byte[] gocbRef) {
    return Arrays.equals(bytes, starts[0], ends[0], gocbRef, 0, gocbRef.length);
  }

  /** A numeric or BOOLEAN field of the header; 0 if it was left out. */
  long number(int tag) {
    int field = tag - GooseTags.GOCB_REF;
    return BigEndian.unsigned(bytes, starts[field], ends[field] - starts[field]);
  }

  boolean simulated() {
    return header.simulated() || number(GooseTags.SIMULATION) != 0;
  }

  /** A cursor on a member of the data set, counted from 0; null if there are not so many. */
  @Nullable BerReader member(int index) {
    reader.wrap(bytes, dataAt, dataEnd);
    for (int member = 0; member <= index; member++) {
      if (!reader.next()) {
        return null;
      }
    }
    return reader;
  }

  private static int bit(int tag) {
    return 1 << (tag - GooseTags.GOCB_REF);
  }
}
