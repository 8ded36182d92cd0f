package org.tripline.gateway.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.figures.Probe.SAMPLING;
import static org.tripline.testing.figure.Figure.number;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.settings.Examples;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.line.LineProtection;
import org.tripline.logic.line.LineSettings;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.trip.Element;
import org.tripline.testing.figure.Curve;
import org.tripline.testing.figure.Dial;
import org.tripline.testing.figure.Figure;
import org.tripline.testing.figure.Figure.Anchor;
import org.tripline.testing.figure.Figure.Fill;
import org.tripline.testing.figure.Figure.Pen;
import org.tripline.testing.figure.Graph;
import org.tripline.testing.figure.Scale;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** Draws the line differential's pictures from the limits that it shows on a test set. */
class LineFiguresTest {
  private static final double ARMING_SECONDS = 0.14;
  private static final double COMPARED_AMPS = 400;
  private static final String EHV_TEXT = Examples.text("ehv200.yaml");
  private static final LineSettings EHV = settings(EHV_TEXT);

  private static LineSettings settings(String text) {
    return Yard.settings(text).lines().get("MN").differential(SAMPLING.nominalHertz());
  }

  /** 87LP's limit against the through current that it measures, both in kA. */
  private static Curve phaseLimit(boolean secure, DoubleFunction<LineBench> play, double... amps) {
    Curve curve = new Curve();
    for (double each : amps) {
      LineProtection line = play.apply(each).line;
      assertThat(line.secure()).as("secure mode at %s A", each).isEqualTo(secure);
      curve.add(line.throughRmsAmps(0) / 1000, line.limit(Element.PHASE) / 1000);
    }
    return curve;
  }

  /** A heavy current is raised in small steps, since a jump would start secure mode. */
  private static LineBench loaded(LineSettings settings, double amps) {
    double now = Math.min(amps, 1.25 * settings.ratedAmps());
    LineBench bench = new LineBench(settings).load(now).run(ARMING_SECONDS);
    while (now < amps) {
      now = Math.min(amps, now + 0.2 * settings.ratedAmps());
      bench.load(now).run(0.03);
    }
    return bench;
  }

  @Test
  void phaseElement() {
    double[] amps = {0, 2000, 3980};
    Curve normal = phaseLimit(false, each -> loaded(EHV, each), amps);
    Curve secure =
        phaseLimit(
            true, each -> loaded(EHV, each).load(each + 1500).run(0.02).load(each).run(0.26), amps);
    Figure figure = new Figure("87lp", "87LP with the settings of ehv200.yaml", 560, 340);
    Graph graph =
        new Graph(
            figure,
            65,
            35,
            475,
            260,
            Scale.linear("Through current I_t (kA)", 0, 4, 0.5),
            Scale.linear("Differential current I_d (kA)", 0, 4, 1));
    graph.above(normal, Fill.TINT);
    graph.above(secure, Fill.HATCH);
    graph.line(normal, Pen.SOLID);
    graph.line(secure, Pen.DASHED);
    graph.text(1.2, 2.6, "Operate in either mode");
    graph.text(3.1, 2.05, "Operate, unless");
    graph.text(3.1, 1.8, "in secure mode");
    graph.text(2.8, 0.5, "Restrain");
    figure.key(85, 52, Pen.DASHED, "Secure mode, slope " + percent(secure));
    figure.key(85, 70, Pen.SOLID, "Normal, slope " + percent(normal));
    figure.assertInManual();
  }

  private static String percent(Curve line) {
    double slope = (line.last().y() - line.first().y()) / (line.last().x() - line.first().x());
    return number(100 * slope, 0) + " %";
  }

