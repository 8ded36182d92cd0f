package org.tripline.gateway.recorder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tripline.comtrade.ComtradeReader;
import org.tripline.comtrade.ComtradeWriter;
import org.tripline.comtrade.Edition;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.journal.Durable;
import org.tripline.gateway.settings.RecorderSettings;

/** The folder of records. Each is a CFG and a DAT, named after its zone and its trigger in UTC. */
public final class RecordFolder {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'_'SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);
  private static final Pattern OURS = Pattern.compile("\\w+_\\d{8}T\\d{6}_\\d{3}Z\\.dat");

  /** Records are written here, so that a client never sees half of one. */
  private static final String UNFINISHED = ".new";

  private final Path folder;

  public RecordFolder(Path dataFolder) {
    folder = dataFolder.resolve("records");
  }

  public Path path() {
    return folder;
  }

  /** Returns the record's name. */
  String add(
      String zone, Recording recording, ComtradeWriter.Timing timing, RecorderSettings limits)
      throws IOException {
    Path unfinished = Files.createDirectories(folder.resolve(UNFINISHED));
    Instant time = timing.trigger();
    // A clock that was set back must not cost a record.
    while (Files.exists(folder.resolve(zone + "_" + TIME.format(time) + ".cfg"))) {
      time = time.plusMillis(1);
    }
    String name = zone + "_" + TIME.format(time);
    try {
      ComtradeWriter.write(
          recording, timing, Edition.of(limits.edition()), unfinished.resolve("record"));
      for (String extension : List.of(".dat", ".cfg")) {
        Durable.move(unfinished.resolve("record" + extension), folder.resolve(name + extension));
      }
    } finally {
      // On a full disk, the journal needs the space more.
      Files.deleteIfExists(unfinished.resolve("record.dat"));
    }
    prune(name, limits);
    return name;
  }

  /** Files that are not named as ours are left alone. */
  private void prune(String newest, RecorderSettings limits) throws IOException {
    Map<Path, FileTime> ages = new HashMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file :
          files
              .filter(file -> OURS.matcher(String.valueOf(file.getFileName())).matches())
              .toList()) {
        ages.put(file, Files.getLastModifiedTime(file));
      }
    }
    // After the clock is set back, new records would pass for the oldest, and be the first to go.
    Path newestData = folder.resolve(newest + ".dat");
    FileTime latest =
        ages.values().stream().max(FileTime::compareTo).orElse(FileTime.fromMillis(0));
    if (latest.compareTo(Files.getLastModifiedTime(newestData)) > 0) {
      FileTime later = FileTime.from(latest.toInstant().plusSeconds(1));
      Files.setLastModifiedTime(newestData, later);
      ages.put(newestData, later);
    }
    long bytes = 0;
    int count = 0;
    for (Path data :
        ages.entrySet().stream()
            .sorted(
                Map.Entry.<Path, FileTime>comparingByValue()
                    .thenComparing(Map.Entry::getKey)
                    .reversed())
            .map(Map.Entry::getKey)
            .toList()) {
      bytes += Files.size(data);
      count++;
      String name = ComtradeReader.stemOf(data);
      if ((count > limits.keep() || bytes > limits.sizeBytes()) && !name.equals(newest)) {
        Files.deleteIfExists(folder.resolve(name + ".cfg"));
        Files.delete(data);
      }
    }
  }
}
