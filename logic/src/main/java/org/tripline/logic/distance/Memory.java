package org.tripline.logic.distance;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * What the phasors were. The polarising voltage follows the positive sequence with a lag, and runs
 * on at the last frequency while there is none. The state before an event is kept for a few cycles,
 * to give the event's own changes.
 */
final class Memory {
  private static final double LAG_CYCLES = 2;

  /** Under this, a capacitive VT's transient can outweigh the voltage. */
  private static final double FOLLOWED_OF_VOLTAGE = 0.1;

  /** After this long, even a small voltage is truer than a memory. */
  private static final double TRUSTED_CYCLES = 8;

  private static final double LEAST_OF_VOLTAGE = 0.01;
  private static final double FRESH_CYCLES = 4;

  private final Loops loops;
  private final Sampling sampling;
  private final double phaseVolts;
  private final double leastAmps;
  private final double lagShare;
  private final int halfCycleRenewals;
  private final Phasor polarising = new Phasor();
  private final Phasor turn = new Phasor().set(1, 0);
  private final Phasor scratch = new Phasor();

  // The three currents, then the three voltages.
  private Phasor[] older = Phasor.array(6);
  private Phasor[] newer = Phasor.array(6);
  private final Phasor[] before = Phasor.array(6);

  private int sinceKept;
  private int eventSamples = -1;
  private int lowSamples;
  private double hertz = Double.NaN;

  Memory(Loops loops, DistanceData data, Sampling sampling) {
    this.loops = loops;
    this.sampling = sampling;
    phaseVolts = data.phaseVolts();
    leastAmps = data.leastAmps();
    lagShare = Measured.EVERY_SAMPLES / (LAG_CYCLES * sampling.perCycle());
    halfCycleRenewals = sampling.cycles(0.5) / Measured.EVERY_SAMPLES;
  }

  /** An event begins at this sample. */
  void begin() {
    eventSamples = 0;
    for (int i = 0; i < before.length; i++) {
      before[i].set(older[i]);
      for (int renewal = 0; renewal < halfCycleRenewals + sinceKept; renewal++) {
        before[i].multiply(turn.re(), turn.im());
      }
    }
  }

  /** In a swing the voltage's angle moves on, and a memory of it would be wrong. */
  void renew(double trackedHertz, boolean swinging) {
    if (trackedHertz != hertz && eventSamples < 0 && lowSamples == 0) {
      hertz = trackedHertz;
      double radians =
          2
              * Math.PI
              * (hertz - sampling.nominalHertz())
              * Measured.EVERY_SAMPLES
              / sampling.perSecond();
      turn.set(Math.cos(radians), Math.sin(radians));
    }
    polarise(swinging);
    if (eventSamples >= 0) {
      eventSamples =
          eventSamples < sampling.cycles(FRESH_CYCLES) ? eventSamples + Measured.EVERY_SAMPLES : -1;
      for (Phasor phasor : before) {
        phasor.multiply(turn.re(), turn.im());
      }
    }
    if (++sinceKept == halfCycleRenewals) {
      sinceKept = 0;
      Phasor[] reused = older;
      older = newer;
      newer = reused;
      for (int phase = 0; phase < 3; phase++) {
        newer[phase].set(loops.amps.phase(phase));
        newer[3 + phase].set(loops.volts.phase(phase));
      }
    }
  }

  private void polarise(boolean swinging) {
    Phasor now = loops.volts.positive();
    boolean low = now.abs() < FOLLOWED_OF_VOLTAGE * phaseVolts;
    lowSamples = low ? Math.min(lowSamples + Measured.EVERY_SAMPLES, Integer.MAX_VALUE / 2) : 0;
    polarising.multiply(turn.re(), turn.im());
    // No fault is being held, so whatever current comes next has nothing to do with this memory.
    if (isStale() && loops.amps.largest() < leastAmps) {
      polarising.set(0, 0);
    }
    if (!low || (isStale() && now.abs() > LEAST_OF_VOLTAGE * phaseVolts)) {
      double share = swinging || polarising.abs() < now.abs() / 2 ? 1 : lagShare;
      polarising.multiply(1 - share, 0).add(now, share);
    }
  }

  /** Whether the voltage has been gone for so long that the polarising one may have drifted. */
  boolean isStale() {
    return lowSamples > sampling.cycles(TRUSTED_CYCLES);
  }

  boolean polarises() {
    return polarising.abs() > LEAST_OF_VOLTAGE * phaseVolts;
  }

  /** The positive sequence, on phase A. */
  Phasor polarising() {
    return polarising;
  }

  /** Whether the changes are known. */
  boolean isFresh() {
    return eventSamples >= 0;
  }

  /** The event's change in a loop, of {@link Samples#AMPS} or {@link Samples#VOLTS}. */
  Phasor change(int quantity, int loop, Phasor result) {
    Loops.plain(quantity == Samples.AMPS ? loops.amps : loops.volts, loop, result);
    if (loop == Loops.POSITIVE) {
      return result.add(scratch.setSequence(sampling.rotation().order(1), before, quantity), -1);
    }
    result.add(before[quantity + loop % 3], -1);
    return loop < Loops.FIRST_PAIR ? result : result.add(before[quantity + (loop + 1) % 3], 1);
  }

  /** The largest of the three phases' changes. */
  double largestChange(int quantity, Phasor spare) {
    return Math.max(
        change(quantity, 0, spare).abs(),
        Math.max(change(quantity, 1, spare).abs(), change(quantity, 2, spare).abs()));
  }

  void forget() {
    polarising.set(0, 0);
    eventSamples = -1;
    lowSamples = 0;
  }
}