  @Test
  void sequenceElements() {
    Figure figure = new Figure("87lq", "87LQ and 87LG with the settings of ehv200.yaml", 560, 340);
    Graph graph =
        new Graph(
            figure,
            65,
            35,
            475,
            260,
            Scale.linear("3|I_M| + 3|I_N| in the element's own sequence (A)", 0, 3000, 500),
            Scale.linear("Differential current 3|I_d| (A)", 0, 700, 100));
    for (int load : new int[] {0, 2000}) {
      Curve negative = sequenceLimit(Element.NEGATIVE_SEQUENCE, 2, load);
      graph.line(negative, load == 0 ? Pen.SOLID : Pen.DASHED);
      graph.above(negative, load == 0 ? Fill.TINT : Fill.HATCH);
      sequenceLimit(Element.ZERO_SEQUENCE, 0, load).points().forEach(p -> graph.ring(p.x(), p.y()));
    }
    graph.text(900, 450, "Operate");
    graph.text(2100, 150, "Restrain");
    figure.key(85, 52, Pen.DASHED, "87LQ with 2000 A of load");
    figure.key(85, 70, Pen.SOLID, "87LQ with no load");
    figure.ring(100, 88);
    figure.text(121, 88, Anchor.START, "87LG");
    figure.assertInManual();
  }

  private static Curve sequenceLimit(Element element, int sequence, double loadAmps) {
    // Each end carries a sixth of the tripled sum.
    return Curve.of(
        0,
        3000,
        3,
        sum -> {
          LineProtection line = loaded(EHV, loadAmps).passing(sequence, 0, sum / 6).run(0.08).line;
          assertThat(line.state()).isEqualTo(loaded(EHV, 0).line.state());
          return line.limit(element);
        });
  }

  @Test
  void timeDomainElement() {
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    double start = scenario.secondsAtAngle(ARMING_SECONDS, 30);
    scenario.faults.add(Fault.lasting("AG", 0.5, 50, start));
    LineSimulator simulator = new LineSimulator(scenario);
    LineProtection line = new LineProtection(EHV, SAMPLING);
    LineInput input = new LineInput();
    Curve differential = new Curve();
    Curve restraint = new Curve();
    double operateMillis = Double.NaN;
    double operateAmps = Double.NaN;
    for (int n = 0; n < SAMPLING.samplesIn(start + 0.03); n++) {
      double[] sample = simulator.next();
      for (int end = 0; end < 2; end++) {
        System.arraycopy(sample, 6 * end, input.amps, 3 * end, 3);
        System.arraycopy(sample, 6 * end + 3, input.volts, 3 * end, 3);
      }
      line.step(input);
      double millis = 1000 * (n / SAMPLING.perSecond() - start);
      double amps = Math.abs(line.differentialAmps(0));
      if (millis >= -5) {
        differential.add(millis, amps / 1000);
        restraint.add(millis, line.restraintAmps() / 1000);
      }
      if (Double.isNaN(operateMillis) && (line.operating() & Element.TIME_DOMAIN.bit()) != 0) {
        operateMillis = millis;
        operateAmps = amps;
      }
    }
    Figure figure =
        new Figure(
            "87lt", "87LT in a simulated A-earth fault of 50 Ω, midway along ehv200", 560, 340);
    Graph graph =
        new Graph(
            figure,
            65,
            35,
            475,
            260,
            Scale.linear("Time from fault inception (ms)", -5, 30, 5),
            Scale.linear("Instantaneous current (kA)", 0, 10, 2));
    graph.above(restraint, Fill.TINT);
    graph.line(differential, Pen.SOLID);
    graph.line(restraint, Pen.DASHED);
    graph.ring(operateMillis, operateAmps / 1000);
    graph.text(-2.3, 4.5, "Operate");
    graph.text(6.3, 0.45, "Restrain");
    figure.key(85, 50, Pen.SOLID, "Differential current of phase A, rectified");
    figure.key(85, 68, Pen.DASHED, "Restraint");
    figure.ring(215, 68);
    figure.text(225, 68, Anchor.START, "87LT operates, at " + number(operateMillis, 1) + " ms");
    figure.assertInManual();
  }

