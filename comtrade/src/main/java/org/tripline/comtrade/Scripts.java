package org.tripline.comtrade;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Tells Chinese and Russian names by their runs of bytes beyond ASCII. Western accents stand alone.
 * Everyday Chinese comes in pairs, a third of whose bytes are under 0xC0, where Windows-1251 has
 * hardly a letter.
 */
final class Scripts {
  private static final Pattern RUN = Pattern.compile("[\\x80-\\xFF]++");

  /** The punctuation and the commonest characters of GB 2312. */
  private static final Pattern CHINESE =
      Pattern.compile("(?:[\\xA1-\\xA3\\xB0-\\xD7][\\xA1-\\xFE])++");

  /** Two letters or more, of which Ё, ё and the Ukrainian І and і are under 0xC0. */
  private static final Pattern CYRILLIC = Pattern.compile("[\\xC0-\\xFF\\xA8\\xB8\\xB2\\xB3]{2,}+");

  /** Fewer different bytes may fit by chance. */
  private static final int LEAST_BYTES = 8;

  private static final double MOST_OF_TEXT = 0.75;
  private static final double LOW_IN_CHINESE = 0.15;

  private Scripts() {}

  /** Empty unless the bytes clearly fit one. */
  static Optional<Charset> codePageOf(byte[] text) {
    List<String> runs =
        RUN.matcher(new String(text, ISO_8859_1))
            .results()
            .map(MatchResult::group)
            .distinct()
            .toList();
    String all = String.join("", runs);
    if (all.chars().distinct().count() < LEAST_BYTES) {
      return Optional.empty();
    }
    boolean low = all.chars().filter(each -> each < 0xC0).count() > LOW_IN_CHINESE * all.length();
    Pattern word = low ? CHINESE : CYRILLIC;
    int fitting = runs.stream().filter(word.asMatchPredicate()).mapToInt(String::length).sum();
    return Optional.of(low ? "GBK" : "windows-1251")
        .filter(name -> fitting > MOST_OF_TEXT * all.length() && Charset.isSupported(name))
        .map(Charset::forName);
  }
}
