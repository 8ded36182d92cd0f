package org.tripline.gateway.settings;

import java.util.List;

/** Reads a channel as the settings name it, where a minus before the name reverses it. */
public final class Polarity {
  /** Word processors turn a hyphen into one of the others. */
  private static final String MINUS = "-−–";

  private Polarity() {}

  /** −1 or 1. */
  public static int sign(String written) {
    return !written.isEmpty() && MINUS.indexOf(written.charAt(0)) >= 0 ? -1 : 1;
  }

  /** Its name in its stream. */
  public static String channel(String written) {
    return sign(written) < 0 ? written.substring(1).strip() : written;
  }

  public static List<String> channels(List<String> written) {
    return written.stream().map(Polarity::channel).toList();
  }
}
