package org.tripline.logic.line;

import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Finds secondary values, which would otherwise pass for a dead or an idle line.
 *
 * <pre>
 * secondary voltages  an end has a balanced 20 to 150 V (or 0.15 %), and a balanced current flows
 * blind               no current reaches 10 A, though the voltages are secondary ones, or though
 *                     the line is live and should draw four times as much
 * </pre>
 */
final class ScaleSupervision {
  private static final double LEAST_VOLTS = 20;
  private static final double MOST_VOLTS = 150;

  /** Kilovolts that are read as volts come to a thousandth. */
  private static final double MOST_OF_VOLTAGE = 0.0015;

  private static final double DEAD_OF_VOLTAGE = 0.05;
  private static final double LIVE_OF_VOLTAGE = 0.8;
  private static final double LEAST_AMPS = 0.01;
  private static final double MOST_AMPS = 10;

  /** Twenty times a 5 A secondary. */
  private static final double MOST_FAULT_AMPS = 100;

  private static final double DRAWN_SHARE = 0.25;

  /** A merging unit may read less than this as nothing. */
  private static final double MEASURABLE_OF_RATING = 0.005;

  /** Noise, and what is induced in a dead line, are less balanced than this. */
  private static final double UNBALANCE_SHARE = 0.2;

  private static final double HOLD_SECONDS = 0.5;

  private final LineSignals signals;
  private final PiSection line;
  private final double mostVolts;
  private final double liveVolts;
  private final double measurableAmps;
  private final Timer smallVolts;
  private final Timer smallAmps;
  private final Hold secondaryVolts;
  private final boolean lineSideVts;
  private boolean blind;
  private boolean seenPrimary;
  private final Phasor sequence = new Phasor();

  ScaleSupervision(LineSignals signals, LineSettings settings, Sampling sampling) {
    this.signals = signals;
    line = new PiSection(settings, sampling);
    double volts = settings.phaseVolts();
    mostVolts = Math.min(DEAD_OF_VOLTAGE * volts, Math.max(MOST_VOLTS, MOST_OF_VOLTAGE * volts));
    liveVolts = LIVE_OF_VOLTAGE * volts;
    measurableAmps = MEASURABLE_OF_RATING * settings.ratedAmps();
    smallVolts = new Timer(sampling.cycles(2));
    smallAmps = new Timer(sampling.cycles(4));
    secondaryVolts = new Hold(sampling.samplesIn(HOLD_SECONDS));
    lineSideVts = settings.compensate();
  }

  /** {@code known} is whether the phasors hold good currents and voltages. */
  void judge(boolean known, boolean[] reactorOut, int samples) {
    boolean secondary =
        known
            && (secondaryVoltsAt(0)
                || secondaryVoltsAt(1)
                || (signals.ends > 2 && secondaryVoltsAt(2)))
            && currentFlows(LEAST_AMPS);
    double amps = 2 * signals.largestThroughAmps();
    // A tap's inrush or light load can cancel the charging current.
    seenPrimary |= signals.tap != null && known && amps > MOST_FAULT_AMPS;
    boolean tooLittle = !seenPrimary && amps < DRAWN_SHARE * drawnAmps(reactorOut);
    boolean unseen = known && amps < 2 * MOST_AMPS && (secondary || tooLittle);
    secondaryVolts.run(smallVolts.run(secondary, samples), samples);
    // It must not end in the very fault that it hides.
    blind = smallAmps.run(unseen, samples) || (blind && !(known && primaryAmps(reactorOut)));
  }

  private boolean primaryAmps(boolean[] reactorOut) {
    double drawn = drawnAmps(reactorOut);
    double least = drawn > 0 ? Math.min(MOST_AMPS, DRAWN_SHARE * drawn) : MOST_AMPS;
    return signals.largestThroughAmps() > MOST_FAULT_AMPS
        || (lowerVolts() > liveVolts && currentFlows(least));
  }

  private double lowerVolts() {
    double volts = Math.min(size(1, LineSignals.VOLTAGES), size(1, LineSignals.VOLTAGES + 3));
    return signals.ends > 2 ? Math.min(volts, size(1, LineSignals.voltsAt(2))) : volts;
  }

  boolean secondaryVolts() {
    return secondaryVolts.isOn();
  }

  /** Whether the last two cycles have shown them. */
  boolean shown() {
    return smallVolts.expired();
  }

  boolean blind() {
    return blind;
  }

  private boolean secondaryVoltsAt(int end) {
    int first = LineSignals.voltsAt(end);
    Phasor a = signals.phasors[first];
    return a.dot(a) < mostVolts * mostVolts && balancedAbove(first, LEAST_VOLTS);
  }

  private boolean currentFlows(double leastAmps) {
    for (int end = 0; end < signals.ends; end++) {
      if (balancedAbove(LineSignals.ampsAt(end), leastAmps)) {
        return true;
      }
    }
    return false;
  }

  private boolean balancedAbove(int first, double least) {
    double positive = size(1, first);
    return positive > least && size(2, first) + size(0, first) < UNBALANCE_SHARE * positive;
  }

  /**
   * What the line and its reactors draw; 0 unless it is live at both ends, and each could measure
   * its half.
   */
  private double drawnAmps(boolean[] reactorOut) {
    double volts = lowerVolts();
    double b = line.susceptance(0, 1, reactorOut) + line.susceptance(1, 1, reactorOut);
    double amps = Math.abs(b) * volts;
    return lineSideVts && volts > liveVolts && amps > 2 * measurableAmps ? amps : 0;
  }

  private double size(int order, int first) {
    return sequence.setSequence(signals.rotation.order(order), signals.phasors, first).abs();
  }
}
