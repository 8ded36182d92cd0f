package org.tripline.goose;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.BerReader;

/**
 * One status, a BOOLEAN or a double-point position, from another device's GOOSE. It is unknown
 * whenever it cannot be trusted. It belongs to one thread and never allocates.
 */
public final class StatusInput {
  public enum Status {
    UNKNOWN,
    OFF,
    ON
  }

  // Bit strings as numbers, with their count of unused bits in front.
  private static final long POSITION_OFF = 0x0640;
  private static final long POSITION_ON = 0x0680;
  private static final int QUALITY_BYTES = 3;
  private static final int QUALITY_NOT_GOOD_OR_TEST = 0xC010;

  private final byte[] gocbRef;
  private final long confRev;
  private final int member;
  private Status status = Status.UNKNOWN;
  private boolean heard;
  private long stNum;
  private long expiresNanos;

  /** The member counts from 0. If a quality follows it, that quality is honoured. */
  public StatusInput(String gocbRef, long confRev, int member) {
    this.gocbRef = gocbRef.getBytes(UTF_8);
    this.confRev = confRev;
    this.member = member;
  }

  public void offer(GooseFrame frame, long nowNanos) {
    if (!frame.isFrom(gocbRef) || frame.simulated()) {
      return;
    }
    long number = frame.number(GooseTags.ST_NUM);
    // An older state is a stray frame, or a restart, which is believed once the old state expires.
    if (alive(nowNanos) && (int) (number - stNum) < 0) {
      return;
    }
    heard = true;
    stNum = number;
    expiresNanos = nowNanos + frame.number(GooseTags.TIME_ALLOWED_TO_LIVE) * 1_000_000;
    boolean asSet =
        frame.number(GooseTags.CONF_REV) == confRev && frame.number(GooseTags.NDS_COM) == 0;
    status = asSet ? read(frame.member(member)) : Status.UNKNOWN;
  }

  public Status status(long nowNanos) {
    return alive(nowNanos) ? status : Status.UNKNOWN;
  }

  private boolean alive(long nowNanos) {
    return heard && nowNanos - expiresNanos <= 0;
  }

  private static Status read(@Nullable BerReader data) {
    if (data == null) {
      return Status.UNKNOWN;
    }
    long value = data.unsigned();
    Status read = Status.UNKNOWN;
    if (data.tag() == GooseTags.BOOLEAN) {
      read = value == 0 ? Status.OFF : Status.ON;
    } else if (data.tag() == GooseTags.BIT_STRING
        && (value == POSITION_OFF || value == POSITION_ON)) {
      read = value == POSITION_OFF ? Status.OFF : Status.ON;
    }
    boolean hasQuality =
        data.next()
            && data.tag() == GooseTags.BIT_STRING
            && data.valueEnd() - data.valueAt() == QUALITY_BYTES;
    return hasQuality && (data.unsigned() & QUALITY_NOT_GOOD_OR_TEST) != 0 ? Status.UNKNOWN : read;
  }
}
