package org.tripline.gateway.function.overcurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Gauge;
import org.tripline.gateway.function.GooseStatus;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.Parameter;
import org.tripline.gateway.function.Plot;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Reading;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.TimedFunction;
import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.overcurrent.Overcurrent;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Element;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.AlignedSample;

/**
 * Overcurrent (50, 51). Every breaker has its node, as released, even with no pickup.
 *
 * @param settings empty if no stage has a pickup
 */
public record OvercurrentFunction(
    Site site, Optional<Overcurrent.Settings> settings, @Nullable GooseStatus block)
    implements ProtectionFunction {
  /** A feeder's directional trip shows here too. */
  public static final Output.Address OPERATE =
      new Output.Address("", "PTOC", "Op", "breaker", 12, "overcurrent operate");

  private static final String NAME = "overcurrent";
  private static final String START = "start";
  private static final List<Cause> CAUSES =
      List.of(Element.INSTANTANEOUS.cause(), Element.INVERSE_TIME.cause());
  private static final Condition NO_CURRENTS =
      Condition.blocked("overcurrent blocked: its currents are missing or invalid");

  private static final Condition BLOCKED =
      Condition.blocked("overcurrent blocked by its block input, or until that has been heard");

  /** Its elements. The last two share a timer, and trip as 51. */
  private enum Part {
    INSTANTANEOUS("50", "largest phase current"),
    PHASE("51", "largest phase current"),
    EARTH("51N", "residual current");

    final String code;
    final String quantity;

    Part(String code, String quantity) {
      this.code = code;
      this.quantity = quantity;
    }

    static List<Part> inForce(Overcurrent.Settings set) {
      return Stream.of(values()).filter(part -> Double.isFinite(part.pickupAmps(set))).toList();
    }

    double pickupAmps(Overcurrent.Settings set) {
      return switch (this) {
        case INSTANTANEOUS -> set.instantaneousAmps();
        case PHASE -> set.pickupAmps();
        case EARTH -> set.earthAmps();
      };
    }
  }

  @Override
  public Declaration declaration() {
    Declaration.Builder declared =
        Declaration.of(NAME, site.terminal())
            .output(
                Output.signal(
                    site.terminal(),
                    Output.Kind.START,
                    START,
                    NAME,
                    new Output.Address("", "PTOC", "Str", "breaker", 11, "overcurrent start")))
            .output(Output.tripped(site.terminal(), Output.Kind.TRIPPED, OPERATE, CAUSES));
    settings.ifPresent(
        set -> {
          CAUSES.forEach(declared::tripsBy);
          declared.input(blockInput(site), block);
          parameters(set).forEach(declared::shows);
          Part.inForce(set)
              .forEach(
                  part ->
                      declared.gauge(Gauge.ofCurrent(site.terminal(), part.code, part.quantity)));
          declared
              .says(summary(set))
              .plot(
                  new Plot(
                      "Overcurrent: the largest phase (solid), against the pickups of 51 (dashed) and 50 (dotted)",
                      "A",
                      List.of(Plot.Line.SOLID, Plot.Line.DASHED, Plot.Line.DOTTED),
                      null));
          if (Double.isFinite(set.earthAmps())) {
            declared.plot(
                new Plot(
                    "Overcurrent: the residual current (solid), against the pickup of 51N (dashed)",
                    "A",
                    List.of(Plot.Line.SOLID, Plot.Line.DASHED),
                    null));
          }
        });
    return declared.build();
  }

  private List<Parameter> parameters(Overcurrent.Settings set) {
    Parameter.Node node = new Parameter.Node(site.terminal(), "", "PTOC");
    List<Parameter> all = new ArrayList<>();
    all.add(node.analog("StrVal", set.pickupAmps(), "A", "pickup of 51; 0 if off"));
    all.addAll(node.timing(set.curve(), set.timeMultiplier()));
    all.add(
        node.analog("GndStr", set.earthAmps(), "A", "residual pickup of 51; 0 if off")
            .asExtension());
    all.add(
        node.analog("InsStrVal", set.instantaneousAmps(), "A", "pickup of 50; 0 if off")
            .asExtension());
    return all;
  }

  private static String blockInput(Site site) {
    return "block of overcurrent at " + site.name();
  }

  private static String summary(Overcurrent.Settings set) {
    List<String> parts = new ArrayList<>();
    addPickup(parts, "50 above ", set.instantaneousAmps());
    addPickup(parts, "51 above ", set.pickupAmps());
    addPickup(parts, "51 residual above ", set.earthAmps());
    if (Double.isFinite(Math.min(set.pickupAmps(), set.earthAmps()))) {
      parts.add(TimedFunction.timing(set.curve(), set.timeMultiplier()));
    }
    return String.join(", ", parts);
  }

  private static void addPickup(List<String> parts, String words, double amps) {
    if (Double.isFinite(amps)) {
      parts.add(words + Unit.AMPS.format(amps));
    }
  }

  @Override
  public Stage build(Wiring wiring) {
    return settings.<Stage>map(set -> new Running(site, set, wiring)).orElse(Stage.IDLE);
  }

  private static final class Running implements Stage {
    private final Overcurrent.Settings settings;
    private final Overcurrent element;
    private final Measured in;
    private final Wiring.TripCircuit breaker;
    private final Input block;
    private final int start;
    private final List<Part> parts;
    private boolean blocked;

    Running(Site site, Overcurrent.Settings settings, Wiring wiring) {
      this.settings = settings;
      parts = Part.inForce(settings);
      element = new Overcurrent(settings, site.sampling());
      in = wiring.measured();
      breaker = Objects.requireNonNull(wiring.breaker(site.terminal()));
      block = wiring.input(blockInput(site));
      start = wiring.output(site.terminal(), START);
    }

    @Override
    public void step(AlignedSample sample, Signals io) {
      blocked = block.isOn(io) || block.isAwaited(io);
      if (blocked) {
        element.reset();
      }
      Element operated = blocked ? null : element.step(in);
      if (operated != null) {
        breaker.demand(Poles.ALL, operated.cause());
      }
      io.set(start, element.started());
    }

    @Override
    public Condition condition() {
      return blocked ? BLOCKED : element.armed() ? Condition.WELL : NO_CURRENTS;
    }

    @Override
    public void takeOver(Stage before) {
      if (before instanceof Running earlier) {
        element.takeOver(earlier.element);
      }
    }

    @Override
    public List<Delay> delays() {
      return List.of(new Delay(element.timer(), true));
    }

    @Override
    public void reset() {
      element.reset();
    }

    @Override
    public double plotted(int curve) {
      return switch (curve) {
        case 0 -> element.armed() ? in.currents().largest() : Double.NaN;
        case 1 -> settings.pickupAmps();
        case 2 -> settings.instantaneousAmps();
        case 3 -> element.armed() ? Overcurrent.residualAmps(in.currents()) : Double.NaN;
        default -> settings.earthAmps();
      };
    }

    @Override
    public Reading read(int gauge) {
      Part part = parts.get(gauge);
      double amps =
          part == Part.EARTH ? Overcurrent.residualAmps(in.currents()) : in.currents().largest();
      double pickupAmps = part.pickupAmps(settings);
      return part == Part.INSTANTANEOUS
          ? new Reading(amps, pickupAmps, element.instantaneousOperates(), "")
          : Reading.timed(amps, pickupAmps, amps > pickupAmps, element.timer(), "");
    }
  }
}
