package org.tripline.gateway.engine;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.tripline.ethernet.Link;
import org.tripline.gateway.settings.Mode;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.signal.Sampling;
import org.tripline.sv.AlignedSample;

/** Where the protection's decisions go, and the clocks that label them. It belongs to one loop. */
final class Outputs {
  private static final long SECOND_NANOS = 1_000_000_000;

  /** A sample that is further than this from our own clock cannot be placed in its second. */
  private static final long AGREEMENT_NANOS = 200_000_000;

  final Link link;

  /** The monotonic time of the frame or tick in hand. */
  long nowNanos;

  Mode mode = Mode.ON;

  private final LongSupplier epochNanos;
  private final Consumer<Notice> notices;

  /** The time of day less the monotonic time. */
  private long epochOffsetNanos;

  Outputs(Link link, LongSupplier epochNanos, Consumer<Notice> notices) {
    this.link = link;
    this.epochNanos = epochNanos;
    this.notices = notices;
  }

  /** Reading the time of day once a tick spares each sample that call. */
  void readClock() {
    epochOffsetNanos = epochNanos.getAsLong() - nowNanos;
  }

  /**
   * The time of the sample, if that is known, and else the time of day; see {@link Stamp#unpack}.
   */
  long stamp(AlignedSample sample, Sampling sampling) {
    long wallNanos = nowNanos + epochOffsetNanos;
    long intoSecond = (long) (sample.smpCnt() * 1e9 / sampling.perSecond());
    long sampleNanos =
        Math.floorDiv(wallNanos - intoSecond + SECOND_NANOS / 2, SECOND_NANOS) * SECOND_NANOS
            + intoSecond;
    return sample.globalClock() && Math.abs(wallNanos - sampleNanos) < AGREEMENT_NANOS
        ? sampleNanos | 1
        : wallNanos & ~1L;
  }

  void publish(
      GoosePublisher publisher,
      int states,
      boolean valid,
      AlignedSample sample,
      Sampling sampling) {
    long stamp = stamp(sample, sampling);
    publisher.publish(states, valid, stamp & ~1L, (stamp & 1) != 0, nowNanos);
  }

  /** It allocates, so it comes after the sending. */
  void tell(Event event, AlignedSample sample, Sampling sampling) {
    notices.accept(new Notice(event, Stamp.unpack(stamp(sample, sampling)), mode));
  }
}
