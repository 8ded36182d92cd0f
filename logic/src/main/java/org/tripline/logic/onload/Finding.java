package org.tripline.logic.onload;

import java.util.List;
import java.util.Locale;

/**
 * One thing that the on-load check found.
 *
 * @param ends the terminals that it concerns; several if it is at all, or at one of them
 * @param seen what was measured, as whole sentences
 * @param cure what to change, as whole sentences
 */
public record Finding(Cause cause, Quantity quantity, List<String> ends, String seen, String cure) {
  /** The likely cause. */
  public enum Cause {
    POLARITY,
    PHASE_ORDER,
    RATIO,
    SECONDARY,
    SKEW,
    LINE_DATA,
    /** The check cannot tell: the load is too light, or no one cause stands out at this load. */
    LOW_LOAD,
    /** A bay is not joined to the section that its disconnectors or the settings say. */
    DISCONNECTOR;

    /** Its name in JSON, such as {@code phase_order}. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Its name in a sentence, such as "phase order". */
    public String words() {
      return switch (this) {
        case SECONDARY -> "secondary values";
        case SKEW -> "clock skew";
        case LOW_LOAD -> "cannot tell";
        default -> key().replace('_', ' ');
      };
    }
  }

  /** What shows it. */
  public enum Quantity {
    CURRENT,
    VOLTAGE;

    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    String plural() {
      return key() + "s";
    }

    String transformer() {
      return this == CURRENT ? "CT" : "VT";
    }
  }

  public Finding {
    ends = List.copyOf(ends);
  }

  public String text() {
    return seen + " " + cure;
  }
}
