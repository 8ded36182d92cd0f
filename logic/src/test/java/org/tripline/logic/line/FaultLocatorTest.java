package org.tripline.logic.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.EnumSet;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Element;

/**
 * A flat, untransposed line from a grid at M to an inverter plant at N. The plant feeds only
 * positive-sequence current, and its earthed transformer most of the zero sequence.
 */
class FaultLocatorTest {
  private static final double KM = 80;
  private static final double OMEGA = 100 * Math.PI;
  private static final double PHASE_VOLTS = 127e3;
  private static final double PLANT_AMPS = 500;
  private static final double FAULT_AMPS = 4000;
  private static final Complex Z1 = new Complex(0.05, 0.31);
  private static final Complex Z0 = new Complex(0.21, 1.2);
  private static final Sampling SAMPLING = new Sampling(50, 80);

  /** The outer phases' loop has 8 % more reactance than the mean, and the other two 4 % less. */
  private static final double OUTER_OHMS_PER_KM = 0.08 * Z1.getImaginary();

  @ParameterizedTest
  @ValueSource(strings = {"AG", "BG", "CG", "ABG", "BCG", "CAG", "ABC"})
  void faultBesideAnInverterPlantIsFound(String type) {
    for (double place : new double[] {0.2, 0.5, 0.8, 0.95}) {
      assertThat(locate(type, place)).as("at %s", place).isCloseTo(place, within(0.04));
    }
  }

  private static double locate(String type, double place) {
    // The waves leave out the line's capacitance, so the settings nearly do.
    LineModel model = new LineModel(KM, mode(Z1), mode(Z0));
    LineProtection protection =
        new LineProtection(
            new LineSettings(
                220e3, model, true, 1200, 250, 65, 0.3, Map.of(), EnumSet.allOf(Element.class)),
            SAMPLING);
    Complex[][] healthy = ends("", place);
    Complex[][] faulted = ends(type, place);
    LineInput input = new LineInput();
    for (int n = 0; n < 1200; n++) {
      Complex[][] now = n < 800 ? healthy : faulted;
      Complex turn = ComplexUtils.polar2Complex(Math.sqrt(2), OMEGA * n / SAMPLING.perSecond());
      for (int i = 0; i < 6; i++) {
        input.amps[i] = now[0][i].multiply(turn).getReal();
        input.volts[i] = now[1][i].multiply(turn).getReal();
      }
      protection.step(input);
      FaultReport report = protection.report();
      if (report != null) {
        return report.location().orElseThrow();
      }
    }
    throw new AssertionError("no report");
  }

  private static LineModel.Mode mode(Complex z) {
    return new LineModel.Mode(z.getReal(), z.getImaginary() / OMEGA, 1e-10);
  }

  /** The currents and the voltages of both ends, worked outwards from the fault. */
  private static Complex[][] ends(String type, double place) {
    Complex[] fault = new Complex[3];
    Complex[] faultVolts = new Complex[3];
    Complex zero = Complex.ZERO;
    for (int phase = 0; phase < 3; phase++) {
      boolean faulted = type.indexOf('A' + phase) >= 0;
      fault[phase] = faulted ? phasor(FAULT_AMPS, phase, -80) : Complex.ZERO;
      faultVolts[phase] = faulted ? fault[phase].multiply(2) : phasor(PHASE_VOLTS, phase, 0);
      zero = zero.add(fault[phase].divide(3));
    }
    Complex[] amps = new Complex[6];
    Complex[] volts = new Complex[6];
    for (int phase = 0; phase < 3; phase++) {
      amps[3 + phase] = phasor(PLANT_AMPS, phase, 0).add(zero.multiply(0.2 + 0.55 * place));
      amps[phase] = fault[phase].subtract(amps[3 + phase]);
    }
    for (int i = 0; i < 6; i++) {
      double km = KM * (i < 3 ? place : 1 - place);
      volts[i] = faultVolts[i % 3];
      for (int other = 0; other < 3; other++) {
        volts[i] =
            volts[i].add(ohmsPerKm(i % 3, other).multiply(amps[i / 3 * 3 + other]).multiply(km));
      }
    }
    return new Complex[][] {amps, volts};
  }

  private static Complex ohmsPerKm(int phase, int other) {
    Complex mutual = Z0.subtract(Z1).divide(3);
    if (phase == other) {
      return mutual.add(Z1);
    }
    boolean outer = Math.abs(phase - other) == 2;
    return mutual.add(new Complex(0, outer ? -OUTER_OHMS_PER_KM : OUTER_OHMS_PER_KM / 2));
  }

  private static Complex phasor(double size, int phase, double degrees) {
    return ComplexUtils.polar2Complex(size, Math.toRadians(degrees - 120 * phase));
  }
}
