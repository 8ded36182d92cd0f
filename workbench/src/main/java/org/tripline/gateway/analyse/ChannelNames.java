package org.tripline.gateway.analyse;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.tripline.comtrade.Recording;
import org.tripline.logic.fault.Waves;

/** What channels' names, units and phase fields say about them. */
final class ChannelNames {
  /** The ways of naming three phases, the surest first. */
  static final List<String> LETTERS = List.of("abc", "rst", "ryb", "uvw");

  static final String DIGITS = "123";

  private static final Pattern WORKED_OUT =
      Pattern.compile(
          "diff|bias|restr|stab|(?<![a-z])(i ?c?d|iop|irt) ?l?[abc123](?![a-z])|差|диф|торм");
  private static final Pattern OPEN_UNIT =
      Pattern.compile("(?iu)|-|none|p\\.?u\\.?|%|[iuv][nr]|.*[aаvв]/.*");
  private static final Pattern QUANTITY = Pattern.compile("(?<![a-z])([iuv])");
  private static final Pattern PHASE_FIELD =
      Pattern.compile("(?:[iuvl]|il|ul|vl)?([123])n?|([abc])[ng]?|([rst])n?");

  private ChannelNames() {}

  /** In lower case, with the Cyrillic letters that stand for phases as Latin ones. */
  static String plain(String name) {
    return name.strip()
        .toLowerCase(Locale.ROOT)
        .replace('а', 'a')
        .replace('в', 'b')
        .replace('с', 'c');
  }

  /**
   * {@link Waves#AMPS} or {@link Waves#VOLTS}: by its unit, or by its name if that leaves it open.
   */
  static OptionalInt quantity(Recording.Analog channel) {
    if (WORKED_OUT.matcher(channel.name().toLowerCase(Locale.ROOT)).find()) {
      return OptionalInt.empty();
    }
    String unit = channel.unit();
    if (unit.equals("A") || unit.equals("V")) {
      return OptionalInt.of(unit.equals("A") ? Waves.AMPS : Waves.VOLTS);
    }
    Matcher letter = QUANTITY.matcher(plain(channel.name()));
    return OPEN_UNIT.matcher(unit).matches() && letter.find()
        ? OptionalInt.of(letter.group(1).equals("i") ? Waves.AMPS : Waves.VOLTS)
        : OptionalInt.empty();
  }

  /** 0 to 2 by the CFG's phase field; −1 if that does not say. */
  static int phaseField(Recording.Analog channel) {
    Matcher field = PHASE_FIELD.matcher(plain(channel.phase()));
    if (!field.matches()) {
      return -1;
    }
    return field.group(1) != null
        ? DIGITS.indexOf(field.group(1))
        : field.group(2) != null ? "abc".indexOf(field.group(2)) : "rst".indexOf(field.group(3));
  }

  /** What is left of a set's names without the quantity and the phase: "M" of "M IA" and "M IB". */
  static String stem(Recording.Analog first, Recording.Analog second) {
    String one = first.name().strip();
    String other = second.name().strip();
    int from = Math.max(0, Arrays.mismatch(one.toCharArray(), other.toCharArray()));
    int after = 0;
    while (after < Math.min(one.length(), other.length()) - from
        && one.charAt(one.length() - 1 - after) == other.charAt(other.length() - 1 - after)) {
      after++;
    }
    if (one.length() - after - from > 2) {
      return one;
    }
    String head = one.substring(0, from).replaceFirst("(?i)(?<![a-z])[iuv] ?l?$", "");
    String stem =
        (head + one.substring(one.length() - after)).replaceAll("^[\\s_.:-]+|[\\s_.:-]+$", "");
    return !stem.isEmpty() ? stem : first.circuit().length() > 2 ? first.circuit() : one;
  }

  /** The length of the longest run of characters that two texts share. */
  static int shared(String one, String other) {
    String a = plain(one);
    String b = plain(other);
    int longest = 0;
    for (int from = 0; from < a.length(); from++) {
      while (from + longest < a.length() && b.contains(a.substring(from, from + longest + 1))) {
        longest++;
      }
    }
    return longest;
  }
}
