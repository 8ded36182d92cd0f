package org.tripline.logic.feeder;

import java.util.Arrays;
import java.util.stream.Stream;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;

/**
 * Finds the faulted section of a feeder: its head sees a forward fault, and no relay at its far
 * side does. A relay in another gateway must say so for a time after the fault was seen here, so
 * silence never means "no block". It belongs to one thread and never allocates.
 */
public final class BlockingScheme {
  /** For the blocking relays' filters to be at least as far on as the head's. */
  private static final double CONFIRM_SECONDS = 0.003;

  /** A block outlasts the clearing of the fault that caused it. */
  private static final double BLOCK_HOLD_SECONDS = 0.01;

  private final SchemeSettings.Relay[] relays;
  private final int[][] blockers;
  private final DirectionElements directions;
  private final int confirmSamples;
  private final Hold[] blocking;
  private final int[] forwardSamples;
  private final boolean[] faulted;

  public BlockingScheme(SchemeSettings settings, Sampling sampling) {
    relays = settings.relays().toArray(SchemeSettings.Relay[]::new);
    blockers =
        Arrays.stream(relays)
            .map(relay -> relay.blockers().stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    directions = new DirectionElements(settings, sampling);
    confirmSamples = sampling.samplesIn(CONFIRM_SECONDS);
    blocking =
        Stream.generate(() -> new Hold(sampling.samplesIn(BLOCK_HOLD_SECONDS)))
            .limit(relays.length)
            .toArray(Hold[]::new);
    forwardSamples = new int[relays.length];
    faulted = new boolean[relays.length];
  }

  /** Returns whether the decisions were renewed at this sample. */
  public boolean step(FeederInput input) {
    if (!directions.push(input)) {
      return false;
    }
    directions.decide(input);
    for (int relay = 0; relay < relays.length; relay++) {
      blocking[relay].run(directions.blocking[relay], DirectionElements.EVERY_SAMPLES);
      forwardSamples[relay] =
          directions.forward[relay]
              ? Math.min(forwardSamples[relay] + DirectionElements.EVERY_SAMPLES, Short.MAX_VALUE)
              : 0;
    }
    for (int relay = 0; relay < relays.length; relay++) {
      faulted[relay] =
          relays[relay].head() && forwardSamples[relay] >= confirmSamples && released(relay, input);
    }
    return true;
  }

  public boolean armed() {
    return directions.armed();
  }

  /** Whether the section that this relay heads is to be tripped. */
  public boolean faulted(int relay) {
    return faulted[relay] && armed();
  }

  public boolean forward(int relay) {
    return directions.forward[relay];
  }

  /** Whether the relay blocks the section before it. */
  public boolean blocking(int relay) {
    return blocking[relay].isOn();
  }

  /** For the other gateways; NaN unless this one has the infeed and a fault is under way. */
  public double referenceRadians() {
    return directions.referenceRadians();
  }

  /** What a relay measures, by its place among this gateway's. It allocates, so is for replays. */
  public RelayView view(int place, FeederInput input) {
    return directions.view(place, input);
  }

  /** Whether no relay beyond a head's section holds it back. */
  public boolean released(int head, FeederInput input) {
    for (int blocker : blockers[head]) {
      boolean blocks =
          relays[blocker].local()
              ? blocking(blocker)
              : input.peerBlocking[blocker]
                  || input.peerAgeSamples[blocker] > forwardSamples[head] - confirmSamples;
      if (blocks) {
        return false;
      }
    }
    return true;
  }
}
