package org.tripline.gateway.function.line;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.line.Disconnector;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.measure.TerminalSample;

/** Which ends of a line with a tee take part in its differential, and what to say about that. */
final class ThreeEnds {
  private static final Condition TOO_FEW =
      Condition.blocked("differential blocked: more than one end is isolated, and it needs two");

  private final List<String> names;
  private final int isolatedBySetting;
  private final TerminalSample[] samples = new TerminalSample[3];
  private final Wiring.Membership[] memberships = new Wiring.Membership[3];
  private final Input[] statuses = new Input[3];
  private final Input[] positions = new Input[3];
  private final Disconnector[] disconnectors = new Disconnector[3];
  private final Disconnector.Contact[] contacts = new Disconnector.Contact[3];
  private final List<Map<Disconnector.Part, Condition>> conditions;
  private final boolean[] breakerOpen = new boolean[3];
  private boolean justClosed;
  private int isolatedEnd = LineInput.NO_END;
  private Condition condition = Condition.WELL;

  ThreeEnds(Differential function, Wiring wiring) {
    names = function.ends();
    isolatedBySetting = function.isolatedEnd();
    for (int end = 0; end < 3; end++) {
      samples[end] = wiring.sample(end);
      memberships[end] = wiring.membership(end);
      statuses[end] = wiring.input(Differential.disconnectorInput(names.get(end)));
      positions[end] = wiring.position(end);
      disconnectors[end] = new Disconnector(function.settings(), function.sampling());
      contacts[end] =
          statuses[end].isWired() ? Disconnector.Contact.UNKNOWN : Disconnector.Contact.CLOSED;
    }
    conditions = names.stream().map(this::conditionsOf).toList();
  }

  private Map<Disconnector.Part, Condition> conditionsOf(String end) {
    String others = String.join(" and ", names.stream().filter(name -> !name.equals(end)).toList());
    String status = "the status of the disconnector at " + end;
    return new EnumMap<>(
        Map.of(
            Disconnector.Part.IN_SERVICE,
            Condition.WELL,
            Disconnector.Part.ISOLATED,
            Condition.degraded(
                end
                    + " is isolated: the differential protects all three legs from "
                    + others
                    + ". Load at "
                    + end
                    + " would trip the line while this stands"),
            Disconnector.Part.CONTRADICTED,
            Condition.degraded(
                status
                    + " says open, but that end carries load, so it stays in the differential. Check the auxiliary contact"),
            Disconnector.Part.DISCREDITED,
            Condition.degraded(
                status
                    + " said open while that end carried load, so it is not believed until it says closed. Check the auxiliary contact"),
            Disconnector.Part.UNKNOWN,
            Condition.degraded(
                status
                    + " is unknown, so a fault that it feeds from no load may not trip. Check its publisher"),
            Disconnector.Part.ON_TRIAL,
            Condition.settling("differential blocked while " + end + " is being taken out of it"),
            Disconnector.Part.UNPROVED,
            Condition.blocked(
                "differential blocked: "
                    + status
                    + " is unknown or was wrong, and its currents may be a test set's. Check its publisher, or set isolated under its leg")));
  }

  void react(Signals io) {
    for (int end = 0; end < 3; end++) {
      Input status = statuses[end];
      contacts[end] =
          !status.isWired() || status.isOn(io)
              ? Disconnector.Contact.CLOSED
              : status.isOff(io) ? Disconnector.Contact.OPEN : Disconnector.Contact.UNKNOWN;
      boolean open = positions[end].isOff(io);
      justClosed |= breakerOpen[end] && !open && end != isolatedEnd;
      breakerOpen[end] = open;
    }
  }

  /** Takes each sample before the line does. */
  @SuppressWarnings("ReferenceEquality") // conditions are constants, and a store costs a barrier
  void step(LineInput input, boolean lineBalances) {
    int isolated = LineInput.NO_END;
    int count = 0;
    Condition gravest = Condition.WELL;
    for (int end = 0; end < 3; end++) {
      Disconnector.Part part =
          end == isolatedBySetting
              ? Disconnector.Part.ISOLATED
              : disconnectors[end].step(
                  contacts[end],
                  samples[end].amps,
                  end != isolatedEnd || memberships[end].healthy(),
                  lineBalances && end != isolatedEnd);
      if (part == Disconnector.Part.IN_SERVICE) {
        continue;
      }
      Condition own = Objects.requireNonNull(conditions.get(end).get(part));
      if (part == Disconnector.Part.ISOLATED) {
        isolated = end;
        count++;
      }
      if (!own.armed() || gravest == Condition.WELL || (gravest.armed() && isolated == end)) {
        gravest = own;
      }
    }
    gravest = count > 1 ? TOO_FEW : gravest;
    if (gravest != condition) {
      condition = gravest;
    }
    if (isolated != isolatedEnd) {
      if (isolatedEnd != LineInput.NO_END) {
        memberships[isolatedEnd].setAside(false);
      }
      if (isolated != LineInput.NO_END) {
        memberships[isolated].setAside(true);
      }
      isolatedEnd = isolated;
    }
    input.isolatedEnd = isolated;
  }

  /**
   * Whether a trip must open three poles: a breaker has just closed, or no two are closed. One that
   * stays open does not count, as the other two can still ride through a dead time.
   */
  boolean needsThreePoles() {
    int closed = 0;
    for (int end = 0; end < 3; end++) {
      closed += breakerOpen[end] || end == isolatedEnd ? 0 : 1;
    }
    boolean needs = justClosed || closed < 2;
    justClosed = false;
    return needs;
  }

  /**
   * The graver of its own condition and the line's. Any fault of the line's outranks a mere state.
   */
  Condition over(Condition line) {
    return line.level() == Condition.Level.WELL
            || (line.armed() && !condition.armed())
            || TOO_FEW.equals(condition)
        ? condition
        : line;
  }

  /** Whether the ends that take part are known to measure the line. */
  boolean believed() {
    return condition.armed();
  }

  void takeOver(ThreeEnds before) {
    for (int end = 0; end < 3; end++) {
      int was = before.names.indexOf(names.get(end));
      if (was >= 0 && was != before.isolatedBySetting) {
        disconnectors[end].takeOver(before.disconnectors[was]);
      }
    }
  }
}
