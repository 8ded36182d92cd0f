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
    @Setting(doc = CtRatio.DOC + " A pole is taken to be open below 5 % of it.", orElse = "1000 A")
        CtRatio ct,
    @Setting(
            doc =
                "The rated phase-to-phase voltage. Dips, swells, and the voltage and frequency functions need it.",
            unit = Unit.VOLTS,
            min = 100,
            max = 1.5e6)
        @Nullable Double voltageVolts,
    @Setting(
            doc = "Its channels for the currents of phases A, B and C. A minus reverses one.",
            orElse = "[IA, IB, IC]")
        List<String> currents,
    @Setting(
            doc = "Its channels for the voltages; [] if there are none. A minus reverses one.",
            orElse = "[VA, VB, VC]")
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
    @Setting(doc = "The VTs' ratio, such as 500 kV/100 V. A stream of secondary values needs it.")
        @Nullable VtRatio vt,
    @Setting(doc = "The stream that carries its voltages, if not that of its currents.")
        @Nullable String voltageStream,
    @Setting(doc = Description.DOC) @Nullable String description,
    @Registered(FunctionSettings.REGISTER) List<FunctionSettings> functions)
    implements ZoneSettings {

  public Bay {
    End.requireThreePhases(currents, voltages);
    End.requireVoltagesFor(voltageStream, voltages);
    Description.require(description);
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
        new CtRatio(ctAmps, null),
        voltageVolts,
        currents,
        voltages,
        reversed,
        position,
        overcurrent,
        goose,
        List.of(),
        true,
        null,
        null,
        null,
        List.of());
  }

  public double ctAmps() {
    return ct.ctAmps();
  }

  @Override
  public Scheme scheme() {
    return new BayScheme(this);
  }

  /** Without the other zones' breakers. */
  Bay alone() {
    return new Bay(
        stream,
        ct,
        voltageVolts,
        currents,
        voltages,
        reversed,
        position,
        overcurrent,
        goose,
        List.of(),
        ownBreaker,
        vt,
        voltageStream,
        description,
        functions);
  }

  /** Its terminal, as yet with no trip. */
  Terminal terminal(String name, Map<String, StreamSettings> streams) {

    return new Terminal(
        name,
        List.of(cts(name)),
        ZonePlanner.present(streams, voltageStreamName(name), voltages),
        ctAmps(),
        voltageVolts,
        null,
        position,
        functions,
        voltageStreamName(name),
        description,
        null);
  }

  String voltageStreamName(String bayName) {
    return voltageStream == null ? cts(bayName).stream() : voltageStream;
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
