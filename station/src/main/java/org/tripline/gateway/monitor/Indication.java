package org.tripline.gateway.monitor;

import java.util.List;
import java.util.Map;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Signal;
import org.tripline.gateway.engine.Tape;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.gateway.station.Point;
import org.tripline.logic.signal.Hold;

/** Follows one signal of a tape as a point. It drops out late, so that it cannot chatter. */
final class Indication {
  private static final double HOLD_SECONDS = 0.1;

  final Point point;

  private final int word;
  private final Signal signal;
  private final String zone;
  private final String subject;
  private Hold hold;

  /** The subject is such as "differential of MN". */
  Indication(ZonePlan plan, int word, Signal signal, Point point, String subject) {
    this.word = word;
    this.signal = signal;
    this.point = point;
    this.subject = subject;
    zone = plan.name();
    hold = new Hold(plan.sampling().samplesIn(HOLD_SECONDS));
  }

  void succeed(Indication before) {
    hold = before.hold;
  }

  /** Returns whether it has just come on. */
  boolean step(Tape tape, long row, Mode mode, List<Finding> findings) {
    boolean was = hold.isOn();
    boolean on = hold.run(signal.isIn(tape.word(row, word)) && mode != Mode.OFF, 1);
    if (on != was) {
      Report report =
          Report.of(
              subject + (on ? " started" : " dropped out"),
              "type",
              "start",
              "zone",
              zone,
              "active",
              on);
      findings.add(new Finding(tape.time(row), mode, report, Map.of(point, on ? 1 : 0)));
    }
    return on && !was;
  }
}
