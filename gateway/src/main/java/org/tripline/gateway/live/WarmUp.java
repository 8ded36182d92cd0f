package org.tripline.gateway.live;

import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.replay.Replay;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.StreamSettings;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.StreamSpec;
import org.tripline.testset.inject.MergingUnits;

/**
 * Runs faults through a private copy of the protection before the real one starts, so that the
 * first real trip meets loaded classes and compiled code. Its link cannot reach the wire.
 */
final class WarmUp {
  private static final double FRAMES = 40_000;
  private static final double PERIOD_SECONDS = 0.5;
  private static final double FAULT_AMPS = 30_000;

  private WarmUp() {}

  static void run(Settings settings) {
    double seconds =
        Math.max(
            PERIOD_SECONDS,
            FRAMES / settings.streamSpecs().stream().mapToInt(StreamSpec::samplesPerSecond).sum());
    new Replay(settings)
        .play(
            new MergingUnits(Playback.units(settings, stream -> faults(settings, stream)), false),
            seconds);
  }

  /** Each period holds a fault, on each set of phases in turn. */
  private static MergingUnits.Waveform faults(Settings settings, String name) {
    StreamSettings stream = settings.stream(name);
    int[] currents = stream.channelsOfKind(true).stream().mapToInt(stream::indexOf).toArray();
    return (seconds, values) -> {
      int poles = 1 + (int) (seconds / PERIOD_SECONDS) % Poles.ALL;
      boolean faulted = (int) (5 * seconds / PERIOD_SECONDS) % 5 == 2;
      for (int i = 0; i < currents.length; i++) {
        boolean flows = faulted && (poles & Poles.of(i % 3)) != 0;
        values[currents[i]] =
            flows
                ? FAULT_AMPS * Math.sin(2 * Math.PI * (settings.nominalHertz() * seconds - i / 3.0))
                : 0;
      }
    };
  }
}
