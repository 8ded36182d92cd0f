package org.tripline.gateway.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.tripline.gateway.engine.Stamp;

/**
 * A journal file: a line with the version, then a line for each entry, which is the CRC-32C of its
 * JSON in eight hexadecimal digits, a space, and that JSON.
 */
final class JournalFormat {
  static final int VERSION = 1;
  static final String HEADER = "tripline journal ";
  static final ObjectMapper JSON = new ObjectMapper();

  private static final int CHECK_DIGITS = 8;

  /** The stored fields, apart from {@link Entry} so that a renaming cannot change the format. */
  record Stored(
      long seq,
      long ns,
      boolean sync,
      String text,
      Map<String, Object> fields,
      List<StoredChange> changes) {}

  record StoredChange(String point, String place, double value, boolean valid, boolean test) {}

  private JournalFormat() {}

  static String line(Entry entry) throws JsonProcessingException {
    List<StoredChange> changes =
        entry.changes().stream()
            .map(
                change ->
                    new StoredChange(
                        change.point(),
                        change.place(),
                        change.number(),
                        change.valid(),
                        change.test()))
            .toList();
    String json =
        JSON.writeValueAsString(
            new Stored(
                entry.sequence(),
                entry.time().epochNanos(),
                entry.time().synchronised(),
                entry.text(),
                entry.fields(),
                changes));
    return check(json) + " " + json + "\n";
  }

  /** Empty if the line is torn or damaged. */
  static Optional<Entry> parse(String line) {
    String json = line.substring(Math.min(line.length(), CHECK_DIGITS + 1));
    if (!line.startsWith(check(json))) {
      return Optional.empty();
    }
    try {
      return Optional.ofNullable(JSON.readValue(json, Stored.class))
          .filter(
              stored ->
                  stored.text() != null
                      && stored.fields() != null
                      && stored.changes() != null
                      && stored.changes().stream()
                          .allMatch(
                              change ->
                                  change != null
                                      && change.point() != null
                                      && change.place() != null))
          .map(
              stored ->
                  new Entry(
                      stored.seq(),
                      new Stamp(stored.ns(), stored.sync()),
                      stored.text(),
                      stored.fields(),
                      stored.changes().stream()
                          .map(
                              change ->
                                  new Change(
                                      change.point(),
                                      change.place(),
                                      change.value(),
                                      change.valid(),
                                      change.test()))
                          .toList()));
    } catch (JsonProcessingException damaged) {
      return Optional.empty();
    }
  }

  private static String check(String json) {
    CRC32C crc = new CRC32C();
    crc.update(json.getBytes(UTF_8));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }
}
