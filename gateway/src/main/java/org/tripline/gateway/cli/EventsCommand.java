package org.tripline.gateway.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.JournalFiles;
import org.tripline.gateway.settings.Settings;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "events",
    description = "Print the journal, oldest event first. The gateway may be running.")
final class EventsCommand implements Runnable {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);
  private static final int LIMIT_LAST = 100_000;

  @Mixin private Console console = new Console();
  @Mixin private DataFolder data = new DataFolder();
  @Mixin private Table form = new Table();

  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      description = "The settings, which say where the journal is.")
  private @Nullable Path config;

  @Option(
      names = "--since",
      paramLabel = "TIME",
      description =
          "From then on, such as 2026-03-01 or 2026-03-01T14:30. It is UTC unless it has an offset.")
  private @Nullable String since;

  @Option(names = "--until", paramLabel = "TIME", description = "Before then.")
  private @Nullable String until;

  @Option(
      names = "--type",
      split = ",",
      paramLabel = "TYPE",
      description = "Only these, such as trip,fault,alarm,dip,control.")
  private List<String> types = new ArrayList<>();

  @Option(
      names = "--zone",
      paramLabel = "NAME",
      description = "Only those of this line, feeder, bay or breaker.")
  private @Nullable String zone;

  @Option(names = "--text", paramLabel = "WORDS", description = "Only those whose text holds this.")
  private String words = "";

  @Option(names = "--last", paramLabel = "N", description = "Only the newest N of those.")
  private @Nullable Integer last;

  private final Set<String> typesSeen = new TreeSet<>();
  private boolean zoneSeen;

  @Override
  public void run() {
    form.check();
    if (last != null && (last < 1 || last > LIMIT_LAST)) {
      throw new BadInputException("--last must be 1 to " + LIMIT_LAST + ".");
    }
    Instant from = since == null ? Instant.MIN : time("--since", since);
    Instant to = until == null ? Instant.MAX : time("--until", until);
    if (!to.isAfter(from)) {
      throw new BadInputException(
          "--until must be after --since. A date alone means the start of that day.");
    }
    types.replaceAll(type -> type.strip().toLowerCase(Locale.ROOT));
    JournalFiles files = new JournalFiles(folder());
    if (!Files.isDirectory(files.folder())) {
      throw new BadInputException(
          files.folder(),
          "there is no journal here. Give --data the folder that the gateway runs with; the service's is /var/lib/tripline.");
    }
    if (form.csv) {
      console
          .out()
          .println(Csv.line(Stream.of("sequence", "time", "synchronised", "test", "type", "text")));
    }
    Deque<Entry> newest = new ArrayDeque<>();
    files.read(
        entry -> {
          typesSeen.add(entry.type());
          zoneSeen |= zone != null && isOf(entry, zone);
          if (!entry.time().instant().isBefore(from)
              && entry.time().instant().isBefore(to)
              && matches(entry)) {
            newest.add(entry);
            if (last == null) {
              print(newest.remove());
            } else if (newest.size() > last) {
              newest.remove();
            }
          }
        },
        console::warn);
    newest.forEach(this::print);
    warnOfUnknownNames();
  }

  /** A slip of the pen must not read as "there was no trip". */
  private void warnOfUnknownNames() {
    types.stream()
        .filter(type -> !typesSeen.contains(type))
        .forEach(
            type ->
                console.warn(
                    "no event has the type '"
                        + type
                        + "'. This journal has: "
                        + String.join(", ", typesSeen)
                        + "."));
    if (zone != null && !zoneSeen) {
      console.warn("no event is of '" + zone + "'. Check that name against the settings.");
    }
  }

  private Path folder() {
    return config != null
        ? data.of(Settings.load(config))
        : data.given()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "say which journal, with --config FILE or --data FOLDER."));
  }

  private boolean matches(Entry entry) {
    return (types.isEmpty() || types.contains(entry.type()))
        && (zone == null || isOf(entry, zone))
        && entry.text().toLowerCase(Locale.ROOT).contains(words.toLowerCase(Locale.ROOT));
  }

  private static boolean isOf(Entry entry, String name) {
    return Stream.of("zone", "line", "breaker", "by_zone")
            .map(entry.fields()::get)
            .anyMatch(value -> value != null && name.equalsIgnoreCase(value.toString()))
        || entry.changes().stream()
            .anyMatch(
                change -> change.point().regionMatches(true, 0, name + "/", 0, name.length() + 1));
  }

  private void print(Entry entry) {
    String time = TIME.format(entry.time().instant());
    boolean synchronised = entry.time().synchronised();
    boolean test = entry.fields().containsKey("test");
    if (form.json) {
      Map<String, Object> fields =
          Report.named("sequence", entry.sequence(), "time", time, "synchronised", synchronised);
      fields.putAll(entry.fields());
      fields.put("text", entry.text());
      fields.put("changes", entry.changes());
      console.json(fields);
    } else if (form.csv) {
      console
          .out()
          .println(
              Csv.line(
                  Stream.of(entry.sequence(), time, synchronised, test, entry.type(), entry.text())
                      .map(String::valueOf)));
    } else {
      console.line(
          "%s%s %s%s",
          time,
          synchronised ? " " : "?",
          test ? "(test) " : "",
          entry.text().replaceAll("\\p{Cc}", " "));
    }
  }

  private static Instant time(String option, String given) {
    String text = given.strip().toUpperCase(Locale.ROOT).replace(' ', 'T');
    try {
      if (!text.contains("T")) {
        return LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
      }
      return text.matches(".*T.*[-+Z].*")
          ? OffsetDateTime.parse(text.replaceFirst("([-+]\\d\\d)(\\d\\d)$", "$1:$2")).toInstant()
          : LocalDateTime.parse(text).toInstant(ZoneOffset.UTC);
    } catch (DateTimeParseException e) {
      throw new BadInputException(
          option + " '" + given + "' is no time. Write it like 2026-03-01 or 2026-03-01T14:30:00.");
    }
  }
}
