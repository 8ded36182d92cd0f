package org.tripline.goose;

import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.BerReader;
import org.tripline.ethernet.UtcTime;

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
  private static final long POSITION_INTERMEDIATE = 0x0600;
  private static final long POSITION_OFF = 0x0640;
  private static final long POSITION_ON = 0x0680;
  private static final long POSITION_FAULTY = 0x06C0;
  private static final long USUAL_TRAVEL_NANOS = 1_000_000_000;

  private final GooseSubscription subscription;
  private final int[] member;
  private final int @Nullable [] quality;
  private final long travelNanos;
  private Position position = Position.UNKNOWN;
  private long changeTime;
  private long leftNanos;
  private boolean betweenEnds;

  /**
   * Paths count from 0, with one step for each level of structure. Without a path for the quality,
   * one that directly follows the member is honoured.
   */
  public StatusInput(GooseSubscription subscription, int[] member, int @Nullable [] quality) {
    this(subscription, member, quality, USUAL_TRAVEL_NANOS);
  }

  /** A double point may be between its ends for the travel time before that is a trouble. */
  public StatusInput(
      GooseSubscription subscription, int[] member, int @Nullable [] quality, long travelNanos) {
    this.travelNanos = travelNanos;
    this.subscription = subscription;
    this.member = member;
    this.quality = quality;
  }

  public GooseSubscription subscription() {
    return subscription;
  }

  public void offer(GooseFrame frame, long nowNanos) {
    if (subscription.offer(frame, nowNanos)) {
      position = read(frame);
      if (!position.isAtAnEnd() && !betweenEnds) {
        leftNanos = nowNanos;
      }
      betweenEnds = !position.isAtAnEnd();
    }
  }

  public Status status(long nowNanos) {
    Position now = position(nowNanos);
    return now == Position.ON ? Status.ON : now == Position.OFF ? Status.OFF : Status.UNKNOWN;
  }

  public Position position(long nowNanos) {
    return subscription.health(nowNanos) == GooseSubscription.Health.GOOD
        ? position
        : Position.UNKNOWN;
  }

  /**
   * When it last changed by its publisher's clock, as a {@link UtcTime}: the time that follows its
   * quality, or else the frame's t.
   */
  public long changeTime() {
    return changeTime;
  }

  /** Whether its publisher is heard, and has given neither end for less than the travel time. */
  public boolean hasJustLeftAnEnd(long nowNanos) {
    return subscription.health(nowNanos) == GooseSubscription.Health.GOOD
        && betweenEnds
        && nowNanos - leftNanos < travelNanos;
  }

  /** Why the status is unknown; null if it is known, or within its travel time. */
  public @Nullable String trouble(long nowNanos) {
    GooseSubscription.Health health = subscription.health(nowNanos);
    if (health != GooseSubscription.Health.GOOD) {
      return subscription.explain(health);
    }
    return switch (position) {
      case OFF, ON -> null;
      case UNKNOWN ->
          "its member is missing, is no BOOLEAN or double point, or is marked invalid. Check member and the publisher";
      case INTERMEDIATE ->
          hasJustLeftAnEnd(nowNanos)
              ? null
              : "it has been neither open nor closed (00) for longer than travel_time. Check the drive and the auxiliary contacts";
      case FAULTY ->
          hasJustLeftAnEnd(nowNanos)
              ? null
              : "it has been both open and closed (11) for longer than travel_time. Check the auxiliary contacts and their wiring";
    };
  }

  private static Position positionOf(BerReader data) {
    long value = data.unsigned();
    if (data.tag() == GooseTags.BOOLEAN) {
      return value == 0 ? Position.OFF : Position.ON;
    } else if (data.tag() != GooseTags.BIT_STRING) {
      return Position.UNKNOWN;
    } else if (value == POSITION_OFF || value == POSITION_ON) {
      return value == POSITION_OFF ? Position.OFF : Position.ON;
    } else if (value == POSITION_INTERMEDIATE || value == POSITION_FAULTY) {
      return value == POSITION_FAULTY ? Position.FAULTY : Position.INTERMEDIATE;
    }
    return Position.UNKNOWN;
  }

  private Position read(GooseFrame frame) {
    changeTime = frame.number(GooseTags.TIME);
    BerReader data = frame.member(member);
    if (data == null) {
      return Position.UNKNOWN;
    }
    Position read = positionOf(data);
    BerReader mark = quality != null ? frame.member(quality) : data.next() ? data : null;
    if (mark == null || !GooseFrame.isQuality(mark)) {
      subscription.noteTest(false);
      return quality == null ? read : Position.UNKNOWN;
    }
    subscription.noteTest(GooseFrame.isTest(mark));
    boolean good = GooseFrame.isGood(mark);
    if (mark.next() && mark.tag() == GooseTags.UTC_TIME) {
      changeTime = mark.unsigned();
    }
    return good ? read : Position.UNKNOWN;
  }
}
