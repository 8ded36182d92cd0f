package org.tripline.logic.transformer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a transformer's windings are connected, as its nameplate says by IEC 60076-1. */
public record VectorGroup(List<Connection> windings) {
  private static final String FURTHER = "(?:(YN|Y|D|ZN|Z)(\\d{1,2})|(AUTO|A)0?)";
  private static final Pattern WHOLE =
      Pattern.compile("(YN|Y|D|ZN|Z)" + FURTHER + FURTHER + "?(?:\\+D\\d{0,2})?");

  /**
   * One winding.
   *
   * @param letters in capitals: Y, D or Z, then N if its star point is brought out
   * @param clock by how many times 30° it lags the first winding
   * @param auto whether it is a tapping of the first winding, and shares its star point
   */
  public record Connection(String letters, int clock, boolean auto) {
    public boolean hasNeutral() {
      return letters.endsWith("N");
    }

    /** A star's voltages are in line with its limbs, and a delta's or a zigzag's 30° from them. */
    private boolean isStar() {
      return letters.startsWith("Y");
    }
  }

  /**
   * Reads such as Dyn5, YNyn0d11, YNa0d1 or YNyn0+d, whose stabilising delta has no terminals.
   *
   * @throws IllegalArgumentException with the cure
   */
  public static VectorGroup parse(String text) {
    Matcher parts = WHOLE.matcher(text.toUpperCase(Locale.ROOT).replaceAll("[\\s\\h,/-]", ""));
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' is no vector group. Write Y, YN, D, Z or ZN for the first winding, then the letters and the clock number of each other, such as Dyn5, YNyn0d11 or YNa0d1.");
    }
    Connection first = new Connection(parts.group(1), 0, false);
    List<Connection> all = new ArrayList<>(List.of(first));
    for (int at = 2; at < parts.groupCount(); at += 3) {
      if (parts.group(at + 2) != null) {
        if (!first.isStar()) {
          throw new IllegalArgumentException("an autotransformer is a star. Write it like YNa0.");
        }
        all.add(new Connection(first.letters(), 0, true));
      } else if (parts.group(at) != null) {
        all.add(
            possible(
                first,
                new Connection(parts.group(at), Integer.parseInt(parts.group(at + 1)), false)));
      }
    }
    return new VectorGroup(List.copyOf(all));
  }

  private static Connection possible(Connection first, Connection other) {
    boolean odd = first.isStar() != other.isStar();
    if (other.clock() > 11 || (other.clock() % 2 == 1) != odd) {
      throw new IllegalArgumentException(
          "no "
              + first.letters()
              + other.letters().toLowerCase(Locale.ROOT)
              + " transformer has the clock number "
              + other.clock()
              + ". It is "
              + (odd ? "odd, from 1 to 11" : "even, from 0 to 10")
              + ": see the nameplate.");
    }
    return other;
  }

  /** The same with another clock number for one winding, which need not be possible. */
  public VectorGroup withClock(int winding, int clock) {
    List<Connection> all = new ArrayList<>(windings);
    all.set(winding, new Connection(all.get(winding).letters(), clock, false));
    return new VectorGroup(List.copyOf(all));
  }

  /**
   * What a winding's current in one phase adds to a phase of the first winding: ⅔·cos(30°·clock +
   * 120°·(from − to)). That turns it back by its clock number, and leaves out its zero sequence.
   */
  public double share(int winding, int to, int from) {
    return 2.0
        / 3
        * Math.cos(Math.toRadians(30 * windings.get(winding).clock() + 120 * (from - to)));
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(windings.get(0).letters());
    for (Connection other : windings.subList(1, windings.size())) {
      text.append(other.auto() ? "a" : other.letters().toLowerCase(Locale.ROOT))
          .append(other.clock());
    }
    return text.toString();
  }
}
