package org.tripline.gateway.function.distance;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Flag;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Reading;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.distance.DistanceProtection;
import org.tripline.logic.distance.OutOfStep;
import org.tripline.logic.measure.Measured;
import org.tripline.logic.measure.TerminalSample;
import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.OperateTimer;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Cause;
import org.tripline.logic.trip.Poles;
import org.tripline.sv.AlignedSample;

/** Times the zones of {@link DistanceProtection}, and trips for them. */
final class DistanceStage implements Stage {
  static final double HIGHEST_PLOTTED = 3;

  /** With bus VTs and no position, nothing else shows that a tripped line is still dead. */
  private static final double DEAD_AFTER_TRIP_SECONDS = 5;

  /** The differential takes longer while it is secure against a fault outside. */
  private static final double DIFFERENTIAL_LEAD_SECONDS = 0.03;

  private static final Condition NO_DATA =
      Condition.blocked("distance blocked: its currents or voltages are missing or invalid");
  private static final Condition FUSE =
      Condition.blocked(
          "distance blocked: a voltage is lost and the currents show no fault. Check the VT fuses");
  private static final Condition NO_VOLTAGE =
      Condition.degraded(
          "distance zones cannot measure: current flows with no voltage. Check the VT fuses");
  private static final Condition BLOCK_ON =
      Condition.blocked("distance blocked by its block input");
  private static final Condition BLOCK_AWAITED =
      Condition.blocked(
          "distance blocked until its block input has been heard, or that input's wait is over");

  /** One zone's timer and signals. */
  private record Timed(
      DistanceFunction.Timing set, Cause cause, OperateTimer timer, int start, Flag operate) {}

  private final DistanceFunction function;
  private final DistanceProtection distance;
  private final @Nullable OutOfStep outOfStep;
  private final Timed[] zones;
  private final TerminalSample sample;
  private final Measured in;
  private final Wiring.TripCircuit breaker;
  private final BooleanSupplier differentialArmed;
  private final BooleanSupplier voltagesLost;
  private final Input block;
  private final Input position;
  private final Hold trippedLately;
  private final int forward;
  private final int reverse;
  private final int swing;
  private final int vtFailure;
  private final int[] faulted = new int[3];
  private final Flag closedOperate;
  private final Flag outOfStepOperate;
  private Condition condition = NO_DATA;

  DistanceStage(DistanceFunction function, Wiring wiring) {
    this.function = function;
    int terminal = function.site().terminal();
    Sampling sampling = function.site().sampling();
    in = wiring.measured();
    sample = wiring.sample(terminal);
    distance = new DistanceProtection(function.data(), in, function.lineSideVts(), sampling);
    DistanceSettings.Slip slip = function.set().outOfStep();
    outOfStep =
        slip == null ? null : new OutOfStep(distance, slip.slips(), slip.reachFraction(), sampling);
    zones =
        function.zones().stream()
            .map(
                zone ->
                    new Timed(
                        zone,
                        zone.cause(),
                        new OperateTimer(),
                        wiring.output(terminal, DistanceSignals.start(zone.number())),
                        wiring.flag(terminal, zone.operate())))
            .toArray(Timed[]::new);
    breaker = Objects.requireNonNull(wiring.breaker(terminal));
    differentialArmed = wiring.mainArmed();
    voltagesLost = wiring.voltagesLost(terminal);
    block = wiring.input(function.blockInput());
    position = wiring.position(terminal);
    trippedLately =
        new Hold(function.lineSideVts() ? 1 : sampling.samplesIn(DEAD_AFTER_TRIP_SECONDS));
    forward = wiring.output(terminal, DistanceSignals.FORWARD);
    reverse = wiring.output(terminal, DistanceSignals.REVERSE);
    swing = wiring.output(terminal, DistanceSignals.SWING);
    vtFailure = wiring.output(terminal, DistanceSignals.VT_FAILURE);
    Arrays.setAll(faulted, phase -> wiring.output(terminal, DistanceSignals.faulted(phase)));
    closedOperate = wiring.flag(terminal, DistanceFunction.CLOSED_OPERATE);
    outOfStepOperate = wiring.flag(terminal, DistanceFunction.OUT_OF_STEP_OPERATE);
  }

  @Override
  public boolean followsSamples() {
    return true;
  }

  @Override
  public void follow(Signals io) {
    distance.follow(sample);
    if (distance.fastPhases() != Poles.NONE
        && zones[0].set().delaySeconds() == 0
        && condition.armed()) {
      runZone(0, io, 0);
      showPhases(io, distance.phases());
    }
  }

  @Override
  public void step(AlignedSample newest, Signals io) {
    if (voltagesLost.getAsBoolean()) {
      distance.latchFuseFailure();
    }
    distance.renew(openedPoles(io));
    condition = judge(io);
    boolean armed = condition.armed();
    boolean closedOntoFault =
        armed
            && closedOperate.isDeclared()
            && distance.closedOntoFault()
            && !(distance.closedWithoutVoltage() && differentialArmed.getAsBoolean());
    operate(io, closedOperate, closedOntoFault, true, DistanceFunction.CLOSED_ONTO_FAULT);
    for (int zone = 0; zone < zones.length; zone++) {
      runZone(zone, io, in.elapsedSeconds());
    }
    DistanceSettings.Slip slip = function.set().outOfStep();
    if (outOfStep != null && slip != null) {
      operate(
          io,
          outOfStepOperate,
          outOfStep.renew() && armed,
          slip.trip(),
          DistanceFunction.OUT_OF_STEP);
    }
    io.set(forward, armed && distance.forward());
    io.set(reverse, armed && distance.reverse());
    io.set(swing, distance.swinging());
    io.set(vtFailure, distance.fuseFailed() || (in.currents().known() && !distance.measuring()));
    showPhases(io, armed ? distance.phases() : Poles.NONE);
  }

