package org.tripline.goose;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.tripline.ethernet.BerWriter;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.UtcTime;

/**
 * Publishes one control block. A change leaves at once from the caller's thread, and repeats after
 * 2, 4, 8 ms and so on up to the heartbeat. It belongs to one thread and never allocates.
 */
public final class GoosePublisher {
  public static final long FIRST_REPEAT_NANOS = 2_000_000;
  private static final int GAPS_TO_LIVE = 3;

  /** A short gap must not make a subscriber give us up over one late wake-up. */
  private static final long LEAST_LIFE_MILLIS = 20;

  private static final long LARGEST_NUMBER = 0xFFFF_FFFFL;
  private static final int QUALITY_UNUSED_BITS = 3 << 16;
  private static final int QUALITY_INVALID = 0x4000;
  private static final int QUALITY_OPERATOR_BLOCKED = 0x08;

  private final ControlBlock block;
  private final Link link;
  private final byte[] gocbRef;
  private final byte[] datSet;
  private final byte[] goId;
  private final BerWriter pdu = new BerWriter();
  private final byte[] frame = new byte[Link.LARGEST_FRAME_BYTES];

  private final long[] numbers;
  private int states;
  private boolean valid;
  private int marks;
  private int nextMarks;
  private boolean published;
  private long utcTime;
  private long stNum;
  private long sqNum;
  private long gapNanos;
  private long dueNanos;
  private long sendFailures;

  public GoosePublisher(ControlBlock block, Link link) {
    this.block = block;
    this.link = link;
    numbers = new long[block.numbers()];
    gocbRef = block.gocbRef().getBytes(UTF_8);
    datSet = block.datSet().getBytes(UTF_8);
    goId = block.goId().getBytes(UTF_8);
  }

  public ControlBlock block() {
    return block;
  }

  /** Carries on another publisher's stNum, so that subscribers do not take ours for a stray. */
  public void follow(GoosePublisher earlier) {
    stNum = earlier.stNum;
  }

  /** Sets the marks in the quality of the next state. A change of them is news. */
  public void mark(boolean test, boolean operatorBlocked) {
    nextMarks =
        (test ? GooseTags.QUALITY_TEST : 0) | (operatorBlocked ? QUALITY_OPERATOR_BLOCKED : 0);
  }

  /** Whether these differ from what is being published. Bit 0 of the states is the first member. */
  public boolean isNews(int newStates, boolean newValid) {
    return !published || newStates != states || newValid != valid || nextMarks != marks;
  }

  /** Sets the numeric members. Follow it with {@link #publish}: new data needs a new state. */
  public void setNumbers(long[] values) {
    System.arraycopy(values, 0, numbers, 0, numbers.length);
  }

  /** Sends a new state, which happened at the given time of day. */
  public void publish(
      int newStates, boolean newValid, long epochNanos, boolean synchronised, long nowNanos) {
    states = newStates;
    valid = newValid;
    marks = nextMarks;
    published = true;
    utcTime = UtcTime.of(epochNanos, synchronised);
    stNum = successor(stNum);
    sqNum = 0;
    gapNanos = FIRST_REPEAT_NANOS;
    send(nowNanos);
  }

  /** Repeats the state when that is due. Call it about once a millisecond. */
  public void poll(long nowNanos) {
    if (published && nowNanos - dueNanos >= 0) {
      sqNum = successor(sqNum);
      gapNanos = Math.min(2 * gapNanos, block.heartbeatNanos());
      send(nowNanos);
    }
  }

  public long sendFailures() {
    return sendFailures;
  }

  /** Both counters roll over to 1; 0 is kept for the first frame of a state. */
  static long successor(long number) {
    return number == LARGEST_NUMBER ? 1 : number + 1;
  }

  private void send(long nowNanos) {
    dueNanos = nowNanos + gapNanos;
    // The counters change width as they grow, so the frame is written anew, last field first.
    pdu.clear();
    pdu.fixed(GooseTags.UTC_TIME, 8, utcTime);
    pdu.fixed(GooseTags.BIT_STRING, 3, QUALITY_UNUSED_BITS | marks | (valid ? 0 : QUALITY_INVALID));
    for (int member = numbers.length - 1; member >= 0; member--) {
      pdu.unsigned(GooseTags.INTEGER, numbers[member]);
    }
    for (int member = block.booleans() - 1; member >= 0; member--) {
      pdu.fixed(GooseTags.BOOLEAN, 1, states >> member & 1);
    }
    pdu.enclose(GooseTags.ALL_DATA, 0);
    pdu.unsigned(GooseTags.ENTRY_COUNT, 2L + block.booleans() + numbers.length);
    pdu.fixed(GooseTags.NDS_COM, 1, 0);
    pdu.unsigned(GooseTags.CONF_REV, block.confRev());
    pdu.fixed(GooseTags.SIMULATION, 1, 0);
    pdu.unsigned(GooseTags.SQ_NUM, sqNum);
    pdu.unsigned(GooseTags.ST_NUM, stNum);
    pdu.fixed(GooseTags.TIME, 8, utcTime);
    pdu.octets(GooseTags.GO_ID, goId);
    pdu.octets(GooseTags.DAT_SET, datSet);
    pdu.unsigned(
        GooseTags.TIME_ALLOWED_TO_LIVE,
        Math.max(LEAST_LIFE_MILLIS, GAPS_TO_LIVE * gapNanos / 1_000_000));
    pdu.octets(GooseTags.GOCB_REF, gocbRef);
    pdu.enclose(GooseTags.PDU, 0);
    if (!link.send(
        frame, pdu.toFrame(frame, block.destination(), link.address(), FrameHeader.GOOSE, false))) {
      sendFailures++;
    }
  }
}
