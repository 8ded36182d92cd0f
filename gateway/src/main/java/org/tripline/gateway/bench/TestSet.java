package org.tripline.gateway.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongToIntFunction;
import org.tripline.ethernet.linux.BatchSocket;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.ethernet.linux.Scheduling;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.GooseFrame;
import org.tripline.sv.SvFrame;
import org.tripline.testset.inject.GooseStopwatch;
import org.tripline.testset.inject.LineLoops;
import org.tripline.testset.inject.MergingUnits;

/**
 * Plays lines onto a wire in real time, and times what comes back: from just before a sample's last
 * frame is sent, to the kernel's stamp on the answer. It sleeps between samples, so it leaves its
 * processor free. It belongs to one thread.
 */
final class TestSet implements AutoCloseable {
  private static final long SECOND_NANOS = 1_000_000_000;
  private static final int RATE = 4000;
  private static final long SAMPLE_NANOS = SECOND_NANOS / RATE;

  /** After so long without frames, a gateway rightly blocks. */
  static final long SILENCE_NANOS = 100_000_000;

  /** A new trip. Its latency is NaN if its GOOSE did not name the deciding sample. */
  record Trip(String goId, int poles, long sample, double micros) {}

  final List<Trip> trips = new ArrayList<>();
  final List<Double> echoMicros = new ArrayList<>();

  /** The seconds of play in which the machine held it up for that long. */
  final List<Long> silentSeconds = new ArrayList<>();

  private final BatchSocket sender;
  private final PacketSocket receiver;
  private final List<MergingUnits> ends = new ArrayList<>();
  private final GooseFrame goose = new GooseFrame();
  private final SvFrame echo = new SvFrame();
  private final GooseStopwatch stopwatch;
  private final long[] sentEpochNanos = new long[RATE];
  private long startNanos;
  private long flushedNanos;
  private long sample;

  /** The settings' streams are the two ends of each line in turn. */
  TestSet(Lab.Wire wire, Settings settings, LineLoops loops, LongToIntFunction schedule) {
    stopwatch = new GooseStopwatch(settings.tripBlocks().values());
    sender = new BatchSocket(wire.testSetEnd());
    receiver = new PacketSocket(wire.testSetEnd());
    receiver.receiveWith(this::hear);
    List<String> names = List.copyOf(settings.streams().keySet());
    List<MergingUnits.Unit> units =
        Playback.units(settings, name -> loops.end(names.indexOf(name) % 2, schedule));
    ends.add(new MergingUnits(units.subList(0, units.size() - 1), false));
    ends.add(new MergingUnits(units.subList(units.size() - 1, units.size()), false));
  }

  /**
   * Runs a task on a thread of its own, on the test set's processor and ahead of ordinary threads.
   */
  static <T> CompletableFuture<T> drive(Lab lab, Callable<T> task) {
    return drive(lab, true, task);
  }

  static <T> CompletableFuture<T> drive(Lab lab, boolean realTime, Callable<T> task) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Thread thread =
        new Thread(
            () -> {
              try {
                Scheduling.pinThisThread(lab.driverCpu);
                if (realTime && Scheduling.mayPrioritise()) {
                  Scheduling.prioritiseThisThread(10);
                }
                result.complete(task.call());
              } catch (Exception | Error e) {
                result.completeExceptionally(e);
              }
            },
            "test set");
    thread.setDaemon(true);
    thread.start();
    return result;
  }

  /** Plays on. With a burst above 1, that many samples leave together, and nothing is timed. */
  void play(double seconds, int burst) {
    if (sample == 0) {
      // Sample 0 falls on the second, so that a trip's time names its sample.
      startNanos = System.nanoTime() + SECOND_NANOS - Stamp.now().epochNanos() % SECOND_NANOS;
    }
    for (long end = sample + Math.round(seconds * RATE); sample < end; ) {
      MergingUnits.sleepUntil(startNanos + (sample + burst - 1) * SAMPLE_NANOS);

      receiver.drain(0);
      for (int i = 0; i < burst; i++, sample++) {
        ends.get(0).sendNext(sender);
        if (burst == 1) {
          sender.flush();
        }
        ends.get(1).sendNext(sender);
        sentEpochNanos[(int) (sample % RATE)] = Stamp.now().epochNanos();
      }
      sender.flush();
      long nowNanos = System.nanoTime();
      if (sample > burst && nowNanos - flushedNanos > SILENCE_NANOS) {
        silentSeconds.add(sample / RATE);
      }
      flushedNanos = nowNanos;
    }
  }

  private void hear(byte[] frame, int length, long unused) {
    if (echo.wrap(frame, length) && echo.nextAsdu()) {
      echoMicros.add(microsSince((int) echo.smpCnt()));
    } else if (goose.wrap(frame, length)) {
      stopwatch.hear(goose, 0).ifPresent(this::time);
    }
  }

  private void time(GooseStopwatch.Trip trip) {
    OptionalDouble fraction = goose.synchronisedFraction();
    int smpCnt = (int) (Math.round(fraction.orElse(0) * RATE) % RATE);
    trips.add(
        new Trip(
            trip.goId(),
            trip.poles(),
            fraction.isEmpty() ? sample : sample - Math.floorMod(sample - smpCnt, RATE),
            fraction.isEmpty() ? Double.NaN : microsSince(smpCnt)));
  }

  private double microsSince(int smpCnt) {
    return (receiver.arrivalEpochNanos() - sentEpochNanos[smpCnt]) / 1e3;
  }

  @Override
  public void close() {
    sender.close();
    receiver.close();
  }
}
