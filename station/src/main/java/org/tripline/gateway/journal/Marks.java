package org.tripline.gateway.journal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.tripline.input.BadInputException;
import org.tripline.input.UserFiles;

/**
 * Named numbers that outlast a restart, such as how far a client has read. They reach the disk
 * within about 100 ms. Any thread may use it.
 */
public final class Marks {
  private static final int VERSION = 1;
  private static final int LIMIT_BYTES = 4 << 20;

  private final Map<String, Long> marks = new ConcurrentHashMap<>();
  private final Set<String> untilRestart = ConcurrentHashMap.newKeySet();
  private Map<String, Long> saved = Map.of();

  public long get(String name, long orElse) {
    return marks.getOrDefault(name, orElse);
  }

  public void put(String name, long value) {
    marks.put(name, value);
  }

  public void remove(String name) {
    marks.remove(name);
  }

  public List<String> namesStarting(String prefix) {
    return marks.keySet().stream().filter(name -> name.startsWith(prefix)).toList();
  }

  /** Names that outlast a reload, and are never saved. */
  public Set<String> untilRestart() {
    return untilRestart;
  }

  void load(Path file) throws IOException {
    if (!Files.exists(file)) {
      return;
    }
    JsonNode root;
    try {
      root = JournalFormat.JSON.readTree(UserFiles.text(file, LIMIT_BYTES));
    } catch (BadInputException unreadable) {
      throw new IOException(unreadable);
    }
    if (root.path("version").asInt() > VERSION) {
      throw new BadInputException(file, "this is from a later Tripline. Upgrade Tripline.");
    }
    JsonNode stored = root.path("marks");
    if (!stored.isObject()
        || !stored.properties().stream()
            .allMatch(mark -> mark.getValue().canConvertToExactIntegral())) {
      throw new IOException("its marks are not whole numbers");
    }
    stored.properties().forEach(mark -> put(mark.getKey(), mark.getValue().asLong()));
    saved = new TreeMap<>(marks);
  }

  void save(Path file) throws IOException {
    Map<String, Long> now = new TreeMap<>(marks);
    if (!now.equals(saved)) {
      Path next = file.resolveSibling(file.getFileName() + ".new");
      Files.writeString(
          next,
          JournalFormat.JSON
              .writerWithDefaultPrettyPrinter()
              .writeValueAsString(Map.of("version", VERSION, "marks", now)));
      Durable.move(next, file);
      saved = now;
    }
  }
}
