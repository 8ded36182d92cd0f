package org.tripline.gateway.settings;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.FunctionSettings;
import org.tripline.gateway.function.line.Differential;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Registered;
import org.tripline.gateway.yaml.Scope;
import org.tripline.gateway.yaml.Setting;

/** One end of a line, which is named after its breaker. */
public record End(
    @Setting(doc = CtRatio.DOC) CtRatio ct,
    @Setting(doc = "The stream that measures this end; by default the one of the same name.")
        @Nullable String stream,
    @Setting(
            doc =
                "Its channels for the currents of phases A, B and C. A minus reverses one, as in [IA, -IB, IC].",
            orElse = "[IA, IB, IC]")
        List<String> currents,
    @Setting(
            doc = "Its channels for the voltages; [] if there are none. A minus reverses one.",
            orElse = "[VA, VB, VC]")
        List<String> voltages,
    @Setting(doc = "Whether the CTs measure out of the line instead of into it.", orElse = "false")
        boolean reversed,
    @Setting(
            doc =
                "The CTs of a second breaker that feeds this end. Both obey the one trip message.")
        @Nullable Cts secondBreaker,
    @Setting(doc = "A shunt reactor on the line side of the CTs.")
        @Nullable ReactorSettings reactor,
    @Setting(
            doc =
                "The GOOSE status that is on while the breaker is closed. While it is open, and for 200 ms after, any trip is three-pole.")
        @Nullable Status position,
    @Setting(doc = "Backup overcurrent, which needs this end's data alone.", orElse = "{}")
        OvercurrentSettings overcurrent,
    @Setting(doc = "The trip message.", orElse = "{}") GooseSettings goose,
    @Setting(doc = "The VTs' ratio, such as 500 kV/100 V. A stream of secondary values needs it.")
        @Nullable VtRatio vt,
    @Setting(doc = "The stream that carries its voltages, if not that of its currents.")
        @Nullable String voltageStream,
    @Setting(
            doc =
                "Which side of the breaker the VTs are on. With bus, the line is protected on currents alone, and the voltages locate its faults.",
            orElse = "line")
        VtSide vtSide,
    @Setting(doc = Description.DOC) @Nullable String description,
    @Setting(doc = "With three ends, its stretch of line to the tee.") @Nullable Leg leg,
    @Setting(
            doc =
                "The name of the gateway that measures and trips it; by default this one. Another is reached by a link.")
        @Nullable String gateway,
    @Registered(FunctionSettings.REGISTER) List<FunctionSettings> functions)
    implements Scope.Rated {
  private static final String POSITION = "position";
  private static final String REACTOR = "reactor";
  private static final String DISCONNECTOR = "disconnector";

  public enum VtSide {
    LINE,
    BUS
  }

  public End {
    requireThreePhases(currents, voltages);
    requireVoltagesFor(voltageStream, voltages);
    Description.require(description);
  }

  /** With no function but overcurrent. */
  public End(
      double ctAmps,
      @Nullable String stream,
      List<String> currents,
      List<String> voltages,
      boolean reversed,
      @Nullable Cts secondBreaker,
      @Nullable ReactorSettings reactor,
      @Nullable Status position,
      OvercurrentSettings overcurrent,
      GooseSettings goose) {
    this(
        new CtRatio(ctAmps, null),
        stream,
        currents,
        voltages,
        reversed,
        secondBreaker,
        reactor,
        position,
        overcurrent,
        goose,
        null,
        null,
        VtSide.LINE,
        null,
        null,
        null,
        List.of());
  }

  @Override
  public double ctAmps() {
    return ct.ctAmps();
  }

  static void requireVoltagesFor(@Nullable String voltageStream, List<String> voltages) {
    InvalidSetting.unless(
        voltageStream == null || !voltages.isEmpty(),
        "no voltages are read. Name them under voltages, or remove this key.",
        "voltage_stream");
  }

  static void requireThreePhases(List<String> currents, List<String> voltages) {
    InvalidSetting.unless(
        currents.size() == 3, "give three channels, such as [IA, IB, IC].", "currents");
    InvalidSetting.unless(
        voltages.isEmpty() || voltages.size() == 3,
        "give three channels, such as [VA, VB, VC], or [].",
        "voltages");
  }

  /** Its terminal, as yet with no trip. */
  Terminal terminal(String name, double lineVolts, Map<String, StreamSettings> streams) {
    return new Terminal(
        name,
        ctSets(name),
        ZonePlanner.present(streams, voltageStreamName(name), voltages),
        ctAmps(),
        lineVolts,
        null,
        position,
        functions,
        voltageStreamName(name),
        description,
        null);
  }

  public String voltageStreamName(String endName) {
    return voltageStream == null ? streamName(endName) : voltageStream;
  }

  public String streamName(String endName) {
    return stream == null ? endName : stream;
  }

  /** One set for each breaker. */
  public List<Cts> ctSets(String endName) {
    Cts first = new Cts(streamName(endName), currents, reversed);
    return secondBreaker == null ? List.of(first) : List.of(first, secondBreaker);
  }

  /** As the gateway that has it sees it. */
  End here(List<FunctionSettings> own) {
    return new End(
        ct,
        stream,
        currents,
        voltages,
        reversed,
        secondBreaker,
        reactor,
        position,
        overcurrent,
        goose,
        vt,
        voltageStream,
        vtSide,
        description,
        leg,
        null,
        own);
  }

  /** As another gateway hears it, given the status that each kind of its own comes as. */
  End asHeard(String name, Function<String, Status> statusOfKind) {
    return new End(
        ct,
        null,
        FarEnds.CURRENTS,
        voltages.isEmpty() ? voltages : Feeder.VOLTAGES,
        false,
        secondBreaker == null ? null : new Cts(name, FarEnds.SECOND_CURRENTS, false),
        reactor == null || reactor.status() == null
            ? reactor
            : reactor.with(statusOfKind.apply(REACTOR)),
        position == null ? null : statusOfKind.apply(POSITION),
        OvercurrentSettings.NONE,
        GooseSettings.DEFAULTS,
        vt,
        null,
        vtSide,
        description,
        leg == null || leg.disconnector() == null
            ? leg
            : leg.with(statusOfKind.apply(DISCONNECTOR)),
        gateway,
        List.of());
  }

  /** The names of the inputs that the other gateways need too, by their kind. */
  Map<String, String> statusInputs(String name) {
    Map<String, String> inputs = new LinkedHashMap<>();
    if (position != null) {
      inputs.put(POSITION, Terminal.positionInput(name));
    }
    if (reactor != null && reactor.status() != null) {
      inputs.put(REACTOR, ZonePlan.reactorInput(name));
    }
    if (leg != null && leg.disconnector() != null) {
      inputs.put(DISCONNECTOR, Differential.disconnectorInput(name));
    }
    return inputs;
  }

  /** What every gateway of the line must know alike of it. */
  List<@Nullable Object> shared(String name, String ownGateway) {
    return Arrays.asList(
        name,
        Objects.requireNonNullElse(gateway, ownGateway),
        ctAmps(),
        voltages.isEmpty(),
        vtSide,
        secondBreaker != null,
        reactor == null ? null : reactor.with(null),
        leg != null && leg.isolated(),
        statusInputs(name).keySet());
  }
}
