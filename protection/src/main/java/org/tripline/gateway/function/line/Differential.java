package org.tripline.gateway.function.line;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.GooseStatus;
import org.tripline.gateway.function.Measurand;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.Parameter;
import org.tripline.gateway.function.Plot;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.line.LineSettings;
import org.tripline.logic.line.Taps;
import org.tripline.logic.line.Thresholds;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Element;

/**
 * The line differential (87L).
 *
 * @param inputs the block, and each end's reactor and disconnector, as far as they are set
 * @param isolatedEnd the one of three that the settings isolate, or {@link LineInput#NO_END}
 */
public record Differential(
    LineSettings settings,
    Sampling sampling,
    List<String> ends,
    Map<String, GooseStatus> inputs,
    int isolatedEnd)
    implements ProtectionFunction {
  public static final String BLOCK_INPUT = "block";

  /** The alarm of a line whose voltages are missing. */
  public static final String ON_CURRENTS_ALONE =
      "differential on currents alone, with raised thresholds. Check the VT fuses, the voltages' quality and any reactor's status input";

  static final String START = "start";
  static final String SECURE = "secure";
  static final List<Element> ELEMENTS =
      List.copyOf(EnumSet.range(Element.TIME_DOMAIN, Element.PHASE_COMPARISON));
  static final int HIGHEST_RATIO = 4;

  private static final String NAME = "differential";
  private static final List<String> SECTORS = List.of("BC", "BG", "AB", "AG", "CA", "CG", "BC");
  private static final double SINGLE_SECTOR_DEGREES = 25;

  /** With no end isolated. */
  public Differential(
      LineSettings settings,
      Sampling sampling,
      List<String> ends,
      Map<String, GooseStatus> inputs) {
    this(settings, sampling, ends, inputs, LineInput.NO_END);
  }

  public static String disconnectorInput(String end) {
    return "disconnector at " + end;
  }

  public static String reactorInput(String end) {
    return "reactor at " + end;
  }

  @Override
  public Declaration declaration() {
    int zone = Declaration.ZONE;
    List<Cause> causes = ELEMENTS.stream().map(Element::cause).toList();
    Declaration.Builder declared =
        Declaration.of(NAME, zone).locatesOver(settings.model().lengthKm());
    inputs.forEach(declared::input);
    causes.forEach(cause -> declared.tripsBy(cause).output(Output.state(zone, cause.code())));
    declared
        .output(
            Output.signal(
                zone,
                Output.Kind.START,
                START,
                NAME,
                new Output.Address("", "PDIF", "Str", "zone", 10, "differential start")))
        .output(
            Output.tripped(
                zone,
                Output.Kind.TRIPPED_POLES,
                new Output.Address("", "PDIF", "Op", "zone", 11, "differential operate"),
                causes))
        .output(Output.decision(zone, SECURE, "secure mode"))
        .measures(measurand("Differential current", "DifAClc", 30))
        .measures(measurand("Restraint current", "RstA", 33));
    if (settings.compensate() || settings.busVts()) {
      IntStream.range(0, ends.size()).forEach(declared::readsVoltagesAt);
    }
    Parameter.Node node = new Parameter.Node(zone, "", "PDIF");
    declared
        .shows(node.analog("LoSet", settings.pickupAmps(), "A", "pickup of 87LT and 87LP"))
        .shows(
            node.analog("SenSet", settings.sensitiveAmps(), "A", "pickup of 87LQ, 87LG and 87PC")
                .asExtension())
        .shows(node.analog("RstSlp", 100 * settings.slope(), "%", "slope").asExtension());
    pickups().forEach(declared::says);
    plots().forEach(declared::plot);
    LineGauges.inForce(settings).forEach(element -> declared.gauge(LineGauges.gauge(element)));
    return declared.build();
  }

  @Override
  public Stage build(Wiring wiring) {
    return new DifferentialStage(this, wiring);
  }

  private Measurand measurand(String name, String object, int number) {
    return new Measurand(
        name,
        "A",
        settings.ratedAmps(),
        new Output.Address("", "PDIF", object, "zone", number, name.toLowerCase(Locale.ROOT)));
  }

  private List<String> pickups() {
    Taps taps = Taps.of(settings.model(), settings.lineVolts());
    if (taps != null) {
      return TapSummary.of(taps, settings, sampling);
    }
    String alone = pickups("on currents alone", Thresholds.currentsOnly(settings, sampling));
    return settings.compensate()
        ? List.of(pickups("with voltages", Thresholds.compensated(settings)), alone)
        : List.of(alone);
  }

  private static String pickups(String when, Thresholds pickups) {
    return String.format(
        Locale.ROOT,
        "%s: 87LT %.0f A peak, 87LP %.0f A, 87LQ 87LG 87PC %.0f A",
        when,
        pickups.samplePeakAmps(),
        pickups.phaseAmps(),
        pickups.sensitiveAmps());
  }

  private static List<Plot> plots() {
    List<Plot.Level> ratios =
        List.of(
            new Plot.Level(0, "0", 0),
            new Plot.Level(1, "operates", 0),
            new Plot.Level(HIGHEST_RATIO, HIGHEST_RATIO + " or more", 0));
    List<Plot.Level> sectors = new ArrayList<>();
    for (String sector : SECTORS) {
      int degrees = 60 * sectors.size() - 180;
      sectors.add(
          new Plot.Level(
              degrees,
              sector + " " + degrees + "°",
              sector.endsWith("G") ? SINGLE_SECTOR_DEGREES : 0));
    }
    return List.of(
        new Plot(
            "Operate (differential current) against the restraint of 87LT (dashed)",
            "A",
            List.of(
                Plot.Line.PHASE_A,
                Plot.Line.PHASE_B,
                Plot.Line.PHASE_C,
                Plot.Line.DASHED,
                Plot.Line.DASHED),
            null),
        new Plot(
            "Operate over restraint: 87LP (solid), 87LQ (dashed), 87LG (dotted)",
            "",
            List.of(Plot.Line.SOLID, Plot.Line.DASHED, Plot.Line.DOTTED),
            new Plot.Axis(0, HIGHEST_RATIO, ratios)),
        new Plot(
            "Selector angle δ on its sectors; single-phase sectors are shaded",
            "",
            List.of(Plot.Line.SOLID),
            new Plot.Axis(-190, 190, sectors)));
  }
}
