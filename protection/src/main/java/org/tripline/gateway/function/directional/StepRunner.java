package org.tripline.gateway.function.directional;

import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Reading;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.directional.DirectionalElement;
import org.tripline.logic.directional.Looking;
import org.tripline.logic.directional.Surroundings;
import org.tripline.logic.overcurrent.Curve;
import org.tripline.logic.signal.OperateTimer;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Poles;

/** One stage's element, wired to its block input, its outputs and the breaker. */
final class StepRunner {
  final Step step;
  final DirectionalElement element;

  /** Its settings as text, since comparing their lists would allocate. */
  private final String fingerprint;

  private final Cause cause;
  private final boolean undelayed;
  private final Wiring.@Nullable TripCircuit breaker;
  private final Input block;
  private final int start;
  private final int operate;
  private final Trouble blockOn;
  private final Trouble blockAwaited;
  private boolean blocked;
  private boolean awaited;

  StepRunner(Step step, Site site, Surroundings at, Wiring wiring) {
    this.step = step;
    element = new DirectionalElement(step.element(site), step.set().sensor(site), at);
    fingerprint = step.toString();
    cause = step.quantity().cause();
    undelayed =
        step.set().curve() == Curve.DEFINITE_TIME && step.element(site).timeMultiplier() == 0;
    breaker = step.set().trip() ? wiring.breaker(site.terminal()) : null;
    block = wiring.input(step.blockInput(site));
    start = wiring.output(site.terminal(), step.label("start"));
    operate = wiring.output(site.terminal(), step.label("operate"));
    blockOn = Trouble.of(step.name() + " blocked by its block input");
    blockAwaited =
        Trouble.of(
            step.name()
                + " blocked until its block input has been heard, or that input's wait is over");
  }

  void step(Signals io) {
    awaited = block.isAwaited(io);
    blocked = awaited || block.isOn(io);
    element.step(blocked);
    if (breaker != null && element.operates()) {
      if (undelayed) {
        breaker.demand(Poles.ALL, cause);
      } else {
        breaker.demandFinal(cause);
      }
    }
    io.set(start, element.started());
    io.set(operate, element.operates());
  }

  boolean isSetLike(StepRunner other) {
    return fingerprint.equals(other.fingerprint);
  }

  /** Null unless its block input holds it back. */
  @Nullable Trouble trouble() {
    return awaited ? blockAwaited : blocked ? blockOn : null;
  }

  boolean inService() {
    return !blocked && !element.lacksVoltage();
  }

  Reading read() {
    String hindrance =
        switch (element.hindrance()) {
          case NONE -> "";
          case OPEN_POLE -> "a pole was open";
          case VT_FAILURE -> "its voltages had failed";
          case DIRECTION ->
              step.set().direction() == Looking.FORWARD
                  ? "the current was not seen to flow forward"
                  : "the current was not seen to flow in reverse";
          case INRUSH -> "its second harmonic showed inrush";
        };
    OperateTimer timer = element.timer();
    return new Reading(
        element.amps(),
        element.thresholdAmps(),
        element.operates(),
        blocked ? "its block input was on" : hindrance,
        timer.started() ? timer.progress() : 0,
        timer.started() ? timer.timedSeconds() : 0);
  }
}
