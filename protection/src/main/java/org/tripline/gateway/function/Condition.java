package org.tripline.gateway.function;

/**
 * How well a function or a zone protects just now. Stages keep theirs as constants.
 *
 * @param armed whether it could trip
 * @param passing whether it ends by itself within cycles, and so says less than an alarm before it
 * @param text the cause and the cure; empty if all is well
 */
public record Condition(Level level, boolean armed, boolean passing, String text) {
  public static final Condition WELL = new Condition(Level.WELL, true, false, "");

  /** Each has the number of the Health that shows it. */
  public enum Level {
    WELL(1),
    DEGRADED(2),
    BLOCKED(3);

    private final int health;

    Level(int health) {
      this.health = health;
    }

    public int health() {
      return health;
    }
  }

  public static Condition degraded(String text) {
    return new Condition(Level.DEGRADED, true, false, text);
  }

  public static Condition blocked(String text) {
    return new Condition(Level.BLOCKED, false, false, text);
  }

  public static Condition settling(String text) {
    return new Condition(Level.BLOCKED, false, true, text);
  }
}
