package org.tripline.gateway.engine;

import java.util.Locale;
import org.tripline.logic.reclose.RecloseState;
import org.tripline.logic.trip.Poles;

/** The words and fields of the events of closing. */
final class RecloseReports {
  private RecloseReports() {}

  static Report of(Event.Close close) {
    String phases = Poles.letters(close.poles());
    return Report.of(
        "close "
            + close.breaker()
            + (phases.length() == 1 ? " pole " : " poles ")
            + phases
            + ", shot "
            + close.shot(),
        "type",
        "close",
        "breaker",
        close.breaker(),
        "phases",
        phases,
        "shot",
        close.shot());
  }

  static Report of(Event.CloseEnded ended) {
    return Report.of(
        "the close command of " + ended.breaker() + " has ended",
        "type",
        "close_end",
        "breaker",
        ended.breaker());
  }

  static Report of(Event.Reclose reclose) {
    RecloseState state = reclose.state();
    String words =
        switch (state) {
          case READY -> "is ready";
          case DEAD_TIME -> "is in the dead time of shot " + reclose.shot();
          case RECLAIM -> "is in its reclaim time";
          case SUCCESSFUL -> "has succeeded";
          case LOCKOUT -> "is locked out: " + reclose.obstacle().text();
          case NOT_READY -> "is not ready: " + reclose.obstacle().text();
        };
    Report report =
        Report.of(
            "the reclose of " + reclose.breaker() + " " + words,
            "type",
            state == RecloseState.LOCKOUT ? "lockout" : "reclose",
            "breaker",
            reclose.breaker(),
            "state",
            key(state));
    return state.hasObstacle()
        ? report.with("", "reason", key(reclose.obstacle()))
        : report.with("", "shot", reclose.shot());
  }

  private static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
