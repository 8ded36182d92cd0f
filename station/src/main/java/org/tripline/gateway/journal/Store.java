package org.tripline.gateway.journal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Alarms;
import org.tripline.input.BadInputException;

/**
 * The journal and the marks, with the thread that keeps them on disk. A disk that fails raises an
 * alarm and stops nothing: both go on in memory, and are written once it is well again.
 */
public final class Store implements AutoCloseable {
  public static final String ALARM = "journal";

  /** It stands until a reload, which is how it is acknowledged. */
  public static final String MARKS_ALARM = "journal state";

  /** Each run starts at a multiple of this, beyond any number that a lost tail may have used. */
  private static final long RUN_SEQUENCES = 1_000_000;

  private static final long MARKS_MILLIS = 100;
  private static final long RETRY_MILLIS = 1000;
  private static final long HUNG_NANOS = 5_000_000_000L;

  private final Path folder;
  private final Path marksFile;
  private final Journal journal;
  private final Marks marks = new Marks();
  private final Thread thread = new Thread(this::keepWriting, "journal");
  private final CountDownLatch closing = new CountDownLatch(1);
  private final JournalWriter writer;
  private @Nullable FileChannel lock;
  private @Nullable String unusable;
  private boolean marksLost;

  /** When the write that is under way began. */
  private volatile OptionalLong writingNanos = OptionalLong.empty();

  private Consumer<@Nullable String> trouble = text -> {};

  /** Reads what earlier runs left. */
  public Store(Path folder, long limitBytes, int buffer, Consumer<String> warnings) {
    this.folder = folder;
    marksFile = folder.resolve("state.json");
    journal = new Journal(buffer, 1);
    JournalFiles files = new JournalFiles(folder);
    try {
      Files.createDirectories(files.folder());
      lock =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.tryLock() == null) {
        throw new OverlappingFileLockException();
      }
      loadMarks();
      load(files, buffer, warnings);
    } catch (OverlappingFileLockException taken) {
      unusable = "another gateway uses " + folder;
    } catch (IOException | UncheckedIOException | BadInputException e) {
      unusable = folder + " cannot be used (" + e.getMessage() + ")";
    }
    writer = new JournalWriter(journal, files, limitBytes, journal.newest());
  }

  private void load(JournalFiles files, int buffer, Consumer<String> warnings) throws IOException {
    List<Path> all = files.list();
    Deque<Entry> newest = new ArrayDeque<>();
    // One more than fits, so that the journal knows when older ones are left out.
    for (int i = all.size() - 1; i >= 0 && newest.size() <= buffer; i--) {
      Deque<Entry> ofFile = new ArrayDeque<>();
      files.read(all.get(i), ofFile::addFirst, warnings);
      ofFile.forEach(newest::addFirst);
    }
    newest.forEach(journal::keep);
    if (!all.isEmpty()) {
      journal.lostUpTo(JournalFiles.firstSequence(all.get(0)) - 1);
      long used = Math.max(journal.newest(), JournalFiles.firstSequence(all.get(all.size() - 1)));
      journal.continueFrom(((used + RUN_SEQUENCES / 2) / RUN_SEQUENCES + 1) * RUN_SEQUENCES + 1);
    }
  }

  /** The commanded mode is among the marks, so they are read even if the journal cannot be. */
  private void loadMarks() {
    try {
      marks.load(marksFile);
    } catch (IOException damaged) {
      marksLost = true;
    }
  }

  public Journal journal() {
    return journal;
  }

  public Marks marks() {
    return marks;
  }

  /** The data folder; empty if it cannot be ours. */
  public Optional<Path> folder() {
    return unusable == null ? Optional.of(folder) : Optional.empty();
  }

  /** The newest entry that a power cut would not take. */
  public long written() {
    return writer.written();
  }

  public void start(Alarms alarms) {
    trouble = text -> alarms.set(ALARM, text, "written again");
    if (marksLost) {
      alarms.set(
          MARKS_ALARM,
          marksFile
              + " was damaged, so a commanded mode is forgotten and clients get the buffered events again. Check the mode, then reload",
          "");
    }
    if (unusable == null) {
      thread.setDaemon(true);
      thread.start();
    } else {
      trouble.accept(
          unusable
              + ", so events are kept in memory only and no records are made. Set data_folder, and restart");
    }
  }

  /** Raises an alarm while a write hangs, which its own thread cannot. It never waits. */
  public void inspect(Alarms alarms, long nowNanos) {
    alarms.set(
        ALARM + " disk",
        nowNanos - writingNanos.orElse(nowNanos) > HUNG_NANOS
            ? folder + " does not answer, so events are kept in memory only. Check the disk"
            : null,
        "answers again");
  }

  private void keepWriting() {
    try (writer) {
      long savedNanos = System.nanoTime();
      while (closing.getCount() > 0) {
        journal.awaitAfter(writer.written(), MARKS_MILLIS);
        boolean marksDue = System.nanoTime() - savedNanos > MARKS_MILLIS * 1_000_000;
        savedNanos = marksDue ? System.nanoTime() : savedNanos;
        if (!write(marksDue)) {
          closing.await(RETRY_MILLIS, TimeUnit.MILLISECONDS);
        }
      }
      write(true);
    } catch (InterruptedException | IOException | RuntimeException e) {
      trouble.accept("its writer has stopped (" + e + "). Restart the gateway");
    }
  }

  private boolean write(boolean withMarks) {
    writingNanos = OptionalLong.of(System.nanoTime());
    try {
      writer.flush();
      if (withMarks) {
        marks.save(marksFile);
        trouble.accept(null);
      }
      return true;
    } catch (IOException | UncheckedIOException e) {
      String reason =
          e instanceof FileSystemException failure
              ? Objects.requireNonNullElse(failure.getReason(), e.getClass().getSimpleName())
              : e.getMessage();
      trouble.accept(
          folder
              + " cannot be written ("
              + reason
              + "), so events are kept in memory only. Free some space, or mend the disk");
      return false;
    } finally {
      writingNanos = OptionalLong.empty();
    }
  }

  /** Writes what is left. */
  @Override
  public void close() {
    closing.countDown();
    try {
      thread.join(5 * RETRY_MILLIS);
      if (lock != null) {
        lock.close();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
