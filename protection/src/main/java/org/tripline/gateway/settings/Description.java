package org.tripline.gateway.settings;

import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.InvalidSetting;

/** The free text that a zone or a line's end may carry. */
final class Description {
  static final String DOC =
      "Free text for people, such as L-401: one line of up to 120 characters.";

  private static final int LIMIT_CHARACTERS = 120;

  private Description() {}

  /** It must fit on a line of a terminal, and into an attribute of SCL. */
  static void require(@Nullable String text) {
    InvalidSetting.unless(
        text == null
            || (text.length() <= LIMIT_CHARACTERS
                && text.matches("[^\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{FFFE}\\x{FFFF}]*")),
        "write one line of up to " + LIMIT_CHARACTERS + " characters, with no control character.",
        "description");
  }
}
