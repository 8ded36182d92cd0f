package org.tripline.ethernet.routable;

import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.tripline.input.BadInputException;

/** The text of a key file. No error quotes the file, since any word of it may be a secret. */
final class KeyText {
  private static final String FORMAT = "tripline-keys";
  private static final String VERSION = "1";

  private final Path file;
  private final List<Key> keys = new ArrayList<>();
  private int line;

  private KeyText(Path file) {
    this.file = file;
  }

  static Keys parse(Path file, String text) {
    return new KeyText(file).read(text);
  }

  static String of(Keys keys) {
    return FORMAT
        + " "
        + VERSION
        + "\n# Secret. Every gateway of the link needs a copy, and nobody else may read it.\n"
        + keys.all().stream().map(KeyText::lineOf).collect(Collectors.joining());
  }

  /** Valid text changed to hold those keys, with its comments kept. */
  static String changed(String text, Keys before, Keys after) {
    StringBuilder kept = new StringBuilder();
    for (String line : text.lines().toList()) {
      List<String> words = wordsOf(line);
      if (!isKey(words) || after.has(Key.parseId(words.get(1)).orElseThrow())) {
        kept.append(line).append('\n');
      }
    }
    after.all().stream()
        .filter(key -> !before.has(key.id()))
        .forEach(key -> kept.append(lineOf(key)));
    return kept.toString();
  }

  private static String lineOf(Key key) {
    return "key " + key + " secret " + HexFormat.of().formatHex(key.secret()) + "\n";
  }

  private static List<String> wordsOf(String line) {
    String content = line.split("#", 2)[0].replaceAll("[\\h\\s]+", " ").strip();
    return content.isEmpty() ? List.of() : List.of(content.split(" ", -1));
  }

  private static boolean isKey(List<String> words) {
    return words.size() == 6
        && words.get(0).equalsIgnoreCase("key")
        && words.get(2).equalsIgnoreCase("from")
        && words.get(4).equalsIgnoreCase("secret");
  }

  private Keys read(String text) {
    boolean started = false;
    for (String content : text.lines().toList()) {
      line++;
      List<String> words = wordsOf(content);
      if (words.isEmpty()) {
        continue;
      }
      if (started) {
        add(words);
      } else {
        checkFormat(words);
        started = true;
      }
    }
    if (keys.isEmpty()) {
      throw new BadInputException(
          file, "holds no key. Copy the other end's file, or make a new one with 'tripline keys'.");
    }
    return new Keys(keys);
  }

  private void checkFormat(List<String> words) {
    if (words.size() != 2 || !words.get(0).equalsIgnoreCase(FORMAT)) {
      throw bad(
          "this is not a key file, which starts with '"
              + FORMAT
              + " "
              + VERSION
              + "'. Make one with 'tripline keys'.");
    }
    if (!words.get(1).equals(VERSION)) {
      throw bad("only version " + VERSION + " of the key file is known. Upgrade Tripline here.");
    }
  }

  private void add(List<String> words) {
    if (!isKey(words)) {
      throw bad("expected 'key ID from TIME secret DIGITS' on one line. Copy the file again.");
    }
    if (keys.size() == Keys.MOST) {
      throw bad("a key file holds at most " + Keys.MOST + " keys. Remove old ones.");
    }
    keys.add(new Key(id(words.get(1)), time(words.get(3)), secret(words.get(5))));
  }

  private long id(String word) {
    long id = Key.parseId(word).orElse(0);
    if (id == 0) {
      throw bad("the key's ID must be 8 hexadecimal digits, not all zero. Copy the file again.");
    }
    if (keys.stream().anyMatch(key -> key.id() == id)) {
      throw bad("an earlier key has the same ID. Remove one of the two.");
    }
    return id;
  }

  private Instant time(String word) {
    try {
      Instant time = OffsetDateTime.parse(word).toInstant().truncatedTo(ChronoUnit.SECONDS);
      if (Key.canStartAt(time)) {
        return time;
      }
    } catch (DateTimeParseException quotesTheWord) {
      // It is left out of the error.
    }
    throw bad("the key's time must be from 1970 to 2105. Write it like 2030-01-31T12:00:00Z.");
  }

  private byte[] secret(String word) {
    if (word.length() != 2 * Key.SECRET_BYTES || !word.chars().allMatch(HexFormat::isHexDigit)) {
      throw bad("the secret must be 64 hexadecimal digits. Copy the file again.");
    }
    if (word.chars().distinct().count() == 1) {
      throw bad("the secret is one digit repeated. Make a real key with 'tripline keys'.");
    }
    return HexFormat.of().parseHex(word);
  }

  private BadInputException bad(String problemAndCure) {
    return new BadInputException(file, line, problemAndCure);
  }
}
