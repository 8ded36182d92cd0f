package org.tripline.gateway.function.distance;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Gauge;
import org.tripline.gateway.function.LineSite;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.function.Parameter;
import org.tripline.gateway.function.Plot;
import org.tripline.gateway.function.ProtectionFunction;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.TimedFunction;
import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.yaml.Unit;
import org.tripline.logic.distance.DistanceData;
import org.tripline.logic.distance.Reach;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.trip.Cause;

/**
 * Distance (21) at one end, with its swing blocking (68), out-of-step (78) and switch-onto-fault.
 *
 * @param zones one for each of the data's
 */
record DistanceFunction(
    Site site,
    DistanceSettings.Distance set,
    DistanceData data,
    List<Timing> zones,
    boolean lineSideVts)
    implements ProtectionFunction {
  static final Cause CLOSED_ONTO_FAULT = new Cause(26, "SOTF");
  static final Cause OUT_OF_STEP = new Cause(27, "78");
  static final String CLOSED_OPERATE = "SOTF operate";
  static final String OUT_OF_STEP_OPERATE = "78 operate";

  private static final int FIRST_CAUSE = 20;

  /** With a delay, zone 1 has a cause of its own, which starts no reclose. */
  private static final Cause DELAYED_ZONE_1 = new Cause(28, "21-1T");

  private static final String BLOCK = "distance";

  /**
   * When a zone trips.
   *
   * @param number from 1
   * @param delaySeconds NaN if it only starts
   */
  record Timing(int number, double delaySeconds, boolean trips, boolean swingBlocking) {
    String code() {
      return "21-" + number;
    }

    String operate() {
      return code() + " operate";
    }

    Cause cause() {
      return number == 1 && delaySeconds > 0
          ? DELAYED_ZONE_1
          : new Cause(FIRST_CAUSE + number, code());
    }
  }

  String blockInput() {
    return "block of 21 at " + site.name();
  }

  @Override
  public Declaration declaration() {
    int terminal = site.terminal();
    Declaration.Builder declared =
        Declaration.of("distance", terminal)
            .readsVoltagesAt(terminal)
            .input(blockInput(), set.block());
    for (int i = 0; i < zones.size(); i++) {
      declare(declared, zones.get(i), data.zones().get(i));
    }
    if (data.fast()) {
      declared.gauge(
          new Gauge(
              terminal, "21-1 fast", "reversal of the voltage at the reach", "pu", "restraint", 0));
    }
    declared
        .output(Output.decision(terminal, DistanceSignals.FORWARD, "distance, forward"))
        .output(Output.decision(terminal, DistanceSignals.REVERSE, "distance, reverse"))
        .output(
            output(Output.Kind.START, DistanceSignals.SWING, "power swing", "", "RPSB", "Str", 21))
        .output(
            output(
                Output.Kind.START,
                DistanceSignals.VT_FAILURE,
                "VT failure",
                "Vt",
                "PTUV",
                "Str",
                25));
    for (int phase = 0; phase < 3; phase++) {
      declared.output(Output.state(terminal, DistanceSignals.faulted(phase)));
    }
    if (set.switchOntoFault()) {
      declared
          .tripsBy(CLOSED_ONTO_FAULT)
          .output(
              output(
                  Output.Kind.OPERATE,
                  CLOSED_OPERATE,
                  "switch onto fault",
                  "Sof",
                  "PIOC",
                  "Op",
                  23));
    }
    DistanceSettings.Slip slip = set.outOfStep();
    if (slip != null) {
      declared
          .output(
              output(Output.Kind.OPERATE, OUT_OF_STEP_OPERATE, "out of step", "", "RPSB", "Op", 22))
          .says(
              "78 out of step at slip "
                  + slip.slips()
                  + ", within "
                  + Unit.FRACTION.format(slip.reachFraction())
                  + " of the line"
                  + (slip.trip() ? "" : ", reports only"));
      declared.shows(
          new Parameter.Node(terminal, "", "RPSB")
              .count("MaxNumSlp", slip.slips(), "pole slips to operate"));
      if (slip.trip()) {
        declared.tripsBy(OUT_OF_STEP);
      }
    }
    sayWhatATeeMeans(declared);
    return declared
        .says(summary())
        .plot(
            new Plot(
                "Distance: how deep the fault is in zone 1 (solid) and zone 2 (dashed), and the fast zone (dotted). Each holds it above 1",
                "pu",
                List.of(Plot.Line.SOLID, Plot.Line.DASHED, Plot.Line.DOTTED),
                new Plot.Axis(
                    0,
                    DistanceStage.HIGHEST_PLOTTED,
                    List.of(new Plot.Level(0, "0", 0), new Plot.Level(1, "reach", 0)))))
        .plane(Outlines.of(this))
        .build();
  }

  private void declare(Declaration.Builder declared, Timing zone, Reach reach) {
    String subject = "distance zone " + zone.number();
    String prefix = "Z" + zone.number();
    declared
        .output(
            output(
                Output.Kind.START,
                DistanceSignals.start(zone.number()),
                subject,
                prefix,
                "PDIS",
                "Str",
                2 * zone.number() - 1))
        .gauge(new Gauge(site.terminal(), zone.code(), "depth in the zone", "pu", "reach", 0))
        .says(words(zone, reach));
    if (!Double.isNaN(zone.delaySeconds())) {
      declared.output(
          output(
              Output.Kind.OPERATE,
              zone.operate(),
              subject,
              prefix,
              "PDIS",
              "Op",
              2 * zone.number()));
    }
    if (zone.trips()) {
      declared.tripsBy(zone.cause());
    }
    show(declared, zone, reach);
  }

  private void show(Declaration.Builder declared, Timing zone, Reach reach) {
    Parameter.Node node = new Parameter.Node(site.terminal(), "Z" + zone.number(), "PDIS");
    Complex line = data.lineOhms(site.sampling());
    Complex k0 = data.k0(site.sampling());
    declared
        .shows(
            node.analog(
                "PoRch", reach.ofLine() * line.abs(), "ohm", "reach along the line's angle"))
        .shows(node.analog("PctRch", 100 * reach.ofLine(), "%", "reach, of the line"))
        .shows(node.analog("RisLod", data.load().ohms(), "ohm", "least impedance of the load"))
        .shows(node.analog("AngLod", data.load().degrees(), "deg", "largest angle of the load"));
    if (!Double.isNaN(zone.delaySeconds())) {
      declared.shows(node.time("OpDlTmms", zone.delaySeconds(), "delay"));
    }
    declared
        .shows(node.analog("LinAng", Math.toDegrees(line.radians()), "deg", "angle of the line"))
        .shows(
            node.analog(
                "RisGndRch",
                reach.earthOhms(),
                "ohm",
                "a quadrilateral's resistive reach to earth"))
        .shows(
            node.analog(
                "RisPhRch",
                reach.phaseOhms(),
                "ohm",
                "a quadrilateral's resistive reach between phases"))
        .shows(node.analog("K0Fact", k0.abs(), "", "size of k0"))
        .shows(node.analog("K0FactAng", Math.toDegrees(k0.radians()), "deg", "angle of k0"));
  }

  private String words(Timing zone, Reach reach) {
    BiFunction<Reach.Shape, Double, String> shape =
        (kind, ohms) -> kind == Reach.Shape.MHO ? "mho" : "quadrilateral of " + ohms(ohms);
    return zone.code()
        + (reach.reverse() ? " reverse to " : " forward to ")
        + Unit.FRACTION.format(reach.ofLine())
        + " ("
        + ohms(reach.ofLine() * data.lineOhms(site.sampling()).abs())
        + "), "
        + shape.apply(reach.phaseShape(), reach.phaseOhms())
        + " between phases and "
        + shape.apply(reach.earthShape(), reach.earthOhms())
        + " to earth"
        + (zone.delaySeconds() > 0 ? "," + TimedFunction.after(zone.delaySeconds()) : "")
        + (zone.trips() ? "" : ", reports only")
        + (zone.swingBlocking() ? "" : ", not blocked by swings");
  }

  private String summary() {
    Complex k0 = data.k0(site.sampling());
    return String.format(
        Locale.ROOT,
        "21 k0 %.2f at %.1f deg, load beyond %s within %s, least current %s%s%s",
        k0.abs(),
        Math.toDegrees(k0.radians()),
        ohms(data.load().ohms()),
        Unit.DEGREES.format(data.load().degrees()),
        Unit.AMPS.format(data.leastAmps()),
        set.switchOntoFault() ? ", switch onto fault" : "",
        set.when() == DistanceSettings.When.ALWAYS
            ? ""
            : "; it trips only while the differential is blocked");
  }

  private static String ohms(double value) {
    return Unit.OHMS.format(Math.round(value * 100) / 100.0);
  }

  private Output output(
      Output.Kind kind,
      String label,
      String subject,
      String prefix,
      String lnClass,
      String object,
      int number) {
    String meaning = subject + (kind == Output.Kind.START ? " start" : " operate");
    return Output.signal(
        site.terminal(),
        kind,
        label,
        subject,
        new Output.Address(prefix, lnClass, object, BLOCK, number, meaning));
  }

  @Override
  public Stage build(Wiring wiring) {
    return new DistanceStage(this, wiring);
  }

  private void sayWhatATeeMeans(Declaration.Builder declared) {
    LineSite line = site.line();
    LineSite.Tee tee = line == null ? null : line.tee();
    if (line == null || tee == null) {
      return;
    }
    double zone2 = data.zones().get(1).ofLine();
    declared
        .says(
            String.format(
                Locale.ROOT,
                "21 reaches are shares of the %.4g km to %s, the nearer far bus",
                line.lengthKm(),
                tee.nearerEnd()))
        .says(
            String.format(
                Locale.ROOT,
                "21 takes the infeed at the tee as %.0f %% of this end's current (leg.infeed), so bus %s seems to be at %.0f %%: %s",
                100 * tee.infeed(),
                tee.farthestEnd(),
                100 * tee.farthestOfLine(),
                zone2 > tee.farthestOfLine()
                    ? String.format(
                        Locale.ROOT,
                        "zone 2 covers it, and with no infeed reaches %.0f km past %s",
                        (zone2 - 1) * line.lengthKm(),
                        tee.nearerEnd())
                    : "zone 2 falls short of it"));
  }
}
