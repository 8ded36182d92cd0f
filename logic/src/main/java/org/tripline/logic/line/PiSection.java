package org.tripline.logic.line;

import java.util.Map;
import org.tripline.logic.signal.Sampling;

/** The line's positive sequence as a π: Z = R + jX in series, and Y = jB at each end. */
final class PiSection {
  final double seriesOhms;

  private final double seriesReactanceOhms;
  private final double shuntSiemens;
  private final double[] reactorSiemens = new double[2];

  PiSection(LineSettings settings, Sampling sampling) {
    this(settings.model(), settings.reactors(), sampling);
  }

  PiSection(LineModel model, Map<Integer, Reactor> reactors, Sampling sampling) {
    LineModel.Mode mode = model.positive();
    double radians = sampling.radiansPerSecond() * mode.travelSeconds(model.lengthKm());
    seriesOhms = mode.ohmsPerKm() * model.lengthKm();
    seriesReactanceOhms = mode.surgeOhms() * Math.sin(radians);
    shuntSiemens = Math.tan(radians / 2) / mode.surgeOhms();
    reactors.forEach((end, at) -> reactorSiemens[end] = 1 / at.reactanceOhms());
  }

  /** X, at a frequency that is this share of nominal. */
  double reactanceOhms(double ofNominal) {
    return seriesReactanceOhms * ofNominal;
  }

  /** B, of the line alone. */
  double susceptance(double ofNominal) {
    return shuntSiemens * ofNominal;
  }

  /** B, with the end's reactor. */
  double susceptance(int end, double ofNominal, boolean[] reactorOut) {
    return shuntSiemens * ofNominal - (reactorOut[end] ? 0 : reactorSiemens[end] / ofNominal);
  }
}
