package org.tripline.gateway.settings;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a busbar or a transformer takes of a line's end, a feeder's breaker or a bay.
 *
 * @param key of the list that names the breaker, under the zone
 * @param cts null for the breaker's own. Like those, they measure away from its bus
 * @param onBusSide whether the zone lies on the bus's side of the CTs
 */
record Loan(String key, String breaker, @Nullable Cts cts, boolean onBusSide, Set<Extra> extras) {
  /** What is taken beside the currents and the trip, where the breaker has it. */
  enum Extra {
    VOLTAGES,
    POSITION
  }

  /** The borrowed terminal, whose currents count into the zone. */
  Terminal from(Terminal own, String owner) {
    Cts set = cts == null ? own.ctSets().get(0) : cts;
    boolean withVoltages = extras.contains(Extra.VOLTAGES) && own.ratedVolts() != null;
    return new Terminal(
        breaker,
        List.of(new Cts(set.stream(), set.currents(), set.reversed() != onBusSide, set.ct())),
        withVoltages ? own.voltages() : List.of(),
        cts == null || cts.ct() == null ? own.ratedAmps() : cts.ct().ctAmps(),
        own.ratedVolts(),
        null,
        extras.contains(Extra.POSITION) ? own.position() : null,
        List.of(),
        withVoltages ? own.voltageStream() : set.stream(),
        null,
        null,
        null,
        owner);
  }

  /** A bay that would lend just this terminal, for a replay of the zone by itself. */
  Bay lenderOf(Terminal borrowed) {
    Cts set = borrowed.ctSets().get(0);
    return new Bay(
        set.stream(),
        new CtRatio(borrowed.ratedAmps(), null),
        borrowed.voltages().isEmpty() ? null : borrowed.ratedVolts(),
        set.currents(),
        borrowed.voltages(),
        set.reversed() != onBusSide,
        borrowed.position(),
        OvercurrentSettings.NONE,
        GooseSettings.DEFAULTS,
        List.of(),
        true,
        null,
        borrowed.voltages().isEmpty() ? null : borrowed.voltageStream(),
        null,
        List.of());
  }
}
