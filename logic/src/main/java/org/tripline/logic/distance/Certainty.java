package org.tripline.logic.distance;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.DelayLine;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Decides when zone 1's phasors can be believed. With a weak source the voltage at the reach is a
 * few per cent, and a capacitive VT's transient is larger. But that error turns once in each cycle.
 * So a fault is inside if its depth is above
 *
 * <pre>
 * the transient + the depth's own recent movement,   for one period of the line's ringing, or
 * the VTs' standing error,                           for a whole cycle.
 * </pre>
 */
final class Certainty {
  private static final double TRANSIENT_OF_DIP = 0.07;

  /** So much of the transient is covered by the line that lies beyond the reach. */
  private static final double MARGIN_OF_REACH = 0.03;

  private static final double ERROR_OF_VOLTAGES = 0.005;
  private static final double NOISE_OF_RATED = 0.001;
  private static final double MOVEMENT = 1.5;

  /** A line rings with a period of four travel times, and a source behind it lengthens that. */
  private static final double RINGING_TRAVELS = 4.5;

  private static final double FILLED_CYCLES = 1.1;

  private final Loops loops;
  private final double phaseVolts;
  private final int filledSamples;
  private final int quarterRenewals;
  private final int ringingRenewals;
  private final DelayLine depths;
  private final Timer wholeCycle;
  private final double[] newest = new double[1];
  private final Phasor scratch = new Phasor();

  Certainty(Loops loops, DistanceData data, Sampling sampling) {
    this.loops = loops;
    phaseVolts = data.phaseVolts();
    double ringingSeconds =
        RINGING_TRAVELS * data.line().positive().travelSeconds(data.line().lengthKm());
    ringingRenewals = Math.max(1, sampling.samplesIn(ringingSeconds) / Measured.EVERY_SAMPLES);
    filledSamples = sampling.cycles(FILLED_CYCLES);
    quarterRenewals = sampling.cycles(0.25) / Measured.EVERY_SAMPLES;
    depths = new DelayLine(1, Math.max(quarterRenewals, ringingRenewals));
    wholeCycle = new Timer(sampling.perCycle());
  }

  /** The depth is NaN while nothing is measured. */
  boolean renew(double depthVolts, int loop, int samplesSinceOnset) {
    newest[0] = depthVolts;
    depths.push(newest);
    boolean pair = loop >= Loops.FIRST_PAIR && loop != Loops.POSITIVE;
    double phases =
        pair ? loops.volts.phase(loop % 3).abs() + loops.volts.phase((loop + 1) % 3).abs() : 0;
    double error = ERROR_OF_VOLTAGES * phases + NOISE_OF_RATED * phaseVolts;
    double volts = Loops.plain(loops.volts, loop, scratch).abs();
    double dip = (pair ? Math.sqrt(3) : 1) * phaseVolts - volts;
    double transientVolts = Math.max(0, TRANSIENT_OF_DIP * dip - MARGIN_OF_REACH * volts);
    double movement = 0;
    // Before the filters were full, it had to move.
    int settled = (samplesSinceOnset - filledSamples) / Measured.EVERY_SAMPLES;
    for (int ago = 1; ago <= Math.min(quarterRenewals, settled); ago++) {
      double step = Math.abs(depthVolts - depths.at(0, ago));
      movement = Double.isNaN(step) ? movement : Math.max(movement, step);
    }
    double least = depthVolts;
    for (int ago = 1; ago <= ringingRenewals; ago++) {
      least = Math.min(least, depths.at(0, ago));
    }
    boolean filled = samplesSinceOnset >= filledSamples;
    boolean lasting = wholeCycle.run(depthVolts > error && filled, Measured.EVERY_SAMPLES);
    return lasting || (filled && least > error + transientVolts + MOVEMENT * movement);
  }
}
