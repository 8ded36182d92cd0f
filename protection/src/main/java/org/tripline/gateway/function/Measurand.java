package org.tripline.gateway.function;

/**
 * A quantity that a function works out in each phase; {@link Stage#measured} gives the values.
 *
 * @param name such as "Differential current"
 * @param fullScale the deadband is a share of it
 * @param address that of phase A; B and C take the next two numbers
 */
public record Measurand(String name, String unit, double fullScale, Output.Address address) {}
