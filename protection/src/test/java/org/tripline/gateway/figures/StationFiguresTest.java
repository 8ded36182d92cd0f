package org.tripline.gateway.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.figures.Probe.SAMPLING;
import static org.tripline.testing.figure.Figure.number;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.function.busbar.BusbarFunction;
import org.tripline.gateway.function.earth.EarthFaultFunction;
import org.tripline.gateway.function.transformer.TransformerFunction;
import org.tripline.gateway.settings.Examples;
import org.tripline.logic.busbar.BusInput;
import org.tripline.logic.busbar.BusSettings;
import org.tripline.logic.busbar.BusbarProtection;
import org.tripline.logic.earth.EarthFaultProtection;
import org.tripline.logic.earth.EarthInput;
import org.tripline.logic.earth.EarthSettings;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.transformer.TransformerProtection;
import org.tripline.logic.transformer.TransformerSettings;
import org.tripline.testing.figure.Curve;
import org.tripline.testing.figure.Figure;
import org.tripline.testing.figure.Figure.Anchor;
import org.tripline.testing.figure.Figure.Fill;
import org.tripline.testing.figure.Figure.Pen;
import org.tripline.testing.figure.Graph;
import org.tripline.testing.figure.Scale;

/** Draws the characteristics of the busbar, transformer and earth-fault protection. */
class StationFiguresTest {
  private static <T> T function(String example, Class<T> kind) {
    return Examples.settings(example).zones().stream()
        .flatMap(zone -> zone.functions().stream())
        .filter(kind::isInstance)
        .map(kind::cast)
        .findFirst()
        .orElseThrow();
  }

  /**
   * A current passes from the first bay to the second, as a load or as a fault that begins
   * suddenly. Half a cycle later the first bay also feeds a fault on the busbar.
   */
  private static boolean trips(BusSettings settings, boolean load, double through, double fault) {
    BusbarProtection busbar = new BusbarProtection(settings, SAMPLING);
    BusInput input = new BusInput(settings.bays().size());
    busbar.arrange(input);
    int onset = SAMPLING.cycles(load ? 9 : 4);
    for (int n = 0; n < onset + SAMPLING.cycles(3) && busbar.breakers() == 0; n++) {
      double wave = Probe.wave(Probe.SINE, 1, 0, n);
      double passing = load || n >= onset - SAMPLING.cycles(0.5) ? through : 0;
      input.amps[0] = (passing + (n >= onset ? fault : 0)) * wave;
      input.amps[3] = -passing * wave;
      busbar.step(input);
    }
    return busbar.breakers() != 0;
  }

  private static Curve busbarLimit(BusSettings settings, boolean load, double... throughAmps) {
    Curve curve = new Curve();
    for (double through : throughAmps) {
      double fault = Probe.edge(10_007, 0, 9, amps -> trips(settings, load, through, amps));
      curve.add((2 * through + fault) / 1000, fault / 1000);
    }
    return curve;
  }

  @Test
  void busbar() {
    BusSettings settings = function("bus220", BusbarFunction.class).settings();
    Curve fast = busbarLimit(settings, true, 0, 1400, 2800);
    Curve secure = busbarLimit(settings, false, 1000, 2000, 2950, 3050, 3900, 5000, 6950);
    Figure figure = new Figure("87b", "87B with the settings of bus220.yaml", 560, 340);
    Graph graph =
        new Graph(
            figure,
            65,
            35,
            475,
            260,
            Scale.linear("Restraint r, the sum of the bays' currents (kA)", 0, 20, 2),
            Scale.linear("Differential current d (kA)", 0, 8, 1));
    graph.above(fast, Fill.TINT);
    graph.above(secure, Fill.HATCH);
    graph.line(fast, Pen.SOLID);
    graph.line(secure, Pen.DASHED);
    graph.text(9, 5.2, "Operate");
    graph.text(13, 1.5, "Restrain");
    figure.key(105, 52, Pen.DASHED, "Secure element, during a through fault");
    figure.key(105, 70, Pen.SOLID, "Fast element, under load");
    figure.assertInManual();
  }

