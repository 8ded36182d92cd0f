package org.tripline.gateway.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.settings.Examples;
import org.tripline.testset.inject.LineLoops;
import org.tripline.testset.transients.LineSystem;

/**
 * The first trip after a long quiet time, and what the JVM's flight recorder says that its loop met
 * in it.
 */
public final class FirstTrip {
  /** So that gateways side by side leave the processors to the one whose turn it is. */
  private static final int QUIET_BURST = 20;

  private static final int TURN_SECONDS = 3;

  /** Another type than any that the warm-up simulates on a line. */
  private static final List<String> FAULT = List.of("BG");

  private record Outcome(
      Subject subject,
      Path events,
      boolean tripped,
      double micros,
      Instant from,
      Instant until,
      List<Long> silentSeconds) {}

  private FirstTrip() {}

  /**
   * The gateways run side by side, each on a wire of its own, and are faulted one after another.
   */
  public static Report measure(Lab lab, Class<?> main, boolean spin, int starts, int quietSeconds)
      throws IOException {
    LineLoops loops = new LineLoops(LineSystem.Preset.EHV200.system(), 15, 1, FAULT);
    List<Callable<Outcome>> runs = new ArrayList<>();
    for (int i = 0; i < starts; i++) {
      Lab.Wire wire = lab.addWire();
      Path events = lab.files.resolve("jvm" + wire.number() + ".jfr");
      Subject subject =
          new Subject(
              lab,
              wire,
              Examples.withoutServers(Examples.text("ehv200.yaml")),
              new Subject.Start(main, spin, false, FlightRecord.options(events)));
      int faultSecond = quietSeconds + TURN_SECONDS * i + 1;
      runs.add(
          () -> {
            try (TestSet set =
                new TestSet(
                    wire,
                    subject.settings,
                    loops,
                    turn -> turn == faultSecond ? 1 : LineLoops.HEALTHY)) {
              set.play(faultSecond - 1, QUIET_BURST);
              set.play(1, 1);
              Instant from = Instant.now();
              set.play(0.1, 1);
              Instant until = Instant.now();
              return new Outcome(
                  subject,
                  events,
                  !set.trips.isEmpty(),
                  set.trips.isEmpty() ? Double.NaN : set.trips.get(0).micros(),
                  from,
                  until,
                  set.silentSeconds);
            }
          });
    }
    List<Outcome> outcomes =
        runs.stream().map(run -> TestSet.drive(lab, run)).toList().stream()
            .map(CompletableFuture::join)
            .toList();
    List<Double> micros =
        outcomes.stream()
            .map(
                outcome ->
                    Double.isNaN(outcome.micros())
                        ? Double.NaN
                        : Report.rounded(outcome.micros(), 1))
            .toList();
    List<String> met = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      outcome.subject().stop();
      met.addAll(
          new FlightRecord(outcome.events(), outcome.subject())
              .met(outcome.from(), outcome.until()));
    }
    double median = Spread.of(micros).median();
    return Report.of(
        "first trip after "
            + quietSeconds
            + " quiet seconds: median "
            + median
            + " µs of "
            + micros
            + "; the loops met "
            + met.size()
            + " deoptimisations or class loads"
            + met.stream().map(line -> "\n  " + line).collect(Collectors.joining()),
        "bench",
        "first-trip",
        "quiet_s",
        quietSeconds,
        "median_us",
        median,
        "us",
        micros,
        "tripped",
        outcomes.stream().filter(Outcome::tripped).count(),
        "test_set_silent_s",
        outcomes.stream().flatMap(outcome -> outcome.silentSeconds().stream()).toList(),
        "met",
        met);
  }
}
