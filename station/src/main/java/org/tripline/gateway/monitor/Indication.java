package org.tripline.gateway.monitor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Tape;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Output;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.gateway.station.OutputPoint;
import org.tripline.gateway.station.Point;
import org.tripline.logic.signal.Hold;

/** Follows one signal of a tape as a point. It drops out late, so that it cannot chatter. */
final class Indication {
  private static final double HOLD_SECONDS = 0.1;

  final Point point;

  private final ZonePlan plan;
  private final OutputPoint declared;
  private final int signal;
  private final List<GeneralStart> generals = new ArrayList<>();
  private Hold hold;
  private boolean set;

  Indication(Zone zone, OutputPoint declared) {
    this.declared = declared;
    plan = zone.plan();
    point = declared.point();
    signal = zone.signalMap().bit(declared.output().terminal(), declared.output().label());
    hold = new Hold(plan.sampling().samplesIn(HOLD_SECONDS));
  }

  Output output() {
    return declared.output();
  }

  boolean isOn() {
    return hold.isOn();
  }

  /** If not, a row with the same signals changes nothing. */
  boolean isDroppingOut() {
    return hold.isOn() && !set;
  }

  /** The general start then changes in the same entry. */
  void feed(GeneralStart general) {
    generals.add(general);
  }

  void succeed(Indication before) {
    hold = before.hold;
  }

  /** Returns whether it has just come on. */
  boolean step(Tape tape, long row, Mode mode, List<Finding> findings) {
    boolean was = hold.isOn();
    set = tape.isOn(row, signal) && mode != Mode.OFF;
    boolean on = hold.run(set, 1);
    if (on != was) {
      Map<Point, Number> numbers = new LinkedHashMap<>();
      numbers.put(point, on ? 1 : 0);
      generals.forEach(general -> numbers.put(general.point(), general.isOn() ? 1 : 0));
      findings.add(new Finding(tape.time(row), mode, report(on), numbers));
    }
    return on && !was;
  }

  private Report report(boolean on) {
    Output output = declared.output();
    boolean operates = output.kind() == Output.Kind.OPERATE;
    boolean ofZone = output.terminal() == Declaration.ZONE;
    String place = plan.nameOf(output.terminal());
    String subject = output.subject() + (ofZone ? " of " : " at ") + place;
    String text =
        switch (output.kind()) {
          case OPERATE -> subject + (on ? " operated" : " reset");
          case STATE, DECISION ->
              output.subject() + (ofZone ? " for " : " at ") + place + (on ? ": on" : ": off");
          default -> subject + (on ? " started" : " dropped out");
        };
    Report report =
        Report.of(
            text,
            "type",
            operates ? "operate" : "start",
            "zone",
            plan.name(),
            "active",
            on,
            "function",
            declared.function());
    if (!ofZone) {
      report.fields().put("breaker", plan.nameOf(output.terminal()));
    }
    return report;
  }
}
