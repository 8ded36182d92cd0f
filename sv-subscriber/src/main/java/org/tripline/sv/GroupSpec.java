package org.tripline.sv;

import java.util.List;
import java.util.Set;

/**
 * Channels that are wanted together, sample by sample.
 *
 * @param waitNanos how long to wait for a stream that is behind the others
 * @param trustLocalClock whether streams with smpSynch 1 are known to follow one clock
 * @param followers streams that the group can do without. They never lead it or spoil its clock:
 *     while one is late or on another clock, its values are unknown
 */
public record GroupSpec(
    List<Input> inputs,
    int samplesPerSecond,
    long waitNanos,
    boolean trustLocalClock,
    Set<Integer> followers) {
  /** With no follower. */
  public GroupSpec(
      List<Input> inputs, int samplesPerSecond, long waitNanos, boolean trustLocalClock) {
    this(inputs, samplesPerSecond, waitNanos, trustLocalClock, Set.of());
  }

  /**
   * A channel of a stream; both count from 0. Bad quality in one that is supervised is a trouble.
   */
  public record Input(int stream, int channel, boolean supervised) {
    public Input(int stream, int channel) {
      this(stream, channel, true);
    }
  }
}
