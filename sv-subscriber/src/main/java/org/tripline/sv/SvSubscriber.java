package org.tripline.sv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.tripline.ethernet.FrameHandler;

/**
 * Turns frames into aligned samples for groups of channels. It belongs to one protection loop, and
 * allocates nothing once its groups are added.
 */
@SuppressWarnings("EnumOrdinal") // an array by counter, since a map would box
public final class SvSubscriber implements FrameHandler {
  /** A prime, so that every one of several interleaved streams gets its turn. */
  private static final int STRANGERS_A_LOOK = 97;

  private final List<Subscription> streams;
  private final Subscription[][] bySvIdHash;
  private final List<AlignmentRing> rings = new ArrayList<>();
  private final SvFrame frame = new SvFrame();
  private final long[] counters = new long[SvCounter.values().length];

  /** With {@code takesSimulation}, a stream changes over to frames that are marked simulated. */
  public SvSubscriber(List<StreamSpec> specs, boolean takesSimulation) {
    this(specs.stream().map(spec -> new Subscription(spec, takesSimulation)).toList());
  }

  private SvSubscriber(List<Subscription> streams) {
    this.streams = streams;
    int buckets = 8 * Integer.highestOneBit(streams.size() + 1);
    bySvIdHash = new Subscription[buckets][];
    Arrays.setAll(
        bySvIdHash,
        bucket ->
            streams.stream()
                .filter(
                    stream ->
                        (SvFrame.hash(stream.svId(), 0, stream.svId().length) & (buckets - 1))
                            == bucket)
                .toArray(Subscription[]::new));
  }

  /** Decodes each frame once for the streams and groups of all the parts, whose state it shares. */
  public static SvSubscriber joining(List<SvSubscriber> parts) {
    SvSubscriber whole =
        new SvSubscriber(parts.stream().flatMap(part -> part.streams.stream()).toList());
    parts.forEach(part -> whole.rings.addAll(part.rings));
    return whole;
  }

  /** Carries on the counts of frames of the subscriber that this one replaces. */
  public void countOn(SvSubscriber earlier) {
    System.arraycopy(earlier.counters, 0, counters, 0, counters.length);
  }

  /** Sets whether simulated frames, and values marked as test, are used. */
  public void accept(boolean simulation, boolean test) {
    for (int i = 0; i < streams.size(); i++) {
      streams.get(i).accept(simulation, test);
    }
  }

  public boolean anyOnSimulation() {
    for (int i = 0; i < streams.size(); i++) {
      if (streams.get(i).onSimulation()) {
        return true;
      }
    }
    return false;
  }

  /** Breaks every group's run of samples, so that its listener starts afresh. */
  public void interrupt() {
    for (int i = 0; i < rings.size(); i++) {
      rings.get(i).interrupt();
    }
  }

  /** The listener gets each sample once, in order, from the frame that completes it. */
  public void addGroup(GroupSpec group, Consumer<AlignedSample> listener) {
    rings.add(new AlignmentRing(group, streams, listener));
  }

  /**
   * Has a group go on as if it lacked a stream, whose values are then NaN, or take it in again. The
   * group's listener may call it.
   */
  public void setAside(int group, int stream, boolean aside) {
    rings.get(group).setAside(streams.get(stream), aside);
  }

  /** Runs a watcher after a group's listener. Groups count from 0, in the order of their adding. */
  public void afterEachSample(int group, Runnable watcher) {
    rings.get(group).afterEachSample(watcher);
  }

  @Override
  public void onFrame(byte[] bytes, int length, long nowNanos) {
    if (!frame.wrap(bytes, length)) {
      return;
    }
    counters[SvCounter.FRAMES.ordinal()]++;
    if (frame.lengthWrong()) {
      counters[SvCounter.LENGTH_FIELD_WRONG.ordinal()]++;
    }
    while (frame.nextAsdu()) {
      boolean taken = false;
      for (Subscription stream : bySvIdHash[frame.svIdHash() & (bySvIdHash.length - 1)]) {
        taken |= frame.hasSvId(stream.svId()) && stream.offer(frame, nowNanos);
      }
      if (!taken && ++counters[SvCounter.NOT_SUBSCRIBED.ordinal()] % STRANGERS_A_LOOK == 0) {
        for (int i = 0; i < streams.size(); i++) {
          streams.get(i).consider(frame);
        }
      }
    }
    if (frame.damaged()) {
      counters[SvCounter.MALFORMED.ordinal()]++;
    }
  }

  /** Notices silence. Call it about once a millisecond, after the frames that were waiting. */
  public void poll(long nowNanos) {
    for (int i = 0; i < rings.size(); i++) {
      rings.get(i).poll(nowNanos);
    }
  }

  public List<Subscription> streams() {
    return streams;
  }

  /** The total over all streams. Another thread may read it, and sees a recent value. */
  public long count(SvCounter counter) {
    return counters[counter.ordinal()]
        + streams.stream().mapToLong(stream -> stream.count(counter)).sum();
  }
}
