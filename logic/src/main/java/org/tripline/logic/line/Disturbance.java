package org.tripline.logic.line;

import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/** Whether the currents have changed lately, and the phasors from before they did. */
final class Disturbance {
  /** A change of this fraction of the sensitive pickup, at one end or in the sum, counts. */
  private static final double SHARE_OF_PICKUP = 0.6;

  private static final double HOLD_CYCLES = 10;

  /** Beyond this, an error in the measured frequency has turned the memory too far. */
  private static final double MEMORY_CYCLES = 4;

  private final LineSignals signals;
  private final double changeAmps;
  private final int halfCycle;
  private final int memorySamples;
  private final Hold lately;
  private final Hold justNow;
  private final Phasor[] newer;
  private final Phasor[] older;
  private long newerSample;
  private long olderSample;
  private int snapshots;

  Disturbance(LineSignals signals, LineSettings settings, Sampling sampling) {
    this.signals = signals;
    newer = Phasor.array(signals.phasors.length);
    older = Phasor.array(signals.phasors.length);
    changeAmps = SHARE_OF_PICKUP * Math.sqrt(2) * settings.sensitiveAmps();
    halfCycle = sampling.cycles(0.5);
    memorySamples = sampling.cycles(MEMORY_CYCLES + 1);
    lately = new Hold(sampling.cycles(HOLD_CYCLES));
    justNow = new Hold(sampling.cycles(1.25));
  }

  void step(boolean armed) {
    boolean changed = false;
    for (int phase = 0; phase < 3; phase++) {
      changed |= Ends.sumOfSizes(signals.changeAmps, phase) > changeAmps;
    }
    lately.run(changed && armed, 1);
    justNow.run(changed && armed, 1);
  }

  /**
   * Keeps two snapshots, since the newer may already hold the first samples of a fault. {@code
   * faultUnseen} is whether a fault may have begun before the line armed.
   */
  void remember(boolean faultUnseen) {
    if (!justNow.isOn() && signals.sample() - newerSample >= halfCycle) {
      boolean follows = snapshots > 0 && signals.sample() - newerSample <= 2L * halfCycle;
      snapshots = faultUnseen ? 0 : follows ? 2 : 1;
      for (int i = 0; i < newer.length; i++) {
        older[i].set(newer[i]);
        newer[i].set(signals.phasors[i]);
      }
      olderSample = newerSample;
      newerSample = signals.sample();
    }
  }

  boolean lately() {
    return lately.isOn();
  }

  /** Whether a change is under way, and the phasors from before it can still be trusted. */
  boolean hasMemory() {
    return justNow.isOn() && snapshots == 2 && signals.sample() - olderSample < memorySamples;
  }

  /** The RMS value that a channel had before the disturbance. */
  double before(int channel) {
    return older[channel].abs();
  }

  /** Sets the result to the positive sequence now, less what it would be without the change. */
  Phasor positiveChange(int first, Phasor result) {
    double turn = signals.frequency.turnRadians(signals.sample() - olderSample);
    result
        .setSequence(signals.rotation.order(1), older, first)
        .multiply(Math.cos(turn), Math.sin(turn));
    double re = result.re();
    double im = result.im();
    result.setSequence(signals.rotation.order(1), signals.phasors, first);
    return result.set(result.re() - re, result.im() - im);
  }
}
