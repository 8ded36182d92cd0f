package org.tripline.gateway.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.testset.inject.LineLoops;
import org.tripline.testset.transients.LineSystem;

/** The time from the deciding SV frame to the trip GOOSE, beside a bare echo on the same wire. */
public final class Latency {
  static final List<String> FAULTS = List.of("AG", "BG", "CG", "AB", "BCG", "ABC");

  private static final int RATE = 4000;

  /** The compiler finishes with the receiving code in these first seconds. */
  private static final int SETTLING_SECONDS = 3;

  /** A trip follows 50 ms or more without a send, so it finds the kernel's caches cold. */
  private static final int SELDOM_SAMPLES = 200;

  /**
   * All that a line end can have on together. Each starts in the faults where it would on a real
   * line, but none is faster than the differential.
   */
  private static final String FUNCTIONS =
      """
      {ct: 4000 A, overcurrent: {instantaneous: 50 kA, pickup: 3 kA, earth_pickup: 2 kA},
                distance: {out_of_step: {}},
                directional_overcurrent: {pickup: 3 kA, delay: 1500 ms},
                directional_earth: {pickup: 400 A, delay: 1500 ms},
                directional_negative: {pickup: 400 A, delay: 1500 ms},
                teleprotection: {scheme: permissive_overreach, elements: [21, 67N, 67Q]},
                undervoltage: {pickup: 70 %, delay: 2 s}, overvoltage: {pickup: 120 %, delay: 2 s},
                residual_overvoltage: {pickup: 30 %, delay: 2 s},
                underfrequency: {pickup: 47.5 Hz, delay: 2 s},
                overfrequency: {pickup: 52 Hz, delay: 2 s},
                frequency_rate: {pickup: 2 Hz/s, delay: 2 s},
                negative_sequence: {pickup: 800 A, time_multiplier: 2},
                overexcitation: {pickup: 120 %, delay: 5 s},
                thermal: {pickup: 4 kA, time_constant: 20 min},
                reclose: {role: ROLE}}""";

  private Latency() {}

  /** The line that is timed, with its differential alone or with every function. */
  static String settingsText(boolean everyFunction) {
    String text = Examples.lightlyLoadedLineText();
    return everyFunction
        ? text.replace("M: {ct: 4000 A}", "M: " + FUNCTIONS.replace("ROLE", "leader"))
            .replace("N: {ct: 4000 A}", "N: " + FUNCTIONS.replace("ROLE", "follower"))
        : text;
  }

  /** From fault to fault. 87LT needs the longer time to be ready again, and so to beat zone 1. */
  static double stretchSeconds(boolean everyFunction) {
    return everyFunction ? 0.4 : 0.2;
  }

  /** One for each fault. What adds poles to it later is not timed. */
  private static List<Double> firstTripsMicros(List<TestSet.Trip> trips, double stretchSeconds) {
    Set<Long> faults = new HashSet<>();
    return trips.stream()
        .filter(trip -> trip.goId().equals("M-trip"))
        .filter(trip -> faults.add(trip.sample() / Math.round(stretchSeconds * RATE)))
        .map(TestSet.Trip::micros)
        .toList();
  }

  /** With the differential alone. */
  public static Report measure(
      Lab lab, Class<?> main, boolean spin, double seconds, @Nullable Path busyCase)
      throws IOException {
    return measure(lab, main, spin, seconds, busyCase, false);
  }

  /** With a case, SCADA clients and a margin study of it are kept busy meanwhile. */
  public static Report measure(
      Lab lab,
      Class<?> main,
      boolean spin,
      double seconds,
      @Nullable Path busyCase,
      boolean everyFunction)
      throws IOException {
    Lab.Wire wire = lab.addWire();
    double stretch = stretchSeconds(everyFunction);
    LineLoops loops = new LineLoops(LineSystem.Preset.EHV200.system(), 1, stretch, FAULTS);
    String text =
        settingsText(everyFunction)
            + (busyCase == null
                ? ""
                : "grid: {period: 100 ms, case: '"
                    + busyCase.toAbsolutePath().toString().replace("'", "''")
                    + "'}\n");
    Settings settings = Examples.lightlyLoadedLine();
    // A run too short to give a figure need not wait for the compiler either.
    double settling = Math.min(SETTLING_SECONDS, seconds);
    // Half of the echo comes before and half after, so that a drift of the machine falls on both.
    List<Double> echoes =
        new ArrayList<>(echo(lab, wire, settings, loops, spin, 1, settling, seconds / 16));
    List<Double> trips;
    List<Long> silentSeconds;
    long rounds;
    double lateShare;
    try (Subject subject =
            new Subject(lab, wire, text, new Subject.Start(main, spin, false, List.of()));
        Busy busy = busyCase == null ? null : new Busy(lab, subject);
        TestSet set =
            new TestSet(
                wire,
                settings,
                loops,
                turn ->
                    turn * stretch < settling
                        ? LineLoops.HEALTHY
                        : 1 + (int) (turn % FAULTS.size()))) {
      trips =
          TestSet.drive(
                  lab,
                  () -> {
                    set.play(settling + seconds, 1);
                    return firstTripsMicros(set.trips, stretch);
                  })
              .join();
      silentSeconds = set.silentSeconds;
      rounds = busy == null ? 0 : busy.rounds();
      lateShare = subject.lateShare();
    }
    echoes.addAll(echo(lab, wire, settings, loops, spin, 1, settling, seconds / 16));
    Spread seldom =
        Spread.of(echo(lab, wire, settings, loops, spin, SELDOM_SAMPLES, settling, seconds / 4));
    Spread ours = Spread.of(trips);
    Spread bare = Spread.of(echoes);
    return Report.of(
        String.format(
            Locale.ROOT,
            "latency, %s%s%s%n  gateway               %s%n  echo of each sample   %s; %s%n  echo once in 50 ms    %s; %s%n  %.2f %% of the loop's ticks were over 1 ms late",
            spin ? "spinning" : "blocking",
            everyFunction ? ", with every function on" : "",
            busyCase == null ? "" : ", beside " + rounds + " rounds of clients and a margin study",
            ours.text(),
            bare.text(),
            ours.ratios(bare),
            seldom.text(),
            ours.ratios(seldom),
            100 * lateShare),
        "bench",
        "latency",
        "spin",
        spin,
        "every_function",
        everyFunction,
        "test_set_silent_s",
        silentSeconds,
        "client_rounds",
        rounds,
        "gateway_us",
        ours,
        "echo_us",
        bare,
        "seldom_echo_us",
        seldom,
        "late_ticks",
        lateShare);
  }

  private static List<Double> echo(
      Lab lab,
      Lab.Wire wire,
      Settings settings,
      LineLoops loops,
      boolean spin,
      int every,
      double settlingSeconds,
      double seconds)
      throws IOException {
    Process echo =
        lab.start(
            Lab.java(
                List.of(),
                Echo.class,
                List.of(
                    wire.gatewayEnd(),
                    String.valueOf(spin),
                    String.valueOf(lab.subjectCpu),
                    String.valueOf(every))),
            lab.files.resolve("echo.log"));
    try (TestSet set = new TestSet(wire, settings, loops, turn -> LineLoops.HEALTHY)) {
      return TestSet.drive(
              lab,
              () -> {
                set.play(settlingSeconds, 1);
                set.echoMicros.clear();
                set.play(seconds, 1);
                return set.echoMicros;
              })
          .join();
    } finally {
      echo.destroyForcibly().onExit().join();
    }
  }
}
