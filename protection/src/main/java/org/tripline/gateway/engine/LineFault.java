package org.tripline.gateway.engine;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.tripline.logic.line.FaultType;

/**
 * A fault on a line, whoever measured it.
 *
 * @param ends those that are measured
 * @param location the fraction of the line from its first end, or of the leg from that leg's end
 * @param leg with three ends and a location, the number of the end whose leg it is on
 */
public record LineFault(
    String line, List<String> ends, FaultType type, OptionalDouble location, OptionalInt leg) {
  /** On a line with no tee. */
  public LineFault(String line, List<String> ends, FaultType type, OptionalDouble location) {
    this(line, ends, type, location, OptionalInt.empty());
  }

  public static LineFault of(Event.Fault fault) {
    return new LineFault(
        fault.line(),
        fault.ends(),
        fault.report().type(),
        fault.report().location(),
        fault.report().leg());
  }
}
