package org.tripline.gateway.scan;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/**
 * One requirement on a stream, and what the frames showed.
 *
 * @param name stable, for programs
 */
public record Check(
    String name, List<Profile> profiles, Result result, String requirement, String evidence) {
  /** What a stream is checked against. */
  public enum Profile {
    LE("9-2LE"),
    IEC_61869_9("IEC 61869-9");

    private final String title;

    Profile(String title) {
      this.title = title;
    }

    @JsonValue
    @Override
    public String toString() {
      return title;
    }
  }

  /** In rising order of weight in a verdict. Undecided means that the frames cannot tell. */
  public enum Result {
    PASS,
    UNDECIDED,
    FAIL;

    static Result of(boolean passed) {
      return passed ? PASS : FAIL;
    }

    @JsonValue
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
