package org.tripline.gateway.recorder;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.ComtradeWriter;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.settings.RecorderSettings;

/** Writes records on a thread of its own. One that cannot be written is counted, with an alarm. */
public final class Recorder implements AutoCloseable {
  private static final String ALARM = "recorder";

  /** What may wait for the disk: 64 MB. */
  private static final long LIMIT_VALUES = 8 << 20;

  /** A record that is on disk. */
  public record Made(String zone, String name, ComtradeWriter.Timing timing) {}

  private final @Nullable RecordFolder folder;
  private final Alarms alarms;
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(new DefaultThreadFactory(ALARM, true));
  private final Queue<Made> made = new ConcurrentLinkedQueue<>();
  private final AtomicLong waitingValues = new AtomicLong();
  private final AtomicLong lost = new AtomicLong();
  private volatile RecorderSettings limits;

  /** Without a folder, every record is lost; the journal's alarm says why. */
  public Recorder(@Nullable RecordFolder folder, RecorderSettings limits, Alarms alarms) {
    this.folder = folder;
    this.limits = limits;
    this.alarms = alarms;
  }

  /** The most heap that records take on their way to the disk, if none is larger than this. */
  public static long mostBytes(int rows, int channels) {
    // A record has a column of times, and the one that is being written has its file's image too.
    long waitingRows = Math.max(rows, LIMIT_VALUES / channels);
    return waitingRows * (channels + 1) * Double.BYTES + (long) rows * (channels + 4) * Float.BYTES;
  }

  public void setLimits(RecorderSettings next) {
    limits = next;
  }

  public long lost() {
    return lost.get();
  }

  public void drainMade(Consumer<Made> listener) {
    for (Made next = made.poll(); next != null; next = made.poll()) {
      listener.accept(next);
    }
  }

  boolean hasRoom(long values) {
    return waitingValues.get() == 0 || waitingValues.get() + values <= LIMIT_VALUES;
  }

  void countLost() {
    lose("records come faster than the disk takes them, and one is lost. Check the disk");
  }

  void write(String zone, Recording recording, ComtradeWriter.Timing timing) {
    RecordFolder place = folder;
    if (place == null) {
      lost.incrementAndGet();
      return;
    }
    long values = (long) recording.seconds().length * recording.analogs().size();
    waitingValues.addAndGet(values);
    thread.execute(
        () -> {
          try {
            made.add(new Made(zone, place.add(zone, recording, timing, limits), timing));
            alarms.set(ALARM, null, "records are written again");
          } catch (IOException | RuntimeException e) {
            lose(
                "a record is lost, since "
                    + place.path()
                    + " cannot be written ("
                    + e.getMessage()
                    + "). Free some space, or mend the disk");
          } catch (OutOfMemoryError full) {
            lose(
                "a record is lost, since the Java heap ran out. Shorten recorder.before and recorder.after, or start with a larger -Xmx in TRIPLINE_JAVA_OPTS");
          } finally {
            waitingValues.addAndGet(-values);
          }
        });
  }

  private void lose(String why) {
    lost.incrementAndGet();
    alarms.set(ALARM, why, "");
  }

  /** Finishes those that wait. */
  @Override
  public void close() {
    thread.shutdown();
    try {
      thread.awaitTermination(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
