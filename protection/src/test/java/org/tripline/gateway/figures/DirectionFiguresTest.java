package org.tripline.gateway.figures;

import static org.tripline.gateway.figures.Probe.SAMPLING;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.directional.DirectionalSettings;
import org.tripline.gateway.function.reclose.RecloseSettings;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.Terminal;
import org.tripline.logic.directional.Looking;
import org.tripline.logic.directional.Sensor;
import org.tripline.logic.directional.Surroundings;
import org.tripline.logic.feeder.Direction;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.reclose.SynchronismCheck;
import org.tripline.logic.reclose.SynchronismCheck.Limits;
import org.tripline.logic.reclose.SynchronismCheck.Single;
import org.tripline.logic.signal.Complex;
import org.tripline.testing.figure.Curve;
import org.tripline.testing.figure.Dial;
import org.tripline.testing.figure.Figure;
import org.tripline.testing.figure.Figure.Fill;
import org.tripline.testing.figure.Figure.Pen;
import org.tripline.testing.figure.Graph;
import org.tripline.testing.figure.Scale;

/** Draws the pictures of the elements that compare angles, by searching for their edges. */
class DirectionFiguresTest {
  private static final double PHASE_VOLTS = 20e3 / Math.sqrt(3);
  private static final double RATED_AMPS = 1000;
  private static final Complex VOLTS = new Complex(PHASE_VOLTS, 0);

