package org.tripline.gateway.function;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.OperateTimer;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Poles;
import org.tripline.logic.trip.TimedElement;
import org.tripline.sv.AlignedSample;

/** Runs one {@link TimedElement} against its timer. */
final class TimedStage implements Stage {
  /** No fault or switching blinds an element for this long. */
  private static final double LONG_BLIND_SECONDS = 2;

  private final TimedElement element;
  private final Cause cause;
  private final boolean trips;
  private final boolean readsVoltages;

  private final boolean waitsForOpenPole;
  private final Measured in;
  private final Wiring.@Nullable TripCircuit breaker;
  private final Input block;
  private final int start;
  private final int operate;
  private final OperateTimer timer = new OperateTimer();
  private final Condition noData;
  private final Condition blownFuse;
  private final Condition unmeasurable;
  private final Condition blockOn;
  private final Condition blockAwaited;
  private Condition condition;
  private double blindSeconds;

  TimedStage(TimedFunction function, Wiring wiring) {
    int terminal = function.site().terminal();
    element = function.element();
    cause = function.kind().cause();
    trips = function.common().trip();
    readsVoltages = function.has(TimedFunction.Trait.READS_VOLTAGES);

    waitsForOpenPole = function.has(TimedFunction.Trait.WAITS_FOR_OPEN_POLE);
    in = wiring.measured();
    breaker = wiring.breaker(terminal);
    block = wiring.input(function.blockInput());
    start = wiring.output(terminal, function.label("start"));
    operate = wiring.output(terminal, function.label("operate"));
    String blocked = function.name() + " blocked";
    noData =
        Condition.blocked(
            blocked
                + ": its "
                + (readsVoltages ? "voltages" : "currents")
                + " are missing or invalid");
    String fuse = ": a voltage is lost and the currents show no fault. Check the VT fuses";
    blownFuse =
        function.common().fuseCheck()
            ? Condition.blocked(blocked + fuse)
            : Condition.degraded(function.name() + " may not see" + fuse);
    unmeasurable =
        Condition.blocked(blocked + ": what it measures is too unsteady, or beyond its range");
    blockOn = Condition.blocked(blocked + " by its block input");
    blockAwaited =
        Condition.blocked(
            blocked + " until its block input has been heard, or that input's wait is over");
    condition = noData;
  }

  @Override
  public void step(AlignedSample sample, Signals io) {
    Wiring.TripCircuit own = breaker;
    boolean standsDown = block.isOn(io) || block.isAwaited(io) || waitsForPole();
    double operateSeconds =
        standsDown ? OperateTimer.NEVER : element.operateSeconds(in, timer.timing());
    timer.run(operateSeconds, in.elapsedSeconds());
    blindSeconds = Double.isNaN(operateSeconds) ? blindSeconds + in.elapsedSeconds() : 0;
    if (timer.operates() && trips && own != null) {
      own.demand(Poles.ALL, cause);
    }
    io.set(start, timer.started());
    io.set(operate, timer.operates());
    condition = judge(io);
  }

  private Condition judge(Signals io) {
    if (block.isOn(io) || block.isAwaited(io)) {
      return block.isOn(io) ? blockOn : blockAwaited;
    } else if (!(readsVoltages ? in.voltages() : in.currents()).known()) {
      blindSeconds = 0;
      return noData;
    } else if (readsVoltages && in.fuses().failed()) {
      return blownFuse;
    }
    return blindSeconds > LONG_BLIND_SECONDS ? unmeasurable : Condition.WELL;
  }

  @Override
  public Condition condition() {
    return condition;
  }

  @Override
  public void takeOver(Stage before) {
    // Time that was run up against other settings could trip these early.
    if (before instanceof TimedStage earlier
        && earlier.element.equals(element)
        && earlier.trips == trips) {
      timer.takeOver(earlier.timer);
    }
  }

  @Override
  public List<Delay> delays() {
    return List.of(new Delay(timer, trips));
  }

  @Override
  public void reset() {
    timer.reset();
  }

  @Override
  public double plotted(int curve) {
    return curve == 0 ? element.quantity(in) : element.pickup();
  }

  @Override
  public Reading read(int gauge) {
    return Reading.timed(
        element.quantity(in),
        element.threshold(in),
        timer.started(),
        timer,
        waitsForPole() ? "a pole was open" : element.hindrance(in));
  }

  private boolean waitsForPole() {
    return waitsForOpenPole && breaker != null && breaker.onePoleOpen();
  }
}
