package org.tripline.gateway.engine;

import java.util.List;
import java.util.OptionalDouble;
import org.tripline.logic.line.FaultType;

/**
 * A fault on a line, whoever measured it.
 *
 * @param ends those that are measured
 * @param location the fraction of the line from its first end
 */
public record LineFault(String line, List<String> ends, FaultType type, OptionalDouble location) {
  public static LineFault of(Event.Fault fault) {
    return new LineFault(
        fault.line(), fault.ends(), fault.report().type(), fault.report().location());
  }
}
