package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.routable.Key;
import org.tripline.ethernet.routable.KeyFile;
import org.tripline.ethernet.routable.Keys;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "keys",
    description =
        "Make the key file of a routable link, or change its keys. It never prints a secret.")
final class KeysCommand implements Runnable {
  @Mixin private Console console = new Console();

  @Option(names = "--list", description = "Show the IDs and times of the keys in the file.")
  private boolean list;

  @Option(
      names = "--add",
      paramLabel = "WHEN",
      description =
          "Add a key that comes into use after a delay (30m, 12h, 7d) or at a time (2030-01-31T12:00Z).")
  private @Nullable String add;

  @Option(names = "--retire", paramLabel = "ID", description = "Remove a key that is not in use.")
  private @Nullable String retire;

  @Option(names = "--json", description = "Print one JSON object for each key.")
  private boolean json;

  @Parameters(
      paramLabel = "FILE",
      description = "The key file. With no option it is made, and must be new.")
  private Path file;

  @Override
  public void run() {
    Instant now = Instant.now();
    Keys keys;
    if (add != null || retire != null) {
      keys = KeyFile.change(file, before -> changed(before, now));
      console
          .err()
          .println("changed " + file + ". Copy it to the other end, and reload both gateways.");
    } else if (list) {
      keys = Keys.read(file);
    } else {
      keys = Keys.generate(now);
      KeyFile.create(file, keys);
      console
          .err()
          .println("wrote " + file + ". Copy it to the other end by a safe way, such as scp -p.");
    }
    Key inUse = keys.inUse(now);
    for (Key key : keys.all()) {
      print(key, key.equals(inUse) ? "in use" : key.from().isAfter(now) ? "waiting" : "old");
    }
    Keys.exposure(file).ifPresent(console::warn);
  }

  private Keys changed(Keys before, Instant now) {
    Keys kept = retire == null ? before : before.without(idToRetire(retire, before, now));
    return add == null ? kept : kept.withNewKey(start(add, now));
  }

  private long idToRetire(String text, Keys keys, Instant now) {
    // The text is not quoted, in case a secret was pasted by mistake.
    long id = Key.parseId(text).orElse(0);
    if (!keys.has(id)) {
      throw new BadInputException(file, "has no key with that ID. Give one that --list shows.");
    }
    if (keys.inUse(now).id() == id) {
      throw new BadInputException(
          file,
          "key "
              + Key.idText(id)
              + " is in use. Add another with --add, and retire this one when that has started.");
    }
    return id;
  }

  private static Instant start(String when, Instant now) {
    Instant start = parse(when.strip().toLowerCase(Locale.ROOT), now);
    if (!start.isAfter(now)) {
      throw new BadInputException(
          "--add needs a time after "
              + Instant.ofEpochSecond(now.getEpochSecond())
              + ". Leave enough time to bring the file to both ends.");
    }
    return start;
  }

  private static Instant parse(String when, Instant now) {
    try {
      if (when.matches("\\d{1,6}[smhd]")) {
        return now.plus(Duration.parse((when.endsWith("d") ? "P" : "PT") + when));
      }
      return OffsetDateTime.parse(when.replace(' ', 't')).toInstant();
    } catch (DateTimeParseException e) {
      throw new BadInputException(
          "--add needs a delay such as 30m, 12h or 7d, or a time with its zone such as 2030-01-31T12:00Z.");
    }
  }

  private void print(Key key, String state) {
    if (json) {
      Map<String, String> fields = new LinkedHashMap<>();
      fields.put("id", Key.idText(key.id()));
      fields.put("from", key.from().toString());
      fields.put("state", state);
      console.json(fields);
    } else {
      console.line("%s  from %s  %s", Key.idText(key.id()), key.from(), state);
    }
  }
}
