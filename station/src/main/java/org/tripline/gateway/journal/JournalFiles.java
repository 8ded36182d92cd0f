package org.tripline.gateway.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tripline.input.BadInputException;
import org.tripline.input.UserFiles;

/** The journal's folder. Each file is named after the first sequence number that it may hold. */
public final class JournalFiles {
  /** The writer starts a new file before this size, so one always fits in memory. */
  static final int LARGEST_FILE_BYTES = 4 << 20;

  private static final Pattern NAME = Pattern.compile("\\d{15}\\.log");

  private final Path folder;

  public JournalFiles(Path dataFolder) {
    folder = dataFolder.resolve("journal");
  }

  public Path folder() {
    return folder;
  }

  /** Hands over every whole entry, oldest first. Damaged lines are skipped, with a warning. */
  public void read(Consumer<Entry> entries, Consumer<String> warnings) {
    try {
      for (Path file : list()) {
        read(file, entries, warnings);
      }
    } catch (IOException e) {
      throw BadInputException.unreadable(folder, e);
    }
  }

  void read(Path file, Consumer<Entry> entries, Consumer<String> warnings) {
    // The running gateway may have dropped it meanwhile.
    if (!Files.exists(file)) {
      return;
    }
    List<String> lines =
        UserFiles.decode(UserFiles.bytes(file, 4 * LARGEST_FILE_BYTES), UTF_8).lines().toList();
    int damaged = 0;
    for (String line : lines) {
      if (line.matches(JournalFormat.HEADER + "\\d{1,9}")) {
        if (Integer.parseInt(line.substring(JournalFormat.HEADER.length()))
            > JournalFormat.VERSION) {
          throw new BadInputException(
              file, 1, "this journal is from a later Tripline. Upgrade Tripline.");
        }
      } else if (!line.isBlank()) {
        Optional<Entry> entry = JournalFormat.parse(line.strip());
        entry.ifPresent(entries);
        damaged += entry.isEmpty() ? 1 : 0;
      }
    }
    if (damaged > 0) {
      warnings.accept(
          file + ": " + damaged + " torn or damaged line(s) skipped. The others are whole.");
    }
  }

  /** Oldest first. */
  List<Path> list() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> NAME.matcher(String.valueOf(file.getFileName())).matches())
          .sorted()
          .toList();
    }
  }

  Path fileFrom(long sequence) {
    return folder.resolve(String.format(Locale.ROOT, "%015d.log", sequence));
  }

  static long firstSequence(Path file) {
    return Long.parseLong(String.valueOf(file.getFileName()).replace(".log", ""));
  }
}
