package org.tripline.gateway.engine;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.tripline.gateway.function.Signals;
import org.tripline.sv.AlignedSample;

/**
 * A zone's newest samples and states, for measurement and the recorder. Its loop writes and never
 * waits; any thread may read, and must ask {@link #holds} afterwards whether it read in time.
 */
public final class Tape {
  /** A channel of a stream. */
  public record Track(String stream, String channel, boolean current) {}

  private final List<Track> tracks;
  private final int width;
  private final int wordCount;
  private final int capacity;
  private final float[] values;
  private final int[] words;
  private final long[] stamps;
  private final AtomicLong written = new AtomicLong();
  private int slot;

  Tape(List<Track> tracks, int wordCount, int capacity) {
    this.tracks = tracks;
    this.wordCount = wordCount;
    this.capacity = capacity;
    width = tracks.size();
    values = new float[capacity * width];
    words = new int[capacity * wordCount];
    stamps = new long[capacity];
  }

  void write(AlignedSample sample, Signals signals, long packedStamp) {
    float[] values = this.values;
    for (int track = 0, at = slot * width; track < width; track++) {
      values[at + track] = (float) sample.atLeast(track);
    }
    for (int word = 0, at = slot * wordCount; word < wordCount; word++) {
      words[at + word] = signals.word(word);
    }
    stamps[slot] = packedStamp;
    slot = slot + 1 == capacity ? 0 : slot + 1;
    // Release: a reader that sees the count sees the row.
    written.setRelease(written.getPlain() + 1);
  }

  public List<Track> tracks() {
    return tracks;
  }

  public int track(String stream, String channel) {
    return IntStream.range(0, width)
        .filter(
            i ->
                tracks.get(i).stream().equals(stream)
                    && tracks.get(i).channel().equalsIgnoreCase(channel))
        .findFirst()
        .orElseThrow();
  }

  /** Rows count from 0; this is the first that is not yet written. */
  public long end() {
    return written.get();
  }

  /** Whether the row has not been written over. */
  public boolean holds(long row) {
    // The reads of the row must not pass the read of the count.
    VarHandle.acquireFence();
    return row >= 0 && row > end() - capacity;
  }

  public float value(long row, int track) {
    return values[(int) (row % capacity) * width + track];
  }

  /** Word 0 is the zone's, and each terminal's follows; see {@link Signal}. */
  public int word(long row, int index) {
    return words[(int) (row % capacity) * wordCount + index];
  }

  /** Takes a signal's place from the zone's {@link SignalMap}. */
  public boolean isOn(long row, int signal) {
    return (word(row, signal / Integer.SIZE) >> signal & 1) != 0;
  }

  /** Whether any signal differs from that of the row before. */
  public boolean changesAt(long row) {
    int at = (int) (row % capacity) * wordCount;
    int before = (at == 0 ? words.length : at) - wordCount;
    return row == 0 || !Arrays.equals(words, at, at + wordCount, words, before, before + wordCount);
  }

  public Stamp time(long row) {
    return Stamp.unpack(stamps[(int) (row % capacity)]);
  }
}
