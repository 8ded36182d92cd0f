package org.tripline.gateway.settings;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.yaml.Registered;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.signal.Sampling;

/**
 * One set of instrument transformers: it is measured, and its functions trip the breaker of its
 * name.
 */
public record Bay(
    @Setting(doc = "The stream that measures it; by default the one of the same name.")
        @Nullable String stream,
    @Setting(
            doc = "The CTs' primary rating. A pole is taken to be open below 5 % of it.",
            unit = Unit.AMPS,
            orElse = "1000 A",
            min = 10,
            max = 50_000)
        double ctAmps,
    @Setting(
            doc =
                "The rated phase-to-phase voltage. Dips, swells, and the voltage and frequency functions need it.",
            unit = Unit.VOLTS,
            min = 100,
            max = 1.5e6)
        @Nullable Double voltageVolts,
    @Setting(doc = "Its channels for the currents of phases A, B and C.", orElse = "[IA, IB, IC]")
        List<String> currents,
    @Setting(doc = "Its channels for the voltages; [] if there are none.", orElse = "[VA, VB, VC]")
        List<String> voltages,
    @Setting(
            doc = "Whether the CTs measure towards the bus instead of away from it.",
            orElse = "false")
        boolean reversed,
    @Setting(doc = "The GOOSE status that is on while the breaker is closed.")
        @Nullable Status position,
    @Setting(
            doc = "Its overcurrent. Without a pickup or another function, the bay only measures.",
            orElse = "{}")
        OvercurrentSettings overcurrent,
    @Setting(doc = "The trip message.", orElse = "{}") GooseSettings goose,
    @Setting(doc = "Breakers of other lines, feeders or bays that each of its trips opens too.")
        List<String> alsoTrips,
    @Setting(
            doc =
                "Whether its CTs are those of a breaker that its own trip opens. If not, as when it only sheds others, that trip has no seal-in and no breaker failure.",
            orElse = "true")
        boolean ownBreaker,
    @Registered(FunctionSettings.REGISTER) List<FunctionSettings> functions)
    implements ZoneSettings {

  public Bay {
    End.requireThreePhases(currents, voltages);
  }

  /** With no function but overcurrent. */
  public Bay(
      @Nullable String stream,
      double ctAmps,
      @Nullable Double voltageVolts,
      List<String> currents,
      List<String> voltages,
      boolean reversed,
      @Nullable Status position,
      OvercurrentSettings overcurrent,
      GooseSettings goose) {
    this(
        stream,
        ctAmps,
        voltageVolts,
        currents,
        voltages,
        reversed,
        position,
        overcurrent,
        goose,
        List.of(),
        true,
        List.of());
  }

  @Override
  public Scheme scheme() {
    return new BayScheme(this);
  }

  /** Without the other zones' breakers. */
  Bay alone() {
    return new Bay(
        stream,
        ctAmps,
        voltageVolts,
        currents,
        voltages,
        reversed,
        position,
        overcurrent,
        goose,
        List.of(),
        ownBreaker,
        functions);
  }

  /** Its terminal, as yet with no trip. */
  Terminal terminal(String name, Map<String, StreamSettings> streams) {
    Cts cts = cts(name);
    return new Terminal(
        name,
        List.of(cts),
        ZonePlanner.present(streams, cts.stream(), voltages),
        ctAmps,
        voltageVolts,
        null,
        position,
        functions);
  }

  boolean trips(Terminal own, Sampling sampling) {
    return overcurrent.element().isPresent()
        || own.functionsAt(0, sampling).stream()
            .anyMatch(function -> !function.declaration().causes().isEmpty());
  }

  Cts cts(String bayName) {
    return new Cts(stream == null ? bayName : stream, currents, reversed);
  }
}
