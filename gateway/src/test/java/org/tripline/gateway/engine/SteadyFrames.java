package org.tripline.gateway.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.tripline.comtrade.Recording;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.testset.inject.MergingUnits;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** One second of a healthy system's frames, which can be played round and round. */
final class SteadyFrames {
  final Protection protection;
  final List<Event> events = new ArrayList<>(100);
  final byte[][] frames;
  private int next;
  private long nowNanos;

  SteadyFrames(LineSystem.Preset system) {
    this(
        system.name().toLowerCase(Locale.ROOT),
        new LineSimulator(new Scenario(system.system())).record(1.1));
  }

  SteadyFrames(String example, Recording recording) {
    this(
        Examples.settings(example),
        new Playback(
                Examples.settings(example),
                List.of(new Playback.Source(Path.of("steady"), recording, 0)))
            .mergingUnits(false));
  }

  SteadyFrames(Settings settings, MergingUnits units) {
    List<byte[]> sent = new ArrayList<>();
    InProcessBus bus = new InProcessBus();
    bus.attach().receiveWith((frame, length, now) -> sent.add(Arrays.copyOf(frame, length)));
    Link link = bus.attach();
    while (units.nextSeconds() < 1) {
      units.sendNext(link);
    }
    frames = sent.toArray(byte[][]::new);
    protection =
        new Protection(
            settings.zones(),
            settings.operation(),
            new InProcessBus().attach(),
            () -> 0,
            (event, stamp, mode) -> events.add(event),
            true);
  }

  /** Hands over the next frame, with the timer tick that falls due. */
  void step() {
    nowNanos += 1_000_000_000 / frames.length;
    protection.onFrame(frames[next], frames[next].length, nowNanos);
    next = (next + 1) % frames.length;
    if (next % (frames.length / 1000) == 0) {
      protection.poll(nowNanos);
    }
  }
}
