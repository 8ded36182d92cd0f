package org.tripline.gateway.function.earth;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Gauge;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.Parameter;
import org.tripline.gateway.function.Plot;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.earth.EarthSettings;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Cause;

/**
 * Earth faults on a resonant or isolated feeder (67Ns). Relays have their terminals' numbers, and
 * the infeed's is 0.
 *
 * @param relays their names
 * @param trips whether it trips, or only raises the alarm
 */
public record EarthFaultFunction(
    EarthSettings settings,
    Sampling sampling,
    List<String> relays,
    List<Section> sections,
    boolean trips)
    implements ProtectionFunction {

  public static final Cause CAUSE = new Cause(51, "67Ns");

  // The labels of the outputs at each head, and at the infeed for the busbar.
  public static final String START = "67Ns start";
  public static final String SEEN = "67Ns fault current";
  public static final String OPERATE = "earth fault";

  // Those of the zone.
  public static final String ELSEWHERE = "67Ns elsewhere";
  public static final List<String> PHASES = List.of("67Ns phase A", "67Ns phase B", "67Ns phase C");
  static final String NEUTRAL_START = "59N start";
  static final String NEUTRAL_ALARM = "59N alarm";

  static final int HIGHEST_MULTIPLE = 4;
  private static final String BLOCK = "earth faults";

  /** A section, by its breakers' terminals. */
  public record Section(String name, int head, @Nullable Integer tail) {}

  /** Those under the feeder, of a relay's core-balance CT. */
  public static String coreBalanceKeys(String relay) {
    return "earth_faults.core_balance." + relay;
  }

  @Override
  public Declaration declaration() {
    Declaration.Builder declared =
        Declaration.of("earth faults", Declaration.ZONE).readsVoltagesAt(0);
    if (trips) {
      declared.tripsBy(CAUSE);
    }
    declareNeutral(declared);
    declarePlace(declared, 0, "Bus", "the busbar");
    for (Section section : sections) {
      declarePlace(declared, section.head(), "Sec", "section " + section.name());
      Parameter.Node node = new Parameter.Node(section.head(), "Sec", "PSDE");
      declared
          .shows(node.analog("GndStr", neutralVolts(), "V", "neutral voltage"))
          .shows(node.analog("GndOp", settings.pickupAmps(), "A", "pickup"))
          .shows(node.time("OpDlTmms", settings.delaySeconds(), "delay"))
          .gauge(
              new Gauge(
                  section.head(), CAUSE.code(), "earth-fault current", "A", "pickup and errors", 0))
          .plot(
              new Plot(
                  "Earth-fault current in section " + section.name() + " over its limit",
                  "",
                  List.of(Plot.Line.SOLID),
                  new Plot.Axis(
                      0,
                      HIGHEST_MULTIPLE,
                      List.of(
                          new Plot.Level(0, "0", 0),
                          new Plot.Level(1, "faulted", 0),
                          new Plot.Level(HIGHEST_MULTIPLE, HIGHEST_MULTIPLE + " or more", 0))),
                  section.head()));
    }
    return declared
        .says(
            String.format(
                Locale.ROOT,
                "earth faults: %s after %.2f s, from %.0f V (%.0f %%) of neutral voltage and %.2f A;"
                    + " strikes up to %.2f s apart are one fault",
                trips ? "trip" : "alarm only",
                settings.delaySeconds(),
                neutralVolts(),
                100 * settings.neutralShare(),
                settings.pickupAmps(),
                settings.resetSeconds()))
        .build();
  }

  private void declareNeutral(Declaration.Builder declared) {
    int zone = Declaration.ZONE;
    declared
        .output(signal(zone, NEUTRAL_START, "neutral voltage", "Neu", "PTOV", 11, true))
        .output(signal(zone, NEUTRAL_ALARM, "neutral voltage", "Neu", "PTOV", 12, false))
        .output(
            new Output(
                zone,
                Output.Kind.DECISION,
                ELSEWHERE,
                "earth fault in the grid, or not placed",
                new Output.Address(
                    "Net", "GGIO", "Ind1", BLOCK, 13, "earth fault in the grid, or not placed"),
                List.of()))
        .gauge(new Gauge(zone, "59N", "neutral voltage", "V", "pickup", 0))
        .plot(
            new Plot(
                "Neutral voltage (solid) and its pickup (dashed)",
                "V",
                List.of(Plot.Line.SOLID, Plot.Line.DASHED),
                null));
    PHASES.forEach(label -> declared.output(Output.state(zone, label)));
  }

  private static void declarePlace(
      Declaration.Builder declared, int terminal, String prefix, String place) {
    String subject = "earth fault on " + place;
    declared
        .output(signal(terminal, START, subject, prefix, "PSDE", 1, true))
        .output(signal(terminal, OPERATE, subject, prefix, "PSDE", 2, false))
        .output(Output.state(terminal, SEEN));
  }

  private static Output signal(
      int terminal,
      String label,
      String subject,
      String prefix,
      String lnClass,
      int number,
      boolean start) {
    return Output.signal(
        terminal,
        start ? Output.Kind.START : Output.Kind.OPERATE,
        label,
        subject,
        new Output.Address(
            prefix,
            lnClass,
            start ? "Str" : "Op",
            BLOCK,
            number,
            subject + (start ? ": start" : ": alarm")));
  }

  double neutralVolts() {
    return settings.neutralShare() * settings.phaseVolts();
  }

  @Override
  public Stage build(Wiring wiring) {
    return new EarthFaultStage(this, wiring);
  }
}
