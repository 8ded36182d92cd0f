package org.tripline.gateway.function.overload;

import java.util.List;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Gauge;
import org.tripline.gateway.function.Measurand;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.Parameter;
import org.tripline.gateway.function.Plot;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.TimedFunction;
import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.trip.Cause;

/** Thermal overload (49) at one terminal. */
record ThermalFunction(Site site, OverloadSettings.Thermal settings) implements ProtectionFunction {
  static final Cause CAUSE = new Cause(53, "49");
  static final String START = "49 start";
  static final String OPERATE = "49 operate";
  static final String ALARM = "49 alarm";
  static final String TOO_HOT = "49 too hot";

  private static final String NAME = "thermal overload";
  private static final String NODE = "PTTR";

  @Override
  public Declaration declaration() {
    int terminal = site.terminal();
    Parameter.Node node = new Parameter.Node(terminal, "", NODE);
    Declaration.Builder declared =
        Declaration.of(NAME, terminal)
            .input(blockInput(), settings.block())
            .output(output(Output.Kind.START, START, NAME, "Str", 91, "thermal overload start"))
            .output(
                output(Output.Kind.OPERATE, OPERATE, NAME, "Op", 92, "thermal overload operate"))
            .output(
                output(Output.Kind.DECISION, ALARM, "thermal alarm", "AlmThm", 93, "thermal alarm"))
            .output(
                output(
                    Output.Kind.DECISION,
                    TOO_HOT,
                    "too hot to close",
                    "BlkThm",
                    94,
                    "too hot to close"))
            .measures(
                new Measurand(
                    "Heat",
                    "%",
                    100,
                    address("TmpRl", 95, "heat, of that at which it trips"),
                    false))
            .shows(
                node.analog(
                    "StrVal",
                    settings.pickupAmps(),
                    "A",
                    "the most current that it can carry for ever"))
            .shows(
                new Parameter(
                    node,
                    "ConsTms1",
                    Parameter.Kind.WHOLE,
                    Math.rint(settings.heatingSeconds()),
                    "s",
                    "heating time constant",
                    false))
            .shows(node.analog("AlmVal", 100 * settings.alarmFraction(), "%", "alarm level"))
            .gauge(new Gauge(terminal, "49", "heat", "%", "trip level", 0))
            .plot(
                new Plot(
                    "49 heat, against its trip level (dashed)",
                    "%",
                    List.of(Plot.Line.SOLID, Plot.Line.DASHED),
                    null))
            .says(
                "49 thermal overload above "
                    + Unit.AMPS.format(settings.pickupAmps())
                    + ", time constant "
                    + Unit.SECONDS.format(settings.heatingSeconds())
                    + ", alarm at "
                    + Unit.FRACTION.format(settings.alarmFraction())
                    + (settings.trip() ? "" : ", reports only"));
    return (settings.trip() ? declared.tripsBy(CAUSE) : declared).build();
  }

  @Override
  public Stage build(Wiring wiring) {
    return new ThermalStage(this, wiring);
  }

  String blockInput() {
    return "block of 49 at " + site.name();
  }

  private Output output(
      Output.Kind kind, String label, String subject, String object, int number, String meaning) {
    return Output.signal(site.terminal(), kind, label, subject, address(object, number, meaning));
  }

  private static Output.Address address(String object, int number, String meaning) {
    return new Output.Address("", NODE, object, TimedFunction.BLOCK, number, meaning);
  }
}
