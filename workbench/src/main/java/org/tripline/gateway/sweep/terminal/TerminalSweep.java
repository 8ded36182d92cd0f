package org.tripline.gateway.sweep.terminal;

import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.tripline.comtrade.Recording;

/** Plays seeded events through the distance protection and auto-reclose at both ends of a line. */
public final class TerminalSweep {
  /** How long a wrong pole may still follow the last trip. */
  private static final double WATCH_SECONDS = 0.1;

  private static final int SAMPLES_A_LOOK = 40;

  private final TerminalSettings settings = new TerminalSettings();

  /** The first seeds, counting up, whose events are of those kinds. */
  public static List<Long> seeds(long first, int events, Set<Kind> kinds) {
    return LongStream.iterate(first, seed -> seed + 1)
        .filter(seed -> kinds.contains(Trial.kindOf(seed)))
        .limit(events)
        .boxed()
        .toList();
  }

  /** Any thread may call it. */
  public Result play(long seed) {
    Trial trial = new Trial(seed);
    ClosedLoop loop = new ClosedLoop(trial, settings.of(trial));
    while (loop.line.seconds() < trial.lastSeconds && !isDecided(trial, loop)) {
      for (int i = 0; i < SAMPLES_A_LOOK; i++) {
        loop.step();
      }
    }
    return new Result(
        trial, TripJudge.failures(trial, loop.orders), loop.orders, loop.line.seconds());
  }

  /** The event again, with the breakers working as they did. */
  public Recording record(Result result) {
    return new ClosedLoop(result.trial, settings.of(result.trial)).record(result.lastSeconds);
  }

  /** The settings file that the event ran on. */
  public static String settingsText(Result result) {
    return TerminalSettings.text(result.trial);
  }

  private static boolean isDecided(Trial trial, ClosedLoop loop) {
    List<Order> orders = loop.orders;
    return !orders.isEmpty()
        && loop.line.seconds() > orders.get(orders.size() - 1).seconds() + WATCH_SECONDS
        && TripJudge.allHaveTripped(trial, orders);
  }
}
