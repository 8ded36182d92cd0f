package org.tripline.gateway.replay;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tripline.comtrade.Recording;

/**
 * What a channel's name says, such as "M IA", "IB_2" or "Line UL3".
 *
 * @param set the rest of the name, which the three phases of one place share
 * @param phase A, B, C or N
 */
record PhaseName(String set, boolean current, char phase) {
  private static final Pattern QUANTITY =
      Pattern.compile("(?<![a-z])([iuv]) ?(?:l?([abcn])|l([123]))(?![a-z])");

  static Optional<PhaseName> of(String channel) {
    String name = Recording.fold(channel);
    return QUANTITY
        .matcher(name)
        .results()
        .reduce((earlier, later) -> later)
        .map(
            found ->
                new PhaseName(
                    Recording.fold(name.substring(0, found.start()) + name.substring(found.end())),
                    found.group(1).equals("i"),
                    found.group(2) != null
                        ? Character.toUpperCase(found.group(2).charAt(0))
                        : "ABC".charAt(Integer.parseInt(found.group(3)) - 1)));
  }

  /** A letter for each channel, and ? where its name does not say. */
  static String phases(List<String> channels) {
    return channels.stream()
        .map(channel -> of(channel).map(name -> String.valueOf(name.phase)).orElse("?"))
        .collect(Collectors.joining());
  }
}
