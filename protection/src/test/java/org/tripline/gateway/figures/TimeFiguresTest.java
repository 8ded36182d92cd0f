package org.tripline.gateway.figures;

import static org.tripline.gateway.figures.Probe.SAMPLING;
import static org.tripline.testing.figure.Figure.number;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.function.Reading;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.overload.Overexcitation;
import org.tripline.logic.overload.ThermalImage;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Sampling;
import org.tripline.testing.figure.Curve;
import org.tripline.testing.figure.Figure;
import org.tripline.testing.figure.Figure.Anchor;
import org.tripline.testing.figure.Figure.Fill;
import org.tripline.testing.figure.Figure.Pen;
import org.tripline.testing.figure.Graph;
import org.tripline.testing.figure.Scale;

/** Draws the operate times of the timed elements. */
class TimeFiguresTest {
  private static final double PHASE_VOLTS = 20e3 / Math.sqrt(3);
  private static final List<Pen> PENS = List.of(Pen.SOLID, Pen.DASHED, Pen.DOTTED, Pen.DASH_DOT);

  /** In steps that are finer near the pickup, where an inverse curve bends. */
  private static Curve from(double pickup, double first, double last, DoubleUnaryOperator time) {
    Curve curve = new Curve();
    for (int step = 0; step <= 32; step++) {
      double x =
          pickup + (first - pickup) * Math.pow((last - pickup) / (first - pickup), step / 32.0);
      curve.add(x, time.applyAsDouble(x));
    }
    return curve;
  }

  @Test
  void overcurrentCurves() {
    Figure figure =
        new Figure("inverse-curves", "The curves of 51, at a time multiplier of 1", 680, 400);
    Scale multiple = Scale.log("Current (multiples of pickup)", 1, 2, 5, 10, 20, 30);
    Scale time = Scale.log("Operate time (s)", 0.1, 1, 10, 100, 500);
    Graph[] graphs = {
      new Graph(figure, 65, 35, 260, 240, multiple, time),
      new Graph(figure, 405, 35, 260, 240, multiple, time)
    };
    int[] drawn = new int[2];
    for (var curve : org.tripline.logic.overcurrent.Curve.values()) {
      int side = curve.name().startsWith("IEEE") ? 1 : 0;
      Pen pen = PENS.get(drawn[side]);
      graphs[side].line(from(1, 1.1, 30, curve::seconds), pen);
      figure.key(
          65 + 340 * side, 328 + 18 * drawn[side]++, pen, curve.name().toLowerCase(Locale.ROOT));
    }
    for (Graph graph : graphs) {
      graph.text(7, 160, "Operate above the curve");
      graph.text(2.3, 0.2, "No trip yet");
    }
    figure.assertInManual();
  }

  private static Measured atPercent(double percent) {
    Measured in = new Measured(SAMPLING, 1, 1);
    TerminalSample sample = new TerminalSample();
    Complex volts = Probe.phasor(percent / 100, 0);
    for (int n = 0; n < SAMPLING.cycles(2); n++) {
      Arrays.fill(sample.volts, 0);
      Probe.add(sample.volts, 0, volts, 1, n);
      in.step(sample);
    }
    return in;
  }

  @Test
  void overexcitation() {
    Figure figure = new Figure("24", "24 with a pickup of 110 % and a delay of 2 s", 560, 340);
    Graph graph =
        new Graph(
            figure,
            65,
            35,
            475,
            260,
            Scale.linear("V/f (% of rated)", 100, 180, 10),
            Scale.log("Operate time (s)", 1, 10, 100, 1000, 3000));
    int row = 0;
    for (int k : new int[] {3, 10, 1}) {
      Overexcitation element = new Overexcitation(1.1, SAMPLING.nominalHertz(), 2, k);
      Curve curve = from(110, 110.3, 180, x -> element.operateSeconds(atPercent(x), false));
      if (row == 0) {
        graph.above(curve, Fill.TINT);
      }
      graph.line(curve, PENS.get(row));
      figure.key(370, 52 + 18 * row, PENS.get(row++), "time_multiplier " + k);
    }
    graph.text(155, 150, "Operate (shaded for 3)");
    graph.text(108, 3, "No trip");
    figure.assertInManual();
  }

  /** The image works on RMS values, so ten of them a second stand for the waves. */
  private static double minutesToTrip(double before, double multiple) {
    Sampling slow = new Sampling(10, 1);
    ThermalImage image = new ThermalImage(new ThermalImage.Settings(1, 5400, 5400), slow);
    image.step(new double[] {before, 0, 0});
    double[] amps = {multiple, 0, 0};
    int samples = 0;
    for (; !image.operates() && samples < slow.samplesIn(36_000); samples++) {
      image.step(amps);
    }
    return samples / slow.perSecond() / 60;
  }

