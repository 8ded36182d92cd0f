package org.tripline.gateway.sweep.terminal;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.settings.Settings;

/** Plays seeded events through the distance protection and auto-reclose at both ends of a line. */
public final class TerminalSweep {
  /** How long a wrong pole may still follow the last trip. */
  private static final double WATCH_SECONDS = 0.1;

  /** Longer than a trip and the dead time of a further shot, or a close and zone 2. */
  private static final double CYCLE_WATCH_SECONDS = 0.7;

  private static final Set<Failure> OWED =
      Set.of(Failure.MISSED, Failure.NO_CLOSE, Failure.NO_LOCKOUT);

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
    return play(trial, settings.of(trial));
  }

  static Result play(Trial trial, Settings settings) {
    ClosedLoop loop = new ClosedLoop(trial, settings);
    while (loop.line.seconds() < trial.lastSeconds && !isDecided(trial, loop)) {
      for (int i = 0; i < SAMPLES_A_LOOK; i++) {
        loop.step();
      }
    }
    return new Result(trial, failures(trial, loop), loop.orders, loop.line.seconds());
  }

  /** The event again, with the breakers working as they did. */
  public Recording record(Result result) {
    return new ClosedLoop(result.trial, settings.of(result.trial)).record(result.lastSeconds);
  }

  /** The settings file that the event ran on. */
  public static String settingsText(Result result) {
    return TerminalSettings.text(result.trial);
  }

  private static Set<Failure> failures(Trial trial, ClosedLoop loop) {
    return trial.cycle == null
        ? TripJudge.failures(trial, loop.orders)
        : CycleJudge.failures(trial, trial.cycle, loop.orders, loop.line.faulted());
  }

  /** Nothing is still owed, and all has been quiet for as long as a wrong order might take. */
  private static boolean isDecided(Trial trial, ClosedLoop loop) {
    if (loop.orders.isEmpty()) {
      return false;
    }
    double quietSeconds = loop.line.seconds() - loop.orders.get(loop.orders.size() - 1).seconds();
    if (trial.cycle == null) {
      return quietSeconds > WATCH_SECONDS && TripJudge.allHaveTripped(trial, loop.orders);
    }
    return quietSeconds > CYCLE_WATCH_SECONDS && Collections.disjoint(failures(trial, loop), OWED);
  }
}
