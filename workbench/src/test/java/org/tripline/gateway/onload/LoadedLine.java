package org.tripline.gateway.onload;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.tripline.gateway.settings.End;
import org.tripline.gateway.settings.Line;
import org.tripline.gateway.settings.ReactorSettings;
import org.tripline.logic.onload.Clocks;
import org.tripline.logic.onload.EndPhasors;
import org.tripline.logic.onload.ZoneCheck;
import org.tripline.logic.signal.Phasor;

/**
 * What the instruments of a healthy, loaded line read. The line is a ladder of short sections, and
 * shares no formula with the check. Its constants differ from the settings, and it is untransposed.
 */
final class LoadedLine {
  private static final int SECTIONS_A_HALF = 12;

  /** By set and phase. The sets are the currents of M and N, then their voltages. */
  final Complex[][] sets = new Complex[4][3];

  final double hertz;

  private final Random random;
  private final boolean withVoltages;

  LoadedLine(Line line, double nominalHertz, boolean withVoltages, double load, Random random) {
    this.random = random;
    this.withVoltages = withVoltages;
    hertz = nominalHertz + within(random.nextInt(10) == 0 ? 2 : 0.1);
    double omega = 2 * Math.PI * hertz;
    Line.Constants data = line.positive();
    // A line whose data are not set is some overhead line.
    double r = data == null ? 0.07 * (1 + within(0.6)) : data.rOhmsPerKm() * (1 + within(0.1));
    double l =
        data == null ? 1.1e-3 * (1 + within(0.2)) : data.lHenriesPerKm() * (1 + within(0.02));
    double c = data == null ? 1.17e-11 / l : data.cFaradsPerKm() * (1 + within(0.02));
    double km = line.lengthKm() / (2 * SECTIONS_A_HALF);
    List<End> ends = List.copyOf(line.ends().values());
    double rated = ends.get(0).ctAmps();
    double phaseVolts = line.voltageVolts() / Math.sqrt(3);
    Complex[] reactors = new Complex[2];
    for (int end = 0; end < 2; end++) {
      ReactorSettings reactor = ends.get(end).reactor();
      reactors[end] =
          reactor == null
              ? Complex.ZERO
              : new Complex(
                      reactor.resistanceOhms(),
                      reactor.reactanceOhms() * hertz / nominalHertz * (1 + within(0.02)))
                  .reciprocal();
    }
    Line.Constants zero = line.zero();
    Complex mutualZ =
        zero == null
            ? new Complex(0.05, omega * 0.7e-3)
            : new Complex(
                    zero.rOhmsPerKm() * (1 + within(0.2)) - r,
                    omega * (zero.lHenriesPerKm() * (1 + within(0.1)) - l))
                .divide(3);
    double mutualC = ((zero == null ? 0.65 * c : zero.cFaradsPerKm() * (1 + within(0.03))) - c) / 3;
    Complex[] halfShunt = new Complex[3];
    Complex[] series = new Complex[3];
    for (int phase = 0; phase < 3; phase++) {
      series[phase] = new Complex(r * km, omega * l * km * (phase == 1 ? 0.96 : 1.02));
      halfShunt[phase] = new Complex(0, omega * c * km / 2 * (phase == 1 ? 1.04 : 0.98));
    }
    do {
      Complex[] middleVolts = balanced(new Complex(phaseVolts * (1.02 + within(0.08))), 0.005);
      double radians = within(0.5) + (random.nextBoolean() ? Math.PI : 0);
      Complex[] middleAmps = balanced(ComplexUtils.polar2Complex(load * rated, radians), 0.03);
      for (int end = 0; end < 2; end++) {
        Complex[] v = middleVolts.clone();
        Complex[] i = new Complex[3];
        for (int phase = 0; phase < 3; phase++) {
          i[phase] = middleAmps[phase].multiply(end == 0 ? 1 : -1);
        }
        for (int section = 0; section < SECTIONS_A_HALF; section++) {
          add(i, v, halfShunt, new Complex(0, omega * mutualC * km / 2));
          add(v, i, series, mutualZ.multiply(km));
          add(i, v, halfShunt, new Complex(0, omega * mutualC * km / 2));
        }
        add(i, v, new Complex[] {reactors[end], reactors[end], reactors[end]}, Complex.ZERO);
        sets[end] = i;
        sets[2 + end] = v;
      }
    } while (Math.abs(sets[2][0].abs() / phaseVolts - 1) > 0.1
        || Math.abs(sets[3][0].abs() / phaseVolts - 1) > 0.1);
    measure(rated, phaseVolts);
  }

  private Complex[] balanced(Complex phaseA, double unbalance) {
    Complex[] set = new Complex[3];
    for (int phase = 0; phase < 3; phase++) {
      set[phase] =
          phaseA
              .multiply(ComplexUtils.polar2Complex(1, -2 * Math.PI * phase / 3))
              .multiply(error(unbalance, Math.toDegrees(unbalance)));
    }
    return set;
  }

  /** Adds to each phase its own factor times its source, and the mutual one times all three. */
  private static void add(Complex[] to, Complex[] source, Complex[] own, Complex mutual) {
    Complex shared = source[0].add(source[1]).add(source[2]).multiply(mutual);
    for (int phase = 0; phase < 3; phase++) {
      to[phase] = to[phase].add(source[phase].multiply(own[phase])).add(shared);
    }
  }

  /** CTs err by up to 1 % and 0.7°, and VTs by 0.7 % and 0.45°, most of it alike in a set. */
  private void measure(double ratedAmps, double phaseVolts) {
    Complex clock = ComplexUtils.polar2Complex(1, within(Math.PI));
    for (int set = 0; set < 4; set++) {
      Complex shared = set < 2 ? error(0.006, 0.5) : error(0.004, 0.3);
      double noise = 0.0002 * (set < 2 ? ratedAmps : phaseVolts);
      for (int phase = 0; phase < 3; phase++) {
        sets[set][phase] =
            sets[set][phase]
                .multiply(clock.multiply(shared))
                .multiply(set < 2 ? error(0.004, 0.2) : error(0.003, 0.15))
                .add(new Complex(within(noise), within(noise)));
      }
    }
  }

  private Complex error(double gain, double degrees) {
    return ComplexUtils.polar2Complex(1 + within(gain), Math.toRadians(within(degrees)));
  }

  private double within(double bound) {
    return bound * (2 * random.nextDouble() - 1);
  }

  /** {@code phase} is negative for all three. */
  void multiply(int set, int phase, Complex factor) {
    for (int each = 0; each < 3; each++) {
      sets[set][each] =
          phase < 0 || phase == each ? sets[set][each].multiply(factor) : sets[set][each];
    }
  }

  void reorder(int set, String order) {
    Complex[] was = sets[set].clone();
    for (int phase = 0; phase < 3; phase++) {
      sets[set][phase] = was[order.charAt(phase) - 'A'];
    }
  }

  ZoneCheck.Load load() {
    return new ZoneCheck.Load(List.of(end(0), end(1)), hertz, Clocks.SHARED);
  }

  private EndPhasors end(int end) {
    EndPhasors currents = EndPhasors.of(phasors(end), 0);
    return withVoltages ? currents.withVolts(phasors(2 + end), 0) : currents;
  }

  private Phasor[] phasors(int set) {
    Phasor[] phasors = Phasor.array(3);
    for (int phase = 0; phase < 3; phase++) {
      phasors[phase].set(sets[set][phase].getReal(), sets[set][phase].getImaginary());
    }
    return phasors;
  }
}
