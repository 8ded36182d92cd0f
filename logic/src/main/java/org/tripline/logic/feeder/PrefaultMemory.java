package org.tripline.logic.feeder;

import java.util.stream.Stream;
import org.tripline.logic.measure.ThreePhase;
import org.tripline.logic.signal.FrequencyTracker;
import org.tripline.logic.signal.Phasor;
import org.tripline.logic.signal.Sampling;

/**
 * The positive sequence of several measurements from before a fault. It keeps snapshots half a
 * cycle apart, so that the oldest is from before any fault that has only now been seen.
 */
final class PrefaultMemory {
  private static final int SNAPSHOTS = 4;

  /** Beyond this, an error in the measured frequency has turned the memory too far. */
  private static final double LASTS_CYCLES = 12;

  private enum State {
    /** Snapshots are being taken, and the oldest drop out. */
    FOLLOWING,
    /** A fault is under way, and they stay as they were. */
    FROZEN
  }

  private final ThreePhase[] sources;
  private final int currents;
  private final Phasor[][] snapshots;
  private final FrequencyTracker frequency;
  private final double trackableAmps;
  private final int halfCycle;
  private final int lastsSamples;
  private final Phasor result = new Phasor();
  private State state = State.FOLLOWING;
  private int taken;
  private int tracked;
  private long newestSample;
  private long ageSamples;

  /** The first sources are currents, as many as it says. It tunes them all to the frequency. */
  PrefaultMemory(ThreePhase[] sources, int currents, double trackableAmps, Sampling sampling) {
    this.sources = sources;
    this.currents = currents;
    this.trackableAmps = trackableAmps;
    snapshots =
        Stream.generate(() -> Phasor.array(SNAPSHOTS))
            .limit(sources.length)
            .toArray(Phasor[][]::new);
    frequency = new FrequencyTracker(sampling);
    halfCycle =
        sampling.cycles(0.5) / DirectionElements.EVERY_SAMPLES * DirectionElements.EVERY_SAMPLES;
    lastsSamples = sampling.cycles(LASTS_CYCLES);
  }

  /** Call it at each renewal of the sources. */
  void step(long sample, boolean settled, boolean faulted) {
    boolean faultHasEnded = state == State.FROZEN && !faulted;
    if (!settled || faultHasEnded) {
      taken = 0;
    }
    state = faulted ? State.FROZEN : State.FOLLOWING;
    if (state == State.FOLLOWING && settled && sample % halfCycle == 0) {
      takeSnapshots();
      trackFrequency();
      newestSample = sample;
    }
    ageSamples = sample - newestSample + (SNAPSHOTS - 1L) * halfCycle;
  }

  boolean isUsable() {
    return taken == SNAPSHOTS && ageSamples < lastsSamples;
  }

  /** The positive sequence from before the fault, turned on to now. The result is reused. */
  Phasor before(int source) {
    double turn = turnRadians(ageSamples);
    return result.set(snapshots[source][0]).multiply(Math.cos(turn), Math.sin(turn));
  }

  /** ΔI1 = I1 − I1 before the fault. The result is reused. */
  Phasor change(int source) {
    return before(source).multiply(-1, 0).add(sources[source].positive(), 1);
  }

  /** How far a steady phasor turns in so many samples. */
  double turnRadians(long samples) {
    return frequency.turnRadians(samples);
  }

  private void takeSnapshots() {
    taken = Math.min(taken + 1, SNAPSHOTS);
    for (int source = 0; source < sources.length; source++) {
      Phasor[] own = snapshots[source];
      for (int i = 0; i < SNAPSHOTS - 1; i++) {
        own[i].set(own[i + 1]);
      }
      own[SNAPSHOTS - 1].set(sources[source].positive());
    }
  }

  /** Generation can bring any one current to nothing, so the frequency follows a large one. */
  private void trackFrequency() {
    for (int i = 0; i < currents; i++) {
      tracked = sources[i].positive().abs() > 2 * sources[tracked].positive().abs() ? i : tracked;
    }
    Phasor guide = sources[tracked].positive();
    frequency.update(guide, guide.abs() > trackableAmps, halfCycle);
    for (ThreePhase source : sources) {
      source.tune(frequency.hertz());
    }
  }
}