  private static <T> T defaults(Class<T> kind, String keys) {
    Terminal bay =
        Yard.settings(
                "frequency: 50 Hz\nstreams: {F: {}}\nbays: {F: {ct: 1000 A, voltage: 20 kV, %s}}"
                    .formatted(keys))
            .terminals()
            .get(0);
    return bay.functions().stream()
        .filter(kind::isInstance)
        .map(kind::cast)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void directionalOvercurrent() {
    DirectionalSettings set =
        defaults(
            DirectionalSettings.class,
            "directional_overcurrent: &s {pickup: 200 A, delay: 1 s}, directional_earth: *s,"
                + " directional_negative: *s");
    Site site = new Site("F", 0, SAMPLING, RATED_AMPS, 20e3, null);
    Figure figure =
        new Figure("directional", "Where the current lies, with the default angles", 750, 305);
    Dial phase = new Dial(figure, 115, 140, 80, "67: the phase current");
    sectors(phase, "V1", set.directionalOvercurrent().get(0).sensor(site), 1);
    Dial earth = new Dial(figure, 360, 140, 80, "67N: I0, where the zero sequence decides");
    sectors(earth, "−V0", set.directionalEarth().get(0).sensor(site), 0);
    Dial negative = new Dial(figure, 610, 140, 80, "67Q: I2");
    sectors(negative, "−V2", set.directionalNegative().get(0).sensor(site), 2);
    figure.text(
        375,
        285,
        Figure.Anchor.MIDDLE,
        "A negative angle is a lagging current. Between the sectors the direction is unknown.");
    figure.assertInManual();
  }

  private static void sectors(Dial dial, String reference, Sensor sensor, int sequence) {
    int[] forward = Probe.sector(-65, degrees -> sees(sensor, Looking.FORWARD, sequence, degrees));
    int[] reverse = Probe.sector(115, degrees -> sees(sensor, Looking.REVERSE, sequence, degrees));
    dial.sector(forward[0], forward[1], Fill.TINT, "Forward");
    dial.sector(reverse[0], reverse[1], Fill.HATCH, "Reverse");
    dial.reference(reference);
  }

  private static boolean sees(Sensor sensor, Looking way, int sequence, double degrees) {
    Measured in = new Measured(SAMPLING, RATED_AMPS, PHASE_VOLTS);
    Surroundings around = new Surroundings(in, SAMPLING, RATED_AMPS, PHASE_VOLTS, 0, false);
    TerminalSample sample = new TerminalSample();
    Complex amps = Probe.phasor(500, degrees);
    Complex unbalance = VOLTS.times(-0.1);
    for (int n = 0; n < SAMPLING.cycles(6); n++) {
      Arrays.fill(sample.amps, 0);
      Arrays.fill(sample.volts, 0);
      Probe.add(sample.amps, 0, amps, sequence, n);
      Probe.add(sample.volts, 0, VOLTS, 1, n);
      if (sequence != 1) {
        Probe.add(sample.volts, 0, unbalance, 0, n);
        Probe.add(sample.volts, 0, unbalance, 2, n);
      }
      if (in.step(sample)) {
        around.step(false, false);
      }
    }
    sensor.forget();
    return sensor.ampsTowards(way, around, 0) > 0;
  }

  @Test
  void feederScheme() {
    Settings settings = Examples.settings("feeder");
    double set =
        settings.feeders().values().iterator().next().scheme(settings.name()).sectorDegrees();
    int[] forward = Probe.sector(0, degrees -> Direction.of(degrees, set) == Direction.FORWARD);
    int[] reverse = Probe.sector(180, degrees -> Direction.of(degrees, set) == Direction.REVERSE);
    Figure figure =
        new Figure(
            "feeder-direction", "The feeder scheme's direction, with the default sector", 420, 335);
    Dial dial =
        new Dial(
            figure,
            200,
            160,
            100,
            "Angle of a relay's positive-sequence current from the reference.",
            "Forward is away from the grid.");
    dial.sector(forward[0], forward[1], Fill.TINT, "");
    dial.sector(reverse[0], reverse[1], Fill.HATCH, "Reverse");
    dial.reference("Reference");
    dial.text(18, 0.62, "Forward");
    dial.text(90, 0.78, "Unknown");
    dial.text(-90, 0.78, "Unknown");
    figure.assertInManual();
  }

  /** The difference is the busbar's voltage less the line's, in per cent of the rated one. */
  private static boolean closes(Limits limits, double degrees, double percent, double slipHertz) {
    SynchronismCheck check =
        new SynchronismCheck(limits, new Single(0, Single.EARTH, false), 1, SAMPLING);
    double[] line = new double[3];
    int samples = SAMPLING.cycles(7);
    for (int n = 0; n < samples; n++) {
      Arrays.fill(line, 0);
      Probe.add(line, 0, Complex.ONE, 1, n);
      double lead = degrees + 360 * slipHertz * (n - samples) / SAMPLING.perSecond();
      check.step(line, Probe.wave(Probe.phasor(1 + percent / 100, lead), 1, 0, n), true);
    }
    return check.verdict() == SynchronismCheck.Verdict.IN_SYNCHRONISM;
  }

  @Test
  void synchronismCheck() {
    Limits limits =
        Yard.settings(
                Examples.text("ehv200.yaml")
                    .replace("M: {ct: 2000 A", "M: {ct: 2000 A, reclose: {role: leader}"))
            .terminals()
            .get(0)
            .functions()
            .stream()
            .flatMap(each -> each instanceof RecloseSettings set ? Stream.of(set) : Stream.empty())
            .findFirst()
            .orElseThrow()
            .reclose()
            .synchronism()
            .limits();
    Figure figure = new Figure("25", "The synchronism check, with the default limits", 680, 300);
    Scale angle = Scale.linear("Angle across the breaker (°)", -45, 45, 15);
    region(
        new Graph(
            figure, 65, 35, 260, 220, angle, Scale.linear("Voltage difference (%)", -30, 30, 10)),
        23.3,
        (degrees, percent) -> closes(limits, degrees, percent, 0));
    region(
        new Graph(figure, 405, 35, 260, 220, angle, Scale.linear("Slip (Hz)", -0.2, 0.2, 0.1)),
        0.157,
        (degrees, hertz) -> closes(limits, degrees, 0, hertz));
    figure.assertInManual();
  }

  /** The region must lie around the origin, and end within that height either way. */
  private static void region(Graph graph, double height, BiPredicate<Double, Double> closes) {
    double top = Probe.edge(0, height, 8, y -> closes.test(0.0, y));
    double bottom = Probe.edge(0, -height, 8, y -> closes.test(0.0, y));
    Curve outline = new Curve();
    for (int side : new int[] {1, -1}) {
      for (double y : side > 0 ? List.of(top, 0.0, bottom) : List.of(bottom, 0.0, top)) {
        outline.add(Probe.edge(0, side * 44.3, 8, x -> closes.test(x, 0.97 * y)), y);
      }
    }
    outline.add(outline.first().x(), top);
    graph.region(outline, Fill.TINT);
    graph.line(outline, Pen.SOLID);
    graph.text(0, top / 3, "Close allowed");
    graph.text(0, 1.65 * top, "Close blocked");
  }
}
