package org.tripline.gateway.figures;

import static org.tripline.gateway.figures.Probe.SAMPLING;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tripline.logic.line.LineInput;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.line.LineProtection;
import org.tripline.logic.line.LineSettings;
import org.tripline.logic.line.Pi;
import org.tripline.logic.signal.Complex;

/** A line differential on a test set, which plays the waves of a healthy line and adds to them. */
final class LineBench {
  private record Waves(
      int sequence, Complex ampsM, Complex ampsN, Complex voltsM, Complex voltsN) {}

  final LineProtection line;
  private final LineSettings settings;
  private final LineInput input = new LineInput();
  private final List<Waves> playing = new ArrayList<>();
  private int sample;

  /** Whether any element has operated so far. */
  boolean operated;

  LineBench(LineSettings settings) {
    this.settings = settings;
    line = new LineProtection(settings, SAMPLING);
  }

  /** From now on the line is live, and this current alone passes through it. */
  LineBench load(double amps) {
    playing.clear();
    return passing(1, settings.lineVolts() / Math.sqrt(3), amps);
  }

  /** Adds a sequence, by its voltage and current in the middle of the line. */
  LineBench passing(int sequence, double volts, double amps) {
    LineModel model = settings.model();
    Pi half =
        Pi.of(
            sequence == 0 ? model.zero() : model.positive(),
            model.lengthKm() / 2,
            SAMPLING.nominalHertz());
    Complex middle = new Complex(volts, 0);
    Complex[] endAmps = new Complex[2];
    Complex[] endVolts = new Complex[2];
    for (int end = 0; end < 2; end++) {
      Complex series = new Complex(end == 0 ? amps : -amps, 0).plus(middle.times(half.shunt()));
      endVolts[end] = middle.plus(series.times(half.series()));
      endAmps[end] = series.plus(endVolts[end].times(half.shunt()));
    }
    playing.add(new Waves(sequence, endAmps[0], endAmps[1], endVolts[0], endVolts[1]));
    return this;
  }

  /** Adds balanced currents into the line at its two ends. */
  LineBench inject(Complex atM, Complex atN) {
    playing.add(new Waves(1, atM, atN, Complex.ZERO, Complex.ZERO));
    return this;
  }

  LineBench run(double seconds) {
    for (int end = sample + SAMPLING.samplesIn(seconds); sample < end; sample++) {
      Arrays.fill(input.amps, 0);
      Arrays.fill(input.volts, 0);
      for (Waves each : playing) {
        Probe.add(input.amps, 0, each.ampsM(), each.sequence(), sample);
        Probe.add(input.amps, 3, each.ampsN(), each.sequence(), sample);
        Probe.add(input.volts, 0, each.voltsM(), each.sequence(), sample);
        Probe.add(input.volts, 3, each.voltsN(), each.sequence(), sample);
      }
      line.step(input);
      operated |= line.operating() != 0;
    }
    return this;
  }
}
