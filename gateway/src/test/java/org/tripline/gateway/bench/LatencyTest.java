package org.tripline.gateway.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.function.LongToIntFunction;
import org.junit.jupiter.api.Test;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.GooseFrame;
import org.tripline.logic.trip.Cause;
import org.tripline.testset.inject.GooseStopwatch;
import org.tripline.testset.inject.LineLoops;
import org.tripline.testset.inject.MergingUnits;
import org.tripline.testset.transients.LineSystem;

/** What 'bench latency --every-function' times, played in simulated time. */
class LatencyTest {
  private static final int FAULTS = 18;

  @Test
  void eachFirstTripIsTheDifferentialsAndLeavesBeforeTheEndsOwnFunctionsRun() {
    Settings settings = Settings.parse(Path.of("line.yaml"), Latency.settingsText(true));
    LineLoops loops =
        new LineLoops(
            LineSystem.Preset.EHV200.system(), 1, Latency.stretchSeconds(true), Latency.FAULTS);
    LongToIntFunction schedule =
        turn -> turn < 5 ? LineLoops.HEALTHY : 1 + (int) (turn % Latency.FAULTS.size());
    MergingUnits units =
        new MergingUnits(
            Playback.units(settings, end -> loops.end(end.equals("M") ? 0 : 1, schedule)), false);
    Map<Long, String> causes = new TreeMap<>();
    Map<Long, List<String>> doneBefore = new TreeMap<>();
    List<String> inFrame = new ArrayList<>();
    long[] nowNanos = {0};
    LongSupplier turn = () -> (long) (nowNanos[0] / 1e9 / Latency.stretchSeconds(true));
    InProcessBus out = new InProcessBus();
    Protection protection =
        new Protection(
            settings,
            out.attach(),
            () -> 0,
            notice -> {
              inFrame.add("a notice");
              if (notice.event() instanceof Event.Trip trip && trip.breaker().equals("M")) {
                causes.putIfAbsent(turn.getAsLong(), trip.cause().code());
              }
            });
    GooseFrame goose = new GooseFrame();
    GooseStopwatch trips = new GooseStopwatch(List.of(settings.tripBlocks().get("M")));
    out.attach()
        .receiveWith(
            (frame, length, unused) -> {
              if (goose.wrap(frame, length) && trips.hear(goose, 0).isPresent()) {
                doneBefore.putIfAbsent(turn.getAsLong(), List.copyOf(inFrame));
              }
              inFrame.add("a GOOSE");
            });
    Zone line = protection.zones().get(0);
    line.afterEachSample(0, () -> inFrame.add("M's functions"));
    line.afterEachSample(1, () -> inFrame.add("N's functions"));
    line.afterEachSample(Declaration.ZONE, () -> inFrame.add("the tape"));
    InProcessBus in = new InProcessBus();
    in.attach()
        .receiveWith(
            (frame, length, unused) -> {
              inFrame.clear();
              protection.onFrame(frame, length, nowNanos[0]);
            });
    Link input = in.attach();

    for (int sample = 0; sample < (5 + FAULTS) * Latency.stretchSeconds(true) * 4000; sample++) {
      nowNanos[0] = sample * 250_000L;
      units.sendNext(input);
      if (sample % 4 == 0) {
        protection.poll(nowNanos[0]);
      }
    }

    assertThat(line.plan().causes()).map(Cause::code).contains("21-1", "67N", "85", "52PD", "49");
    assertThat(causes.values()).hasSize(FAULTS).containsOnly("87LT");
    assertThat(doneBefore.values()).hasSize(FAULTS).containsOnly(List.of());
  }
}
