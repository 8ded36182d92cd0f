package org.tripline.gateway.function.busbar;

import java.util.List;
import java.util.Map;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Gauge;
import org.tripline.gateway.function.GooseStatus;
import org.tripline.gateway.function.Measurand;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.Parameter;
import org.tripline.gateway.function.Plot;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.busbar.BusSettings;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Poles;

/**
 * The busbar differential (87B), with the busbar's trip for a breaker failure.
 *
 * @param sections their names; a single busbar has its own
 * @param bays their names, in the order of the zone's terminals
 * @param isolated a bit for each bay that the settings take out of service
 * @param inputs the block, and each bay's disconnectors and out-of-service switch, as far as set
 */
public record BusbarFunction(
    BusSettings settings,
    Sampling sampling,
    List<String> sections,
    List<String> bays,
    int isolated,
    Map<String, GooseStatus> inputs)
    implements ProtectionFunction {
  public static final Cause DIFFERENTIAL = new Cause(44, "87B");
  public static final Cause BREAKER_FAILURE = new Cause(45, "50BF-bus");
  public static final String BLOCK_INPUT = "block";

  public static final String START = "87B start";
  public static final String OPERATE = "87B operate";
  static final String SECURE = "87B secure";
  static final String CHECK = "87B check zone";
  static final String CT_TROUBLE = "87B CT trouble";

  private static final int ZONE = Declaration.ZONE;
  private static final String BLOCK = "busbar";

  /** Each section has this many IEC 104 numbers, after as many for the whole busbar. */
  private static final int NUMBERS = 10;

  public static String disconnectorInput(String bay, String section) {
    return "disconnector of " + bay + " to " + section;
  }

  public static String outOfServiceInput(String bay) {
    return bay + " out of service";
  }

  public static String operateLabel(String section) {
    return "87B " + section + " operate";
  }

  public static String failureLabel(String section) {
    return "50BF " + section + " operate";
  }

  /** It is on while the differential trips for that phase. */
  public static String phaseLabel(int phase) {
    return "87B trips for phase " + Poles.letters(Poles.of(phase));
  }

  static String mergedLabel(String section) {
    return "87B " + section + " merged";
  }

  @Override
  public Declaration declaration() {
    Declaration.Builder declared =
        Declaration.of("busbar differential", ZONE).tripsBy(DIFFERENTIAL).tripsBy(BREAKER_FAILURE);
    inputs.forEach(declared::input);
    declared
        .output(signal(Output.Kind.START, START, "busbar differential", "", "PDIF", "Str", 1))
        .output(signal(Output.Kind.OPERATE, OPERATE, "busbar differential", "", "PDIF", "Op", 2))
        .output(Output.decision(ZONE, SECURE, "secure mode"))
        .output(Output.decision(ZONE, CT_TROUBLE, "CT supervision"));
    for (int phase = 0; phase < 3; phase++) {
      declared.output(Output.state(ZONE, phaseLabel(phase)));
    }
    Parameter.Node node = new Parameter.Node(ZONE, "", "PDIF");
    declared
        .shows(node.analog("LoSet", settings.pickupAmps(), "A", "pickup"))
        .shows(node.analog("RstSlp", 100 * settings.slope(), "%", "slope").asExtension());
    for (int section = 0; section < sections.size(); section++) {
      declare(declared, section);
    }
    if (settings.hasCheckZone()) {
      declared.output(Output.decision(ZONE, CHECK, "check zone"));
      watch(declared, "87B check", "the check zone");
    }
    return declared.build();
  }

  private void declare(Declaration.Builder declared, int section) {
    String name = sections.get(section);
    String prefix = "Sec" + (section + 1);
    int first = NUMBERS * (section + 1);
    Output.Kind operate = Output.Kind.OPERATE;
    declared
        .output(signal(operate, operateLabel(name), "87B " + name, prefix, "PDIF", "Op", first))
        .measures(measurand("Differential current of " + name, prefix, "DifAClc", first + 2))
        .measures(measurand("Restraint current of " + name, prefix, "RstA", first + 5))
        .output(
            signal(operate, failureLabel(name), "50BF " + name, prefix, "RBRF", "OpEx", first + 1));
    if (sections.size() > 1) {
      declared.output(Output.decision(ZONE, mergedLabel(name), "merging of section " + name));
    }
    watch(declared, "87B " + name, name);
  }

  private static void watch(Declaration.Builder declared, String element, String place) {
    declared
        .gauge(new Gauge(ZONE, element, "differential current", "A", "restraint", 0))
        .plot(
            new Plot(
                "Differential current of " + place + ", against its largest restraint (dashed)",
                "A",
                List.of(
                    Plot.Line.PHASE_A,
                    Plot.Line.PHASE_B,
                    Plot.Line.PHASE_C,
                    Plot.Line.DASHED,
                    Plot.Line.DASHED),
                null));
  }

  private static Output signal(
      Output.Kind kind,
      String label,
      String subject,
      String prefix,
      String lnClass,
      String object,
      int number) {
    String meaning = subject + (kind == Output.Kind.START ? " start" : " operate");
    return Output.signal(
        ZONE,
        kind,
        label,
        subject,
        new Output.Address(prefix, lnClass, object, BLOCK, number, meaning));
  }

  private Measurand measurand(String name, String prefix, String object, int number) {
    String meaning = Character.toLowerCase(name.charAt(0)) + name.substring(1);
    return new Measurand(
        name,
        "A",
        settings.largestRatedAmps(),
        new Output.Address(prefix, "PDIF", object, BLOCK, number, meaning));
  }

  @Override
  public Stage build(Wiring wiring) {
    return new BusbarStage(this, wiring);
  }
}
