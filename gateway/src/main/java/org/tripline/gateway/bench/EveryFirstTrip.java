package org.tripline.gateway.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tripline.ethernet.linux.BatchSocket;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.gateway.drill.Drill;
import org.tripline.gateway.drill.DrillSet;
import org.tripline.gateway.drill.Drills;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.JournalFiles;
import org.tripline.testset.inject.GooseStopwatch;
import org.tripline.testset.inject.MergingUnits;

/**
 * Takes one gateway, after its normal start, through a first trip by every cause on the wire. Its
 * journal and its GOOSE say whether each came, and the flight recorder what its loop met.
 */
public final class EveryFirstTrip {
  /** From one drill's start to the next one's. Only a few streams flow at a time. */
  private static final double STAGGER_SECONDS = 0.25;

  private static final int BURST = 4;
  private static final int TRIES = 3;

  /** For the last GOOSE to arrive and the journal to follow. */
  private static final long LINGER_NANOS = 200_000_000;

  /** The time of the first sample, the messages that came back, and when the machine held it up. */
  private record Played(Instant start, Set<String> goIds, List<Long> silentSeconds) {
    Instant timeOf(long sample) {
      return start.plusNanos(sample * DrillSet.SAMPLE_NANOS);
    }
  }

  /**
   * What the loop met from a drill's fault to its end. Drills overlap, so two may list the same.
   */
  public record Result(String drill, String cause, boolean operated, List<String> met) {}

  private EveryFirstTrip() {}

  /** A run that missed a trip while the test set fell silent is repeated with a new gateway. */
  public static Report measure(Lab lab, Class<?> main, boolean spin) throws IOException {
    for (int tries = 1; ; tries++) {
      Report report = once(lab, main, spin);
      if (tries == TRIES || !Objects.equals(report.fields().get("spoilt"), true)) {
        return report;
      }
    }
  }

  private static Report once(Lab lab, Class<?> main, boolean spin) throws IOException {
    List<Drill> drills = Drills.all(Drills.Variant.PROOF);
    DrillSet set = new DrillSet(drills, Drills.Variant.PROOF, STAGGER_SECONDS);
    Lab.Wire wire = lab.addWire();
    Path events = lab.files.resolve("jvm" + wire.number() + ".jfr");
    try (Subject subject =
        new Subject(
            lab,
            wire,
            set.text(),
            new Subject.Start(main, spin, false, FlightRecord.options(events)))) {
      Played played = TestSet.drive(lab, () -> play(set, wire)).join();
      subject.stop();
      FlightRecord record = new FlightRecord(events, subject);
      List<Entry> journal = new ArrayList<>();
      new JournalFiles(subject.data)
          .read(
              journal::add,
              warning -> {
                throw new IllegalStateException(warning);
              });
      long healthy = Math.round(Drill.HEALTHY_SECONDS * DrillSet.RATE);
      List<Result> results =
          drills.stream()
              .map(
                  drill ->
                      new Result(
                          drill.name(),
                          drill.code(),
                          journal.stream().anyMatch(entry -> shows(drill, entry, played)),
                          record.met(
                              played.timeOf(set.startSample(drill) + healthy),
                              played.timeOf(set.endSample(drill)))))
              .toList();
      return report(
          results,
          record.met(played.timeOf(healthy), played.timeOf(set.samples())),
          played.silentSeconds());
    }
  }

  /** Whether the entry is the drill's outcome, and that breaker's GOOSE was heard too. */
  private static boolean shows(Drill drill, Entry entry, Played played) {
    String type = drill.cause() == null ? "close" : "trip";
    String breaker = String.valueOf(entry.fields().get("breaker"));
    return entry.type().equals(type)
        && drill.owns(breaker)
        && (drill.cause() == null || drill.code().equals(entry.fields().get("element")))
        && played.goIds().contains(breaker + "-" + type);
  }

  private static Played play(DrillSet set, Lab.Wire wire) {
    GooseStopwatch heard =
        new GooseStopwatch(
            Stream.of(set.settings().tripBlocks(), set.settings().closeBlocks())
                .flatMap(blocks -> blocks.values().stream())
                .toList());
    try (BatchSocket sender = new BatchSocket(wire.testSetEnd());
        PacketSocket receiver = new PacketSocket(wire.testSetEnd())) {
      receiver.receiveWith(heard);
      LongConsumer player = set.player(sender);
      List<Long> silentSeconds = new ArrayList<>();
      // Sample 0 falls on the second, as a merging unit's does.
      Instant now = Instant.now();
      Instant start = now.truncatedTo(ChronoUnit.SECONDS).plusSeconds(1);
      long startNanos = System.nanoTime() + Duration.between(now, start).toNanos();
      long flushedNanos = startNanos;
      for (long sample = 0, end = set.samples(); sample < end; ) {
        MergingUnits.sleepUntil(startNanos + (sample + BURST - 1) * DrillSet.SAMPLE_NANOS);
        receiver.drain(0);
        for (int i = 0; i < BURST; i++) {
          player.accept(sample++);
        }
        sender.flush();
        long nowNanos = System.nanoTime();
        if (nowNanos - flushedNanos > TestSet.SILENCE_NANOS) {
          silentSeconds.add(sample / DrillSet.RATE);
        }
        flushedNanos = nowNanos;
      }
      MergingUnits.sleepUntil(System.nanoTime() + LINGER_NANOS);
      receiver.drain(0);
      return new Played(
          start,
          heard.trips().stream().map(GooseStopwatch.Trip::goId).collect(Collectors.toSet()),
          silentSeconds);
    }
  }

  /** What was met is of the whole run, from the first fault on. */
  static Report report(List<Result> results, List<String> met, List<Long> silentSeconds) {
    long operated = results.stream().filter(Result::operated).count();
    boolean missed = operated < results.size();
    StringBuilder text = new StringBuilder();
    for (Result result : results) {
      text.append(
          String.format(
                      Locale.ROOT,
                      "  %-8s %-15s %-8s %s",
                      result.cause(),
                      result.drill(),
                      result.operated() ? "operated" : "MISSED",
                      String.join("; ", result.met()))
                  .stripTrailing()
              + "\n");
    }
    text.append("first trips: " + operated + " of " + results.size() + " operated; the loop met ");
    text.append(met.size() + " deoptimisations or class loads");
    met.forEach(line -> text.append("\n  ").append(line));
    if (!silentSeconds.isEmpty()) {
      text.append("\n  the test set itself fell silent in seconds " + silentSeconds);
    }
    return Report.of(
        text.toString(),
        "bench",
        "every-first-trip",
        "passed",
        !missed && met.isEmpty(),
        "spoilt",
        missed && met.isEmpty() && !silentSeconds.isEmpty(),
        "causes",
        results,
        "met",
        met,
        "test_set_silent_s",
        silentSeconds);
  }
}
