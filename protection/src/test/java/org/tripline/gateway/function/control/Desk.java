package org.tripline.gateway.function.control;

import java.util.ArrayList;
import java.util.List;
import org.tripline.gateway.engine.Yard;

/** Gives commands to a breaker of a yard, as the station would. */
public final class Desk {
  private Desk() {}

  public static ControlStage stage(Yard yard, String breaker) {
    return yard.protection.zones().stream()
        .flatMap(zone -> zone.functions().stream())
        .map(function -> function.stage() instanceof ControlStage stage ? stage : null)
        .filter(stage -> stage != null && stage.breaker().equals(breaker))
        .findAny()
        .orElseThrow();
  }

  /** A real operate that was selected just now. The loop has judged it on return. */
  public static BreakerCommand operate(Yard yard, String breaker, boolean closes) {
    long nowNanos = stage(yard, breaker).tickNanos();
    return give(yard, breaker, new BreakerCommand(closes, false, false, nowNanos));
  }

  static BreakerCommand give(Yard yard, String breaker, BreakerCommand command) {
    stage(yard, breaker).offer(command);
    yard.runTo(yard.seconds() + 0.002);
    return command;
  }

  /** Each change of a command message, such as "close", "test open" or "end". */
  public static List<String> pulses(Yard yard) {
    List<String> changes = new ArrayList<>();
    for (Yard.State state : yard.commandStates) {
      boolean stands = !changes.isEmpty() && !changes.get(changes.size() - 1).endsWith("end");
      if (stands || !state.poles().endsWith("end")) {
        changes.add(state.poles());
      }
    }
    return changes;
  }
}
