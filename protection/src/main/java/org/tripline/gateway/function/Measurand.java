package org.tripline.gateway.function;

/**
 * A quantity that a function works out; {@link Stage#measured} gives the values.
 *
 * @param name such as "Differential current"
 * @param fullScale the deadband is a share of it
 * @param address that of phase A; B and C take the next two numbers
 * @param perPhase if not, it has one value, which is asked for as that of phase A
 */
public record Measurand(
    String name, String unit, double fullScale, Output.Address address, boolean perPhase) {
  /** With a value in each phase. */
  public Measurand(String name, String unit, double fullScale, Output.Address address) {
    this(name, unit, fullScale, address, true);
  }

  /** How many values it has. */
  public int values() {
    return perPhase ? 3 : 1;
  }
}
