package org.tripline.gateway.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.tripline.ethernet.linux.BatchSocket;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Settings;
import org.tripline.testset.inject.LineLoops;
import org.tripline.testset.inject.MergingUnits;
import org.tripline.testset.transients.LineSystem;

/**
 * Many merging units on a healthy grid. Each sends at its own moment in the period of a frame, as
 * independent ones do, so frames come all the time. It keeps its processor busy, and belongs to one
 * thread.
 */
final class Crowd implements AutoCloseable {
  /**
   * So that a sender which has been held up does not overrun the kernel's queue of the receiver.
   */
  private static final int MOST_FRAMES_A_CALL = 32;

  private final BatchSocket sender;

  /** In the order in which they send. */
  private final MergingUnits[] units;

  private final int asdus;
  private final double framesPerSecond;
  private long startNanos;
  private long frames;

  /** The settings' streams are the two ends of each line in turn, all at one rate. */
  Crowd(Lab.Wire wire, Settings settings, int asdus) {
    this.asdus = asdus;
    LineLoops loops = new LineLoops(LineSystem.Preset.EHV200.system(), 15, 0.2, List.of());
    List<String> names = List.copyOf(settings.streams().keySet());
    List<MergingUnits.Unit> all =
        new ArrayList<>(
            Playback.units(
                settings, name -> loops.end(names.indexOf(name) % 2, turn -> LineLoops.HEALTHY)));
    Collections.shuffle(all, new Random(1));
    units =
        all.stream()
            .map(
                unit ->
                    new MergingUnits(
                        List.of(
                            new MergingUnits.Unit(
                                unit.stream(), unit.destination(), asdus, unit.waveform())),
                        false))
            .toArray(MergingUnits[]::new);
    framesPerSecond = (double) units.length * all.get(0).stream().samplesPerSecond() / asdus;
    sender = new BatchSocket(wire.testSetEnd());
  }

  /** Plays on. Returns the most seconds by which it fell behind its time. */
  double play(double seconds) {
    startNanos = frames == 0 ? System.nanoTime() : startNanos;
    double worstLagSeconds = 0;
    for (long end = frames + Math.round(seconds * framesPerSecond); frames < end; sender.flush()) {
      double due = (System.nanoTime() - startNanos) / 1e9 * framesPerSecond;
      worstLagSeconds = Math.max(worstLagSeconds, (due - frames) / framesPerSecond);
      for (long last = Math.min(end, Math.min((long) due, frames + MOST_FRAMES_A_CALL));
          frames < last;
          frames++) {
        for (int sample = 0; sample < asdus; sample++) {
          units[(int) (frames % units.length)].sendNext(sender);
        }
      }
    }
    return worstLagSeconds;
  }

  /** How many frames it has tried to send. */
  long frames() {
    return frames;
  }

  /** How many of those the kernel took. */
  long sent() {
    return sender.sent();
  }

  @Override
  public void close() {
    sender.close();
  }
}
