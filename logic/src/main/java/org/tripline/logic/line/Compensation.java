package org.tripline.logic.line;

import org.jspecify.annotations.Nullable;
import org.tripline.logic.signal.Sampling;

/** The differential current of the line and its in-zone reactors, from currents and voltages. */
final class Compensation {
  /** Once armed, the offset is followed slowly, so that a fault's own offset is left alone. */
  private static final double SLOW_SHARE = 0.2;

  /** An offset is at most this many times the reactors' peak current; more is a wild sample. */
  private static final double MOST_OF_PEAK = 3;

  private final TravellingWave wave;
  private final @Nullable TeeWave tee;
  private final ReactorCurrent[] reactors;
  private final int perCycle;
  private final double mostAmps;
  private final double[] lineAmps = new double[6];
  private final double[] cycleSum = new double[3];
  private int position;
  private boolean cycleQuiet = true;

  Compensation(LineSettings settings, Sampling sampling) {
    wave = new TravellingWave(settings.model(), sampling);
    tee = settings.legs().isEmpty() ? null : new TeeWave(settings.legs(), sampling);
    reactors =
        settings.reactors().entrySet().stream()
            .map(
                at ->
                    new ReactorCurrent(at.getValue(), at.getKey(), settings.phaseVolts(), sampling))
            .toArray(ReactorCurrent[]::new);
    perCycle = sampling.perCycle();
    mostAmps =
        settings.reactors().values().stream()
            .mapToDouble(
                reactor ->
                    MOST_OF_PEAK * Math.sqrt(2) * settings.phaseVolts() / reactor.reactanceOhms())
            .sum();
  }

  int lateSamples() {
    return tee == null ? 0 : tee.lateSamples();
  }

  void step(double[] amps, double[] volts, boolean[] reactorOut, double[] differential) {
    if (tee != null) {
      tee.step(amps, volts, differential);
      return;
    }
    System.arraycopy(amps, 0, lineAmps, 0, 6);
    for (ReactorCurrent reactor : reactors) {
      reactor.subtract(volts, reactorOut, lineAmps);
    }
    wave.step(lineAmps, volts, differential);
  }

  /**
   * The reactor's integral starts from an unknown value, and drifts with any offset in the voltage.
   * Both show as a mean in the differential current, which is fed back once a cycle.
   */
  void trimReactors(double[] differential, boolean[] reactorOut, boolean inUse, boolean quiet) {
    if (reactors.length == 0) {
      return;
    }
    cycleQuiet &= quiet;
    for (int phase = 0; phase < 3; phase++) {
      cycleSum[phase] += Math.max(-mostAmps, Math.min(mostAmps, differential[phase]));
    }
    if (++position == perCycle) {
      double share = !inUse ? 1 : cycleQuiet ? SLOW_SHARE : 0;
      ReactorCurrent connected =
          reactors[0].isOut(reactorOut) ? reactors[reactors.length - 1] : reactors[0];
      for (int phase = 0; phase < 3; phase++) {
        connected.shift(phase, share * cycleSum[phase] / perCycle);
        cycleSum[phase] = 0;
      }
      position = 0;
      cycleQuiet = true;
    }
  }
}
