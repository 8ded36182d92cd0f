package org.tripline.gateway.engine;

import java.util.function.LongSupplier;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.UtcTime;
import org.tripline.gateway.settings.Mode;
import org.tripline.goose.GoosePublisher;
import org.tripline.sv.AlignedSample;

/** Where the protection's decisions go, and the clocks that label them. It belongs to one loop. */
final class Outputs {
  private static final long SECOND_NANOS = 1_000_000_000;

  /** A sample that is further than this from our own clock cannot be placed in its second. */
  private static final long AGREEMENT_NANOS = 200_000_000;

  /** An older change is only being repeated, or its publisher's clock is wrong. */
  private static final long OLDEST_NEWS_NANOS = 2 * SECOND_NANOS;

  final Link link;

  /** The monotonic time of the frame or tick in hand. */
  long nowNanos;

  /** How often the loop has ticked. Unlike the time, it stands still during a stall. */
  long ticks;

  /** How many breakers have had a real command, and have yet to answer it. */
  int movingBreakers;

  /** How many breakers have a trip, or its end still to tell. At 0, a sample has less to do. */
  int activeBreakers;

  private final LongSupplier epochNanos;
  private final NoticeSink notices;

  /** The time of day less the monotonic time. */
  private long epochOffsetNanos;

  private boolean disciplined;
  private boolean globalClock;
  private int smpCnt;
  private double samplesPerSecond;

  Outputs(Link link, LongSupplier epochNanos, NoticeSink notices) {
    this.link = link;
    this.epochNanos = epochNanos;
    this.notices = notices;
  }

  /** Reading the time of day once a tick spares each sample that call. */
  void readClock() {
    epochOffsetNanos = epochNanos.getAsLong() - nowNanos;
    disciplined = PcClock.isDisciplined();
  }

  /** What follows is caused by this sample. */
  void atSample(AlignedSample sample, double perSecond) {
    globalClock = sample.globalClock();
    smpCnt = sample.smpCnt();
    samplesPerSecond = perSecond;
  }

  /** What follows is caused by a GOOSE frame or a tick. */
  void atNoSample() {
    globalClock = false;
  }

  /**
   * The time of the sample, if that is known, and else the time of day; see {@link Stamp#unpack}.
   */
  long stamp() {
    if (!globalClock) {
      return wallStamp();
    }
    long wallNanos = nowNanos + epochOffsetNanos;
    long intoSecond = (long) (smpCnt * 1e9 / samplesPerSecond);
    long sampleNanos =
        Math.floorDiv(wallNanos - intoSecond + SECOND_NANOS / 2, SECOND_NANOS) * SECOND_NANOS
            + intoSecond;
    return Math.abs(wallNanos - sampleNanos) < AGREEMENT_NANOS ? sampleNanos | 1 : wallStamp();
  }

  /** The time of day of the frame or tick in hand. */
  long wallStamp() {
    return ((nowNanos + epochOffsetNanos) & ~1L) | (disciplined ? 1 : 0);
  }

  /** A publisher's time for the frame in hand if it can be believed, and else its arrival. */
  long stampOf(long utcTime) {
    long claimedNanos = UtcTime.epochNanos(utcTime);
    long ageNanos = nowNanos + epochOffsetNanos - claimedNanos;
    return UtcTime.isTrusted(utcTime) && ageNanos > -AGREEMENT_NANOS && ageNanos < OLDEST_NEWS_NANOS
        ? claimedNanos | 1
        : wallStamp();
  }

  void publish(GoosePublisher publisher, int states, boolean valid) {
    long stamp = stamp();
    publisher.publish(states, valid, stamp & ~1L, (stamp & 1) != 0, nowNanos);
  }

  /** The event was made beforehand, so this allocates nothing. */
  void tell(Event event, Mode mode) {
    notices.accept(event, stamp(), mode);
  }
}
