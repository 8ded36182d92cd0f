package org.tripline.gateway.station;

import org.tripline.gateway.engine.Stamp;

/** One value that SCADA can see. Any thread may read it; a change is a new {@link Value} object. */
public final class Point {
  /** How a value's number is read. */
  public enum Shape {
    /** 0 or 1. */
    FLAG,
    /**
     * Bit 0 is "general", and bits 1 to 3 are phases A to C. It takes four numbers of its group.
     */
    PHASES,
    /** 0 is intermediate, 1 open, 2 closed and 3 faulty. */
    POSITION,
    /** A code or a count. */
    WHOLE,
    ANALOG,
    /** A whole number of Wh or varh, which only grows. Like a measurand, it is not journalled. */
    COUNTER
  }

  /**
   * Its place in a point list. The places of a group never change, whatever else the settings hold.
   *
   * @param group "system", "grid", or a kind and a name, such as "breaker M"
   * @param number from 1 to 99
   */
  public record Place(String group, int number) {
    public String key() {
      return group + "#" + number;
    }
  }

  private final String id;
  private final Shape shape;
  private final Place place;
  private volatile String meaning;
  private volatile String unit;
  private volatile double deadband;
  private volatile Value value = new Value(0, 0, false, false, new Stamp(0, false));

  Point(String id, Shape shape, Place place, String meaning, String unit, double deadband) {
    this.id = id;
    this.shape = shape;
    this.place = place;
    this.meaning = meaning;
    this.unit = unit;
    this.deadband = deadband;
  }

  /** Its reference, less the IED's name: such as MN/PTRC1.Tr. */
  public String id() {
    return id;
  }

  public Shape shape() {
    return shape;
  }

  public Place place() {
    return place;
  }

  public String meaning() {
    return meaning;
  }

  /** Empty if it has none. */
  public String unit() {
    return unit;
  }

  /**
   * A measurand or a counter changes when it leaves its deadband, and is not journalled. Any other
   * point changes only by a journal entry.
   */
  public boolean isMeasurand() {
    return deadband > 0;
  }

  public double deadband() {
    return deadband;
  }

  public Value value() {
    return value;
  }

  /** A point that outlasts a reload takes all that the new settings say of it. */
  void describeAs(Point next) {
    meaning = next.meaning;
    unit = next.unit;
    deadband = next.deadband;
  }

  void set(Value next) {
    value = next;
  }
}