  @Test
  void transformer() {
    TransformerSettings settings = function("transformer220", TransformerFunction.class).settings();
    double highSet = new TransformerProtection(settings, SAMPLING).highSetPu();
    Curve biased = Curve.of(0, 10, 100, settings::thresholdPu);
    Figure figure =
        new Figure("87t", "87T and 87U with the settings of transformer220.yaml", 560, 340);
    Graph graph =
        new Graph(
            figure,
            65,
            35,
            475,
            260,
            Scale.linear("Restraint current Ir (pu)", 0, 10, 1),
            Scale.linear("Differential current Id (pu)", 0, 10, 2));
    graph.above(biased, Fill.TINT);
    graph.above(new Curve().add(0, highSet).add(10, highSet), Fill.HATCH);
    graph.line(biased, Pen.SOLID);
    graph.level(highSet, Pen.DASHED);
    graph.text(5, 9.25, "87U operates above " + number(highSet, 1) + " pu, whatever the waveform");
    graph.text(4, 5.5, "87T operates, if the waveform is that of a fault");
    graph.text(7.5, 1.5, "Restrain");
    figure.assertInManual();
  }

  /** The feeder of coil.yaml on a test set, which injects into the infeed and the first head. */
  private static final class EarthBench {
    private final EarthSettings settings = function("coil", EarthFaultFunction.class).settings();
    private final EarthFaultProtection protection = new EarthFaultProtection(settings, SAMPLING);
    private final EarthInput input = new EarthInput(settings.relays().size());
    private int sample;

    void play(double cycles, double neutralShare, Complex amps) {
      Complex volts = new Complex(settings.phaseVolts(), 0);
      Complex neutral = volts.times(-neutralShare);
      for (int end = sample + SAMPLING.cycles(cycles); sample < end; sample++) {
        Arrays.fill(input.busVolts, 0);
        Probe.add(input.busVolts, 0, volts, 1, sample);
        Probe.add(input.busVolts, 0, neutral, 0, sample);
        Arrays.fill(input.residualAmps, 0, 2, Probe.wave(amps, 0, 0, sample));
        protection.step(input);
      }
    }

    /** Active current opposes the neutral voltage, and inductive current lags it. */
    boolean showsFault(double activeAmps, double inductiveAmps) {
      play(2, 1, new Complex(activeAmps, inductiveAmps));
      assertThat(protection.isDisplaced()).isTrue();
      return protection.faultAmps(1) > protection.limitAmps(1);
    }
  }

  @Test
  void earthFaults() {
    EarthBench bench = new EarthBench();
    bench.play(10, 0, Complex.ZERO);
    bench.play(3, 1, Complex.ZERO);
    Curve edge = new Curve();
    for (double active : new double[] {-3, 0}) {
      edge.add(active, Probe.edge(3.1, 0, 8, amps -> bench.showsFault(active, amps)));
    }
    for (double inductive : new double[] {0, -2, -10, -20, -30}) {
      double active = Probe.edge(3.1, 0, 8, amps -> bench.showsFault(amps, inductive));
      if (inductive == 0) {
        edge.add(active, edge.last().y());
      }
      edge.add(active, inductive);
    }
    Figure figure =
        new Figure("67ns", "67Ns for one section, with the settings of coil.yaml", 560, 340);
    Graph graph =
        new Graph(
            figure,
            65,
            35,
            475,
            260,
            Scale.linear("Active part of the section's net residual current (A)", -3, 4, 1),
            Scale.linear("Inductive part (A); capacitive is negative", -30, 10, 10));
    graph.line(edge, Pen.SOLID);
    graph.region(edge.add(4, -30).add(4, 10).add(-3, 10), Fill.TINT);
    graph.text(-1, 5.5, "Operate: a fault with an isolated neutral");
    graph.text(2.6, -13, "Operate:");
    graph.text(2.6, -15.5, "a fault with a coil");
    graph.text(-1.5, -7, "Restrain");
    graph.line(new Curve().add(0, 0).add(0, -30), Pen.DASHED);
    graph.beside(0, -23, Anchor.END, "A healthy section lies here");
    figure.assertInManual();
  }
}
