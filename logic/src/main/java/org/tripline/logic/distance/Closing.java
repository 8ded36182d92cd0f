package org.tripline.logic.distance;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;
import org.tripline.logic.trip.Poles;

/**
 * Knows which poles are open, and which have just closed. A fault that is there on closing has no
 * voltage before it to remember, and can only be on this line.
 */
final class Closing {
  private static final double DEAD_OF_VOLTAGE = 0.3;
  private static final double OPEN_OF_LEAST_CURRENT = 0.5;

  /** Longer than a fault elsewhere takes the voltage from an end that does not feed it. */
  private static final double DEAD_SECONDS = 0.12;

  private static final double CLOSED_SECONDS = 0.2;
  private static final double LIVE_OF_VOLTAGE = 0.8;

  private final Loops loops;
  private final DistanceData data;
  private final boolean lineSideVts;
  private final Timer dead;
  private final int closedSamples;

  /** Those that are open, or closed less than a moment ago. */
  private int armed;

  private int open;
  private int sinceClosed;

  Closing(Loops loops, DistanceData data, boolean lineSideVts, Sampling sampling) {
    this.loops = loops;
    this.data = data;
    this.lineSideVts = lineSideVts;
    dead = new Timer(sampling.samplesIn(DEAD_SECONDS));
    closedSamples = sampling.samplesIn(CLOSED_SECONDS);
  }

  /** Takes the poles that have been told to open, or whose position says so. */
  void renew(int opened) {
    int idle = Poles.NONE;
    int live = Poles.NONE;
    for (int phase = 0; phase < 3; phase++) {
      idle |=
          loops.amps.phase(phase).abs() < OPEN_OF_LEAST_CURRENT * data.leastAmps()
              ? Poles.of(phase)
              : 0;
      live |=
          loops.volts.phase(phase).abs() > LIVE_OF_VOLTAGE * data.phaseVolts()
              ? Poles.of(phase)
              : 0;
    }
    // A bus VT does not show a dead line, and a line with no load would pass for an open one.
    boolean seemsDead =
        lineSideVts
            && idle == Poles.ALL
            && loops.volts.largest() < DEAD_OF_VOLTAGE * data.phaseVolts();
    int known = dead.run(seemsDead, Measured.EVERY_SAMPLES) ? Poles.ALL : opened;
    open = idle & (known | (lineSideVts ? open & ~live : Poles.NONE));
    // A line that the far end has energised is known to be sound.
    int waiting = lineSideVts ? open & ~live : open;
    sinceClosed =
        waiting != Poles.NONE && waiting == (armed | waiting)
            ? 0
            : Math.min(closedSamples, sinceClosed + Measured.EVERY_SAMPLES);
    armed = waiting | (sinceClosed < closedSamples ? armed : Poles.NONE);
  }

  /** The one pole that is open while the others are closed; else none. */
  int openPole() {
    return Integer.bitCount(open) == 1 ? open : Poles.NONE;
  }

  /** The poles that have just closed onto a dead line. */
  int justClosed() {
    return armed & ~open;
  }

  int samplesSinceClosed() {
    return sinceClosed;
  }

  void takeOver(Closing before) {
    open |= before.open;
    armed |= before.armed;
    sinceClosed = before.sinceClosed;
  }
}
