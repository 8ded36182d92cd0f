package org.tripline.gateway.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Copies the journal to disk. It only ever adds to a file that it began. It belongs to one thread.
 */
final class JournalWriter implements AutoCloseable {
  private static final int BATCH_ENTRIES = 100;

  private final Journal journal;
  private final JournalFiles files;
  private final long limitBytes;

  /** A file ends once it is past this size, and so does one write. */
  private final long stepBytes;

  private @Nullable FileChannel file;
  private long fileBytes;
  private volatile long written;

  /** Everything up to that sequence number is on disk already. */
  JournalWriter(Journal journal, JournalFiles files, long limitBytes, long written) {
    this.journal = journal;
    this.files = files;
    this.limitBytes = limitBytes;
    stepBytes = Math.min(limitBytes / 10, JournalFiles.LARGEST_FILE_BYTES / 2);
    this.written = written;
  }

  /** The newest entry that a power cut would not take. Any thread may ask. */
  long written() {
    return written;
  }

  /** Writes what is new. After a failure, the next call tries the same entries again. */
  void flush() throws IOException {
    for (List<Entry> batch = journal.after(written, BATCH_ENTRIES);
        !batch.isEmpty();
        batch = journal.after(written, BATCH_ENTRIES)) {
      if (file == null || fileBytes > stepBytes) {
        begin(batch.get(0).sequence());
      }
      StringBuilder lines = new StringBuilder();
      int taken = 0;
      while (taken < batch.size() && lines.length() < stepBytes) {
        lines.append(JournalFormat.line(batch.get(taken++)));
      }
      append(lines.toString());
      written = batch.get(taken - 1).sequence();
    }
  }

  @Override
  public void close() throws IOException {
    FileChannel open = file;
    file = null;
    if (open != null) {
      open.close();
    }
  }

  private void begin(long sequence) throws IOException {
    close();
    Files.createDirectories(files.folder());
    List<Path> all = files.list();
    long totalBytes = 0;
    for (int i = all.size() - 1; i >= 0; i--) {
      totalBytes += Files.size(all.get(i));
      // The rest is left for the new file.
      if (totalBytes > limitBytes / 10 * 7 && i < all.size() - 1) {
        Files.delete(all.get(i));
      }
    }
    file =
        FileChannel.open(
            files.fileFrom(sequence), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    fileBytes = 0;
    append(JournalFormat.HEADER + JournalFormat.VERSION + "\n");
    Durable.sync(files.folder());
  }

  /** It writes at the end of what is known to be whole, so a retry covers a torn line. */
  private void append(String text) throws IOException {
    FileChannel open = Objects.requireNonNull(file);
    ByteBuffer bytes = ByteBuffer.wrap(text.getBytes(UTF_8));
    try {
      while (bytes.hasRemaining()) {
        open.write(bytes, fileBytes + bytes.position());
      }
      open.force(false);
    } catch (IOException e) {
      if (fileBytes == 0) {
        close();
      }
      throw e;
    }
    fileBytes += bytes.limit();
  }
}
