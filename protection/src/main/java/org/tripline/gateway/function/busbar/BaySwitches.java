package org.tripline.gateway.function.busbar;

import java.util.Arrays;
import java.util.List;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.busbar.BusInput;

/** Reads a busbar's disconnectors, breakers and switches, and sets merging units aside. */
final class BaySwitches {
  /** One bay, wired. Its disconnectors are by section. */
  private record Bay(
      List<Input> disconnectors,
      int reach,
      Input position,
      Input outOfService,
      Wiring.Membership membership) {}

  private final Bay[] bays;
  private final Input block;
  private final int isolated;
  private int switchedOut;
  private int switchHeard;
  private boolean read;

  BaySwitches(BusbarFunction function, Wiring wiring) {
    bays = new Bay[function.bays().size()];
    Arrays.setAll(bays, bay -> wire(function, wiring, bay));
    block = wiring.input(BusbarFunction.BLOCK_INPUT);
    isolated = function.isolated();
  }

  private static Bay wire(BusbarFunction function, Wiring wiring, int bay) {
    String name = function.bays().get(bay);
    return new Bay(
        function.sections().stream()
            .map(section -> wiring.input(BusbarFunction.disconnectorInput(name, section)))
            .toList(),
        function.settings().bays().get(bay).reach(),
        wiring.position(bay),
        wiring.input(BusbarFunction.outOfServiceInput(name)),
        wiring.membership(bay));
  }

  /** Returns whether the busbar's arrangement has changed. */
  boolean read(Signals io, BusInput input) {
    boolean changed = !read;
    read = true;
    input.blocked = block.isOn(io) || block.isAwaited(io);
    input.breakersOpen = 0;
    int out = 0;
    int perhapsOut = 0;
    int stillClosed = 0;
    for (int number = 0; number < bays.length; number++) {
      Bay bay = bays[number];
      int bit = 1 << number;
      changed |= readDisconnectors(io, input, number);
      input.breakersOpen |= bay.position().isOff(io) ? bit : 0;
      // A switch that falls silent is taken to stay as it was.
      if (bay.outOfService().isOn(io) || bay.outOfService().isOff(io)) {
        switchHeard |= bit;
        switchedOut = bay.outOfService().isOn(io) ? switchedOut | bit : switchedOut & ~bit;
      }
      boolean wasAside = (input.ignored() & bit) != 0;
      boolean disconnected = input.open[number] == bay.reach();
      boolean isOut =
          ((isolated | switchedOut) & bit) != 0 || (disconnected && !bay.membership().healthy());
      // A fault through a bay that is ignored would look like one on the busbar.
      boolean isAside = isOut && (disconnected || !bay.position().isOn(io));
      if (isAside != wasAside) {
        bay.membership().setAside(isAside);
      }
      stillClosed |= isOut && !isAside ? bit : 0;
      out |= isOut ? bit : 0;
      perhapsOut |= bay.outOfService().isWired() ? bit & ~switchHeard : 0;
    }
    changed |= out != input.outOfService || perhapsOut != input.perhapsOutOfService;
    changed |= stillClosed != input.stillClosed;
    input.stillClosed = stillClosed;
    input.outOfService = out;
    input.perhapsOutOfService = perhapsOut;
    return changed;
  }

  private boolean readDisconnectors(Signals io, BusInput input, int bay) {
    List<Input> disconnectors = bays[bay].disconnectors();
    int closed = 0;
    int open = 0;
    for (int section = 0; section < disconnectors.size(); section++) {
      closed |= disconnectors.get(section).isOn(io) ? 1 << section : 0;
      open |= disconnectors.get(section).isOff(io) ? 1 << section : 0;
    }
    boolean changed = closed != input.closed[bay] || open != input.open[bay];
    input.closed[bay] = closed;
    input.open[bay] = open;
    return changed;
  }

  void takeOver(int bay, BaySwitches before, int bayBefore) {
    if (bays[bay].outOfService().isWired() && (switchHeard >> bay & 1) == 0) {
      switchHeard |= (before.switchHeard >> bayBefore & 1) << bay;
      switchedOut |= (before.switchedOut >> bayBefore & 1) << bay;
    }
  }
}
