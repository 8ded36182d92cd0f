package org.tripline.logic.line;

import java.util.Arrays;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Finds a blown VT fuse while the currents change, as they do for a fault on a tap's low side. One
 * end cannot tell that from a close fault. But whatever the fault, the ends' voltages differ by no
 * more than the larger end's current drops along the whole line. So an end's voltages are lost when
 * in a phase, for a quarter of a cycle,
 *
 * <pre>
 *      |V_here| < 0.5·|V_there|
 * and  |V_there| − |V_here| > 1.2·|Z1|·max|I| + 2·|Z0 − Z1|·max|I0| + 0.15·V_rated
 * </pre>
 *
 * |I| is taken from the recent peak of the samples, of which a saturated CT loses less.
 */
final class LostVoltages {
  private static final double LOW_SHARE = 0.5;

  /** A second circuit's earth current adds to the drop. */
  private static final double EARTH_MARGIN = 2;

  private static final double DROP_MARGIN = 1.2;

  /** For a capacitive VT's transient. */
  private static final double ERROR_OF_VOLTAGE = 0.15;

  private static final double LOST_CYCLES = 0.25;
  private static final double MEMORY_SECONDS = 0.04;

  private final LineSignals signals;
  private final double ohms;
  private final double earthOhms;
  private final double errorVolts;
  private final Timer[] lost = new Timer[2];
  private final Peak[] peakAmps = new Peak[3];
  private final Phasor work = new Phasor();

  LostVoltages(LineSignals signals, LineSettings settings, Sampling sampling) {
    this.signals = signals;
    LineModel line = settings.model();
    Complex positive = line.positive().ohms(line.lengthKm(), sampling.nominalHertz());
    ohms = DROP_MARGIN * positive.abs();
    earthOhms =
        EARTH_MARGIN
            * line.zero().ohms(line.lengthKm(), sampling.nominalHertz()).minus(positive).abs();
    errorVolts = ERROR_OF_VOLTAGE * settings.phaseVolts();
    Arrays.setAll(lost, end -> new Timer(sampling.cycles(LOST_CYCLES)));
    Arrays.setAll(peakAmps, phase -> new Peak(sampling.decay(MEMORY_SECONDS)));
  }

  void step() {
    for (int phase = 0; phase < 3; phase++) {
      peakAmps[phase].fade();
      peakAmps[phase].reach(
          Math.max(Math.abs(signals.amps[phase]), Math.abs(signals.amps[phase + 3])));
    }
  }

  /** {@code comparable} is whether the data are sound, and 87LP is under its restraint. */
  void stepPhasors(boolean comparable) {
    for (int end = 0; end < 2; end++) {
      lost[end].run(comparable && isTooLow(end), LineSignals.PHASOR_SAMPLES);
    }
  }

  boolean at(int end) {
    return lost[end].expired();
  }

  private boolean isTooLow(int end) {
    Phasor[] phasors = signals.phasors;
    for (int phase = 0; phase < 3; phase++) {
      double here = phasors[LineSignals.voltsAt(end) + phase].abs();
      double there = phasors[LineSignals.voltsAt(1 - end) + phase].abs();
      if (here < LOW_SHARE * there && there - here > greatestDropVolts(phase)) {
        return true;
      }
    }
    return false;
  }

  private double greatestDropVolts(int phase) {
    double amps = peakAmps[phase].value() / Math.sqrt(2);
    double zeroAmps = 0;
    for (int end = 0; end < 2; end++) {
      amps = Math.max(amps, signals.phasors[LineSignals.ampsAt(end) + phase].abs());
      zeroAmps =
          Math.max(zeroAmps, work.setSequence(0, signals.phasors, LineSignals.ampsAt(end)).abs());
    }
    return ohms * amps + earthOhms * zeroAmps + errorVolts;
  }
}
