package org.tripline.gateway.function.plane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.function.Plane;
import org.tripline.logic.fault.Waves;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Sampling;
import org.xml.sax.InputSource;

class PlaneFigureTest {
  private static final Sampling SAMPLING = new Sampling(50, 80);
  private static final Complex K0 = new Complex(0.9, -0.1);
  private static final Complex FAULT_OHMS = new Complex(3, 20);
  private static final double PHASE_VOLTS = 200e3;
  private static final Plane PLANE =
      new Plane(
          List.of(
              box("Earth <1> & co", Plane.Loops.EARTH, -30, 30),
              box("Phases", Plane.Loops.PHASES, -15, 15),
              box("Load", Plane.Loops.BOTH, 35, 5000)),
          K0.re(),
          K0.im(),
          4,
          35);

  private static Plane.Shape box(String label, Plane.Loops loops, double left, double right) {
    return new Plane.Shape(
        label,
        loops,
        List.of(
            new Plane.Point(left, -10),
            new Plane.Point(right, -10),
            new Plane.Point(right, 28),
            new Plane.Point(left, 28)));
  }

  private static Complex volts(int phase) {
    return Complex.polar(PHASE_VOLTS, -2 * Math.PI * phase / 3);
  }

  /** Takes each channel's phasor by the time. */
  private static Take take(int trip, String fault, BiFunction<Integer, Double, Complex> phasor) {
    double[][] channels = new double[6][];
    Arrays.setAll(
        channels,
        channel ->
            IntStream.range(0, 2400)
                .mapToDouble(
                    n ->
                        phasor
                            .apply(channel, n / 4000.0)
                            .times(Complex.polar(Math.sqrt(2), Math.PI * n / 40))
                            .re())
                .toArray());
    return new Take(new Waves(SAMPLING, channels), 2000, n -> n / 4.0, trip, fault);
  }

  /** A load of 400 Ω, and from 0.2 s a fault from B to earth that alone carries current. */
  private static Take earthFault(String named) {
    Complex amps = volts(1).times(Complex.polar(0.02, -1.4));
    return take(
        840,
        named,
        (channel, seconds) -> {
          if (seconds < 0.2) {
            return volts(channel % 3).times(channel < 3 ? 1 / 400.0 : 1);
          }
          return switch (channel) {
            case 1 -> amps;
            case 4 -> FAULT_OHMS.times(amps).times(Complex.ONE.plus(K0));
            case 3, 5 -> volts(channel % 3);
            default -> Complex.ZERO;
          };
        });
  }

  @ParameterizedTest
  @CsvSource({"BG", "B", "''"})
  void anEarthLoopGoesFromTheLoadToTheFault(String named) {
    PlaneFigure figure = PlaneFigure.of("M", PLANE, earthFault(named));
    assertThat(figure.earth().markup())
        .contains(
            "BG, faulted: 3.0 + j20.0 Ω",
            "Trip at 210 ms",
            "Load point 400",
            "to the load point",
            "Earth &lt;1&gt; &amp; co")
        .doesNotContain(">Phases<", "AG, faulted", "NaN");
    assertThat(figure.phases().markup())
        .contains(">Phases<")
        .doesNotContain("faulted", "Earth &lt;");
  }

  @ParameterizedTest
  @CsvSource({"CA, CA", "BCG, BG CG BC", "ABC, AG BG CG AB BC CA", "'', ''"})
  void aFaultHasItsLoops(String fault, String loops) {
    assertThat(
            Stream.of(Loop.values())
                .filter(loop -> loop.isFaultedBy(fault))
                .map(Loop::name)
                .collect(Collectors.joining(" ")))
        .isEqualTo(loops);
  }

  @Test
  void aSwingCrossesTheMiddleOfTheImpedanceBetweenItsSources() {
    Take swing =
        take(
            -1,
            "",
            (channel, seconds) -> {
              Complex near = volts(channel % 3);
              Complex amps =
                  near.minus(near.times(Complex.polar(1, -0.5 - 2 * Math.PI * seconds)))
                      .over(new Complex(0, 60));
              return channel < 3 ? amps : near.minus(amps.times(new Complex(0, 10)));
            });
    Loci loci = new Loci(swing, PLANE);
    assertThat(loci.hasFault()).isFalse();
    assertThat(loci.path(Loop.AB))
        .filteredOn(spot -> Math.abs(spot.ohms().re()) < 10)
        .hasSizeGreaterThan(50)
        .allSatisfy(spot -> assertThat(spot.ohms().im()).isCloseTo(20, within(1.5)));
    assertThat(PlaneFigure.of("M", PLANE, swing).phases().markup()).containsPattern(">4\\d\\d ms<");
  }

  @Test
  void aDeadOrUnmeasuredLineStillGivesAWellFormedFigure() throws Exception {
    for (Complex value : List.of(Complex.ZERO, new Complex(Double.NaN, 0))) {
      String svg =
          PlaneFigure.of("<M>", PLANE, take(900, "", (channel, seconds) -> value)).markup();
      assertThat(svg).contains("No load at the start").doesNotContain("NaN", "Infinity");
      assertThat(
              DocumentBuilderFactory.newInstance()
                  .newDocumentBuilder()
                  .parse(new InputSource(new StringReader(svg)))
                  .getDocumentElement()
                  .getTextContent())
          .contains("Earth loops at <M>");
    }
  }

  @Test
  void theViewWidensForANearPointOnly() {
    List<Complex> zone = List.of(Complex.ZERO, new Complex(10, 40));
    View view = View.around(zone, List.of(new Complex(500, 0), new Complex(70, 0)));
    assertThat(view.holds(new Complex(70, 0))).isTrue();
    assertThat(view.holds(new Complex(500, 0))).isFalse();
    assertThat(view.x(Complex.ONE) - view.x(Complex.ZERO))
        .isCloseTo(view.y(Complex.ZERO) - view.y(new Complex(0, 1)), within(1e-9));
  }
}
