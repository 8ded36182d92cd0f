package org.tripline.gateway.engine;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.tripline.ethernet.Link;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.signal.Sampling;
import org.tripline.sv.AlignedSample;

/** Where the protection's decisions go, and the clocks that label them. It belongs to one loop. */
final class Outputs {
  private static final long SECOND_NANOS = 1_000_000_000;

  /** A sample that is further than this from our own clock cannot be placed in its second. */
  private static final long AGREEMENT_NANOS = 200_000_000;

  final Link link;
  final Consumer<Event> events;

  /** The monotonic time of the frame or tick in hand. */
  long nowNanos;

  private final LongSupplier epochNanos;

  Outputs(Link link, LongSupplier epochNanos, Consumer<Event> events) {
    this.link = link;
    this.epochNanos = epochNanos;
    this.events = events;
  }

  /** Publishes with the time of the sample, if that is known, and else with the time of day. */
  void publish(
      GoosePublisher publisher,
      int states,
      boolean valid,
      AlignedSample sample,
      Sampling sampling) {
    long wallNanos = epochNanos.getAsLong();
    long intoSecond = Math.round(sample.smpCnt() * 1e9 / sampling.perSecond());
    long sampleNanos =
        Math.floorDiv(wallNanos - intoSecond + SECOND_NANOS / 2, SECOND_NANOS) * SECOND_NANOS
            + intoSecond;
    boolean known = sample.globalClock() && Math.abs(wallNanos - sampleNanos) < AGREEMENT_NANOS;
    publisher.publish(states, valid, known ? sampleNanos : wallNanos, known, nowNanos);
  }
}