  /**
   * Plays 10 ms, in which a share rises from 0 to 1. A step would make the filter's angle swing.
   */
  private static LineBench glide(
      LineBench bench, DoubleUnaryOperator amps, DoubleUnaryOperator degrees) {
    for (int step = 1; step <= 40; step++) {
      double size = amps.applyAsDouble(step / 40.0);
      Complex atM = Probe.phasor(size, degrees.applyAsDouble(step / 40.0));
      bench.load(0).inject(atM, Probe.phasor(size, 0)).run(0.00025);
    }
    return bench;
  }

  @Test
  void phaseComparison() {
    // On a short line, the waves' travel time does not move the angle while the currents rise.
    LineSettings alone =
        settings(
            EHV_TEXT
                .replace("length: 200 km", "length: 10 km")
                .replace("    ends:", "    elements: [87PC]\n    ends:"));
    DoubleFunction<LineBench> fault =
        degrees ->
            glide(loaded(alone, 0), share -> share * COMPARED_AMPS, share -> degrees).run(0.015);
    int[] operate = Probe.sector(0, degrees -> fault.apply(degrees).run(0.03).operated);
    // It is blocked if it then fails to operate on currents that are in phase.
    int[] block =
        Probe.sector(
            180,
            degrees -> {
              double signed = Math.IEEEremainder(degrees, 360);
              return !glide(
                      fault.apply(signed), share -> COMPARED_AMPS, share -> (1 - share) * signed)
                  .run(0.05)
                  .operated;
            });
    Figure figure = new Figure("87pc", "87PC: the angle between the two ends' currents", 420, 335);
    Dial dial =
        new Dial(
            figure,
            200,
            160,
            100,
            "Angle of the change of I1 at M, from that at N.",
            "Both currents count into the line.");
    dial.sector(operate[0], operate[1], Fill.TINT, "");
    dial.sector(block[0], block[1], Fill.HATCH, "Block");
    dial.reference("ΔI1 at N");
    dial.text(18, 0.62, "Operate");
    dial.text(90, 0.78, "Restrain");
    dial.text(-90, 0.78, "Restrain");
    figure.assertInManual();
  }

  @Test
  void tappedLine() {
    String text = Examples.text("tap132.yaml");
    LineSettings tapped = settings(text);
    LineSettings plain = settings(text.replaceAll("(?m)^ *(taps|T1):.*\n", ""));
    double[] amps = {0, 1000, 3950};
    Curve without = phaseLimit(false, each -> loaded(plain, each), amps);
    Curve with = phaseLimit(false, each -> loaded(tapped, each), amps);
    // A current that is in phase with the voltage cannot have passed the leakage reactance.
    Complex resistive = Probe.phasor(500, 0);
    Curve proved =
        phaseLimit(
            false,
            each -> loaded(tapped, each).inject(resistive, resistive).run(0.06),
            500,
            1000,
            1500,
            2000,
            2500,
            3100,
            3950);
    Figure figure = new Figure("tap", "87LP with the settings of tap132.yaml", 560, 385);
    Graph graph =
        new Graph(
            figure,
            65,
            35,
            475,
            250,
            Scale.linear("Through current I_t (kA)", 0, 4, 0.5),
            Scale.linear("Differential current I_d (kA)", 0, 4, 1));
    graph.above(with, Fill.TINT);
    graph.line(proved, Pen.DASHED);
    graph.line(with, Pen.SOLID);
    graph.line(without, Pen.DOTTED);
    graph.text(1.2, 3.3, "Operate");
    graph.text(2.8, 1.6, "Restrain, with the tap");
    graph.text(2.8, 0.4, "Restrain in every case");
    figure.key(65, 337, Pen.SOLID, "With the tap's restraint");
    figure.key(
        65, 355, Pen.DASHED, "With it, once the voltages prove that the fault is on the line");
    figure.key(65, 373, Pen.DOTTED, "The same line without a tap");
    figure.assertInManual();
  }
}