  @Test
  void thermalOverload() {
    Figure figure = new Figure("49", "49 with a time constant of 90 min", 560, 340);
    Graph graph =
        new Graph(
            figure,
            65,
            35,
            475,
            260,
            Scale.linear("Current (multiples of pickup)", 0.5, 4, 0.5),
            Scale.log("Operate time (min)", 1, 3, 10, 30, 100, 300));
    Curve cold = from(1, 1.03, 4, multiple -> minutesToTrip(0, multiple));
    graph.above(cold, Fill.TINT);
    graph.line(cold, Pen.SOLID);
    graph.line(from(1, 1.03, 4, multiple -> minutesToTrip(0.8, multiple)), Pen.DASHED);
    figure.key(280, 52, Pen.SOLID, "From cold");
    figure.key(280, 70, Pen.DASHED, "After a steady 80 % of pickup");
    graph.text(3, 45, "Operate");
    graph.text(1.4, 4.5, "No trip yet");
    figure.assertInManual();
  }

  /** 0 before 0.3 s, and from there a straight rise to 1 at 0.9 s. */
  private static double ramp(double seconds) {
    return Math.max(0, Math.min(1, (seconds - 0.3) / 0.6));
  }

  @Test
  void voltageAndFrequency() {
    Yard yard =
        new Yard(
            """
            frequency: 50 Hz
            streams: {A: {}, B: {}, C: {}}
            bays:
              A: {voltage: 20 kV, undervoltage: {pickup: 70 %, delay: 500 ms}}
              B: {voltage: 20 kV, overvoltage: {pickup: 120 %, delay: 500 ms}}
              C: {voltage: 20 kV, underfrequency: {pickup: 49 Hz, delay: 200 ms}}
            """);
    DoubleUnaryOperator low = seconds -> 100 - 45 * ramp(seconds);
    DoubleUnaryOperator high = seconds -> 100 + 33 * ramp(seconds);
    DoubleUnaryOperator hertz = seconds -> 50 - 1.5 * ramp(seconds);
    double[] radians = {0};
    yard.waves =
        (stream, seconds, values) -> {
          if (stream.equals("C")) {
            radians[0] += 2 * Math.PI * hertz.applyAsDouble(seconds) / SAMPLING.perSecond();
            Yard.addBalanced(values, 4, PHASE_VOLTS, radians[0]);
          } else {
            double percent = (stream.equals("A") ? low : high).applyAsDouble(seconds);
            Yard.addBalanced(values, 4, PHASE_VOLTS * percent / 100, Yard.radians(seconds));
          }
        };
    yard.runTo(1.4);
    Figure figure =
        new Figure(
            "voltage-frequency", "Stages of 27, 59 and 81U as their quantity ramps away", 600, 480);
    Scale time = Scale.linear("", 0, 1.4, 0.2);
    stage(
        new Graph(figure, 65, 35, 515, 120, time, Scale.linear("Voltage (%)", 40, 120, 20)),
        yard,
        "A",
        "27, delay 500 ms",
        low,
        100 / PHASE_VOLTS,
        40);
    stage(
        new Graph(figure, 65, 175, 515, 120, time, Scale.linear("Voltage (%)", 90, 150, 15)),
        yard,
        "B",
        "59, delay 500 ms",
        high,
        100 / PHASE_VOLTS,
        150);
    stage(
        new Graph(
            figure,
            65,
            315,
            515,
            120,
            Scale.linear("Time (s)", 0, 1.4, 0.2),
            Scale.linear("Frequency (Hz)", 48, 50.5, 0.5)),
        yard,
        "C",
        "81U, delay 200 ms",
        hertz,
        1,
        48);
    figure.assertInManual();
  }

  /** The factor turns the stage's own unit into the axis's, on which it operates towards far. */
  private static void stage(
      Graph graph,
      Yard yard,
      String bay,
      String name,
      DoubleUnaryOperator quantity,
      double factor,
      double far) {
    Reading reading =
        yard.protection.zones().stream()
            .filter(zone -> zone.plan().name().equals(bay))
            .flatMap(zone -> zone.functions().stream())
            .filter(function -> !function.declaration().gauges().isEmpty())
            .findFirst()
            .orElseThrow()
            .stage()
            .read(0);
    double pickup = reading.limit() * factor;
    double crossed =
        Probe.edge(
            1, 0, 12, seconds -> (quantity.applyAsDouble(seconds) - pickup) * (far - pickup) > 0);
    double tripped = yard.trips(bay).get(0).seconds();
    graph.region(Curve.box(0, pickup, 1.4, far), Fill.TINT);
    graph.level(pickup, Pen.DASHED);
    graph.line(Curve.of(0, 1.4, 14, quantity), Pen.SOLID);
    graph.beside(0, (pickup + far) / 2, Anchor.START, "Beyond the pickup of " + name);
    graph.ring(crossed, pickup);
    graph.upright(tripped, Pen.THIN);
    graph.beside(
        tripped,
        (pickup + quantity.applyAsDouble(0)) / 2,
        tripped > 1.1 ? Anchor.END : Anchor.START,
        "Trip, " + number(1000 * (tripped - crossed), 0) + " ms after crossing");
  }
}
