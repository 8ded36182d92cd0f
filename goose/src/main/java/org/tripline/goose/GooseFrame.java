package org.tripline.goose;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.BerReader;
import org.tripline.ethernet.BigEndian;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.UtcTime;

/** A reusable view of a received GOOSE frame, valid as long as the frame's bytes are. */
public final class GooseFrame {
  private static final int FIELDS = GooseTags.ENTRY_COUNT - GooseTags.GOCB_REF + 1;
  private static final int MANDATORY =
      bit(GooseTags.GOCB_REF)
          | bit(GooseTags.TIME_ALLOWED_TO_LIVE)
          | bit(GooseTags.ST_NUM)
          | bit(GooseTags.SQ_NUM)
          | bit(GooseTags.CONF_REV);

  private static final int QUALITY_BYTES = 3;
  private static final int QUALITY_NOT_GOOD = 0xC000;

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

  public String gocbRef() {
    return text(GooseTags.GOCB_REF);
  }

  public String goId() {
    return text(GooseTags.GO_ID);
  }

  public long stNum() {
    return number(GooseTags.ST_NUM);
  }

  public long sqNum() {
    return number(GooseTags.SQ_NUM);
  }

  public long confRev() {
    return number(GooseTags.CONF_REV);
  }

  public long timeToLiveMillis() {
    return number(GooseTags.TIME_ALLOWED_TO_LIVE) & 0xFFFF_FFFFL;
  }

  /** The whole seconds of t, the time of the last change by the publisher's clock. */
  public long changedEpochSeconds() {
    return number(GooseTags.TIME) >>> 32;
  }

  /** How far into its second the state changed; empty if the sender's clock is not synchronised. */
  public OptionalDouble synchronisedFraction() {
    long time = number(GooseTags.TIME);
    return (time & UtcTime.NOT_SYNCHRONISED) != 0
        ? OptionalDouble.empty()
        : OptionalDouble.of((time >> 8 & 0xFF_FFFF) / (double) (1 << 24));
  }

  public FrameHeader header() {
    return header;
  }

  /** The whole data set; see {@link DataValues}. It allocates. */
  public List<Object> values() {
    return DataValues.read(bytes, dataAt, dataEnd, 0);
  }

  /** The whole number, not negative, at this path; −1 if there is none. */
  public long unsignedMember(int[] path) {
    BerReader data = member(path);
    return data != null && (data.tag() == GooseTags.UNSIGNED || data.tag() == GooseTags.INTEGER)
        ? data.unsigned()
        : -1;
  }

  /** Whether the member at this path is a quality that is neither invalid nor questionable. */
  public boolean hasGoodQuality(int[] path) {
    BerReader data = member(path);
    return data != null && isQuality(data) && isGood(data);
  }

  public boolean hasTestQuality(int[] path) {
    BerReader data = member(path);
    return data != null && isQuality(data) && isTest(data);
  }

  static boolean isTest(BerReader quality) {
    return (quality.unsigned() & GooseTags.QUALITY_TEST) != 0;
  }

  static boolean isQuality(BerReader data) {
    return data.tag() == GooseTags.BIT_STRING && data.valueEnd() - data.valueAt() == QUALITY_BYTES;
  }

  static boolean isGood(BerReader quality) {
    return (quality.unsigned() & QUALITY_NOT_GOOD) == 0;
  }

  int members() {
    int count = 0;
    for (reader.wrap(bytes, dataAt, dataEnd); reader.next(); ) {
      count++;
    }
    return count;
  }

  private String text(int tag) {
    int field = tag - GooseTags.GOCB_REF;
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

  public boolean isFrom(byte[] gocbRef) {
    return Arrays.equals(bytes, starts[0], ends[0], gocbRef, 0, gocbRef.length);
  }

  /** A numeric or BOOLEAN field of the header; 0 if it was left out. */
  long number(int tag) {
    int field = tag - GooseTags.GOCB_REF;
    return BigEndian.unsigned(bytes, starts[field], ends[field] - starts[field]);
  }

  public boolean simulated() {
    return header.simulated() || number(GooseTags.SIMULATION) != 0;
  }

  /** A cursor on the member at a path, counted from 0; null if there is none. */
  @Nullable BerReader member(int[] path) {
    reader.wrap(bytes, dataAt, dataEnd);
    for (int depth = 0; depth < path.length; depth++) {
      if (depth > 0) {
        if (reader.tag() != GooseTags.STRUCTURE && reader.tag() != GooseTags.ARRAY) {
          return null;
        }
        reader.enter();
      }
      for (int member = 0; member <= path[depth]; member++) {
        if (!reader.next()) {
          return null;
        }
      }
    }
    return reader;
  }

  private static int bit(int tag) {
    return 1 << (tag - GooseTags.GOCB_REF);
  }
}