  private int openedPoles(Signals io) {
    boolean allThree = breaker.tripping() && breaker.openPole() == Poles.NONE;
    if (position.isOn(io)) {
      trippedLately.clear();
    }
    boolean open = trippedLately.run(allThree, Measured.EVERY_SAMPLES) || position.isOff(io);
    return open ? Poles.ALL : breaker.openPole();
  }

  private Condition judge(Signals io) {
    if (block.isOn(io) || block.isAwaited(io)) {
      return block.isOn(io) ? BLOCK_ON : BLOCK_AWAITED;
    }
    if (!distance.measuring()) {
      return NO_DATA;
    }
    return distance.fuseFailed() ? FUSE : distance.unpolarised() ? NO_VOLTAGE : Condition.WELL;
  }

  private void runZone(int index, Signals io, double stepSeconds) {
    Timed zone = zones[index];
    double delaySeconds = zone.set().delaySeconds();
    boolean starts = condition.armed() && distance.starts(index, zone.set().swingBlocking());
    io.set(zone.start(), starts);
    if (delaySeconds > 0) {
      boolean waits = distance.undecided(index) && !block.isOn(io);
      zone.timer()
          .run(
              starts ? delaySeconds : waits ? OperateTimer.BLIND : OperateTimer.NEVER, stepSeconds);
      operate(io, zone.operate(), zone.timer().operates(), zone.set().trips(), zone.cause());
    } else if (delaySeconds == 0) {
      io.set(zone.operate().signal(), starts);
      int phases = distance.phases();
      zone.timer().run(starts ? DIFFERENTIAL_LEAD_SECONDS : OperateTimer.NEVER, stepSeconds);
      if (starts && zone.set().trips() && mayTrip() && !yieldsPoles(zone)) {
        boolean alone = Integer.bitCount(phases) == 1 && !distance.justClosed();
        breaker.demand(
            alone ? phases : Poles.ALL,
            distance.justClosed() && closedOperate.isDeclared()
                ? DistanceFunction.CLOSED_ONTO_FAULT
                : zone.cause());
      }
    }
  }

  /**
   * From one end, a fault on this line and one beyond it in another phase are one fault of both. An
   * armed differential can tell, so it has the first word on the poles.
   */
  private boolean yieldsPoles(Timed zone) {
    if (!differentialArmed.getAsBoolean()) {
      return false;
    }
    boolean decided = breaker.tripping() && breaker.openPole() != Poles.NONE;
    return decided || (distance.fastPhases() == Poles.NONE && !zone.timer().operates());
  }

  private void operate(Signals io, Flag output, boolean operates, boolean trips, Cause cause) {
    if (output.isDeclared()) {
      io.set(output.signal(), operates);
    }
    if (operates && trips && mayTrip()) {
      breaker.demandFinal(cause);
    }
  }

  private boolean mayTrip() {
    return function.set().when() == DistanceSettings.When.ALWAYS
        || !differentialArmed.getAsBoolean();
  }

  private void showPhases(Signals io, int phases) {
    for (int phase = 0; phase < 3; phase++) {
      io.set(faulted[phase], (phases & Poles.of(phase)) != 0);
    }
  }

  @Override
  public Condition condition() {
    return condition;
  }

  @Override
  public boolean busy() {
    return condition.armed() && distance.busy();
  }

  @Override
  public void takeOver(Stage before) {
    if (before instanceof DistanceStage earlier) {
      distance.takeOver(earlier.distance);
      trippedLately.run(earlier.trippedLately.isOn(), 0);
      // Time that was run up in another zone could trip this one early.
      for (int zone = 0; zone < Math.min(zones.length, earlier.zones.length); zone++) {
        if (zones[zone].set().equals(earlier.zones[zone].set())
            && function
                .data()
                .zones()
                .get(zone)
                .equals(earlier.function.data().zones().get(zone))) {
          zones[zone].timer().takeOver(earlier.zones[zone].timer());
        }
      }
    }
  }

  @Override
  public List<Delay> delays() {
    return Stream.of(zones).map(zone -> new Delay(zone.timer(), zone.set().trips())).toList();
  }

  @Override
  public void reset() {
    distance.reset();
    for (Timed zone : zones) {
      zone.timer().reset();
    }
    if (outOfStep != null) {
      outOfStep.reset();
    }
  }

  @Override
  public double plotted(int curve) {
    return Math.min(HIGHEST_PLOTTED, curve < 2 ? distance.nearness(curve) : distance.fastShare());
  }

  @Override
  public Reading read(int gauge) {
    if (gauge == zones.length) {
      double share = distance.fastShare();
      return new Reading(
          Double.isNaN(share) ? 0 : share, 1, distance.fastPhases() != Poles.NONE, hindrance(0));
    }
    Timed zone = zones[gauge];
    double nearness = distance.nearness(gauge);
    double value = Double.isNaN(nearness) ? 0 : nearness;
    boolean starts = distance.starts(gauge, zone.set().swingBlocking());
    return zone.set().delaySeconds() > 0
        ? Reading.timed(value, 1, starts, zone.timer(), hindrance(gauge))
        : new Reading(value, 1, starts, hindrance(gauge));
  }

  private String hindrance(int zone) {
    if (!distance.holds(zone)) {
      return "the fault did not lie in its direction";
    } else if (distance.swinging()) {
      return "a power swing blocked it";
    }
    return zone == 0 ? "its measurement had not settled inside the zone" : "";
  }
}
