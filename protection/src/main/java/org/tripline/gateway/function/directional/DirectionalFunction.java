package org.tripline.gateway.function.directional;

import java.util.List;
import java.util.stream.Stream;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Gauge;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.Parameter;
import org.tripline.gateway.function.Plot;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.line.LineModel;

/** All the stages of 67, 67N and 67Q at one terminal. They share its supervision. */
record DirectionalFunction(Site site, List<Step> steps) implements ProtectionFunction {
  static final String NAME = "directional overcurrent";
  static final String INRUSH = "67 inrush";
  static final String OPEN_POLE = "67 pole open";
  static final String VT_FAILURE = "67 VT failure";

  /** The block of IEC 104 addresses. */
  private static final String BLOCK = "directional";

  @Override
  public Declaration declaration() {
    int terminal = site.terminal();
    Declaration.Builder declared = Declaration.of(NAME, terminal);
    for (Step step : steps) {
      Parameter.Node node =
          new Parameter.Node(terminal, step.quantity().prefix + step.number(), "PTOC");
      declared.shows(node.analog("StrVal", step.set().pickupAmps(), "A", "pickup"));
      node.timing(step.set().curve(), step.element(site).timeMultiplier()).forEach(declared::shows);
      declared
          .input(step.blockInput(site), step.set().block())
          .output(output(step, Output.Kind.START, "start", "Str", 0))
          .output(output(step, Output.Kind.OPERATE, "operate", "Op", 1))
          .says(step.words(site))
          .gauge(Gauge.ofCurrent(terminal, step.code(), step.quantity().words))
          .plot(
              new Plot(
                  step.code() + " " + step.quantity().words + ", against its pickup (dashed)",
                  "A",
                  List.of(Plot.Line.SOLID, Plot.Line.DASHED),
                  null));
    }
    steps.stream()
        .filter(step -> step.set().trip())
        .map(step -> step.quantity().cause())
        .distinct()
        .forEach(declared::tripsBy);
    declared
        .output(Output.decision(terminal, INRUSH, "inrush restraint"))
        .output(Output.state(terminal, OPEN_POLE));
    if (readsVoltages()) {
      declared.readsVoltagesAt(terminal).output(Output.state(terminal, VT_FAILURE));
    }
    for (Quantity quantity : aiding()) {
      Stream.of(quantity.forward(), quantity.reverse(), quantity.blind())
          .forEach(label -> declared.output(Output.state(terminal, label)));
    }
    return declared.build();
  }

  @Override
  public Stage build(Wiring wiring) {
    return new DirectionalStage(this, wiring);
  }

  /** A stage with no direction uses them too, if there are any, to tell a fault from inrush. */
  boolean readsVoltages() {
    return site.ratedVolts() > 0;
  }

  /** Those that give signals for teleprotection. */
  List<Quantity> aiding() {
    return steps.stream().filter(Step::canAid).map(Step::quantity).distinct().toList();
  }

  double chargingAmps() {
    LineModel line = site.line() == null ? null : site.line().model();
    return line == null || !readsVoltages()
        ? 0
        : line.chargingAmps(site.ratedVolts(), site.sampling().nominalHertz());
  }

  private Output output(Step step, Output.Kind role, String what, String object, int offset) {
    Quantity quantity = step.quantity();
    return Output.signal(
        site.terminal(),
        role,
        step.label(what),
        step.name(),
        new Output.Address(
            quantity.prefix + step.number(),
            "PTOC",
            object,
            BLOCK,
            quantity.firstNumber + 2 * (step.number() - 1) + offset,
            step.name() + " " + what));
  }
}
