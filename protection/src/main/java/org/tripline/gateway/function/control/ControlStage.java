package org.tripline.gateway.function.control;

import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.CommandCircuit;
import org.tripline.gateway.function.CommandCircuit.Pulse;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Stage;
import org.tripline.gateway.function.Wiring;
import org.tripline.logic.user.Truth;
import org.tripline.sv.AlignedSample;

/**
 * Judges and carries out the commands to one breaker, at each tick of its loop. A pulse begins only
 * in the tick in which {@link #hindrance} and, for a close, the voltages have nothing against it.
 * Any thread may use its public methods that are not the stage's.
 */
public final class ControlStage implements Stage, CommandCircuit.Listener {
  /** It protects nothing, so it never makes a "no trip" valid. */
  private static final Condition UNARMED = new Condition(Condition.Level.WELL, false, false, "");

  /** With no tick for longer, the inputs' news may still be waiting in the socket. */
  private static final long STALL_NANOS = 100_000_000;

  /** After a stall, commands are refused for as long again, but no longer than this. */
  private static final long LONGEST_RECOVERY_NANOS = 2_000_000_000;

  private final String breaker;
  private final CommandCircuit circuit;
  private final @Nullable VoltageRelease voltages;
  private final Input position;
  private final Input local;
  private final Input enableOpen;
  private final Input enableClose;
  private final Input ready;
  private final boolean opensByRule;
  private final boolean closesByRule;
  private final long pulseNanos;
  private final long timeoutNanos;
  private final long waitNanos;
  private final AtomicReference<@Nullable BreakerCommand> offered = new AtomicReference<>();
  private volatile Truth isLocal = Truth.UNKNOWN;
  private volatile Truth mayOpen = Truth.UNKNOWN;
  private volatile Truth mayClose = Truth.UNKNOWN;
  private volatile long tickNanos;
  private volatile boolean ticked;
  private @Nullable BreakerCommand command;
  private Pulse pulse = Pulse.NONE;
  private long pulseEndNanos;
  private long deadlineNanos;

  /** A select from before this time is spoilt, for that reason. */
  private long spoiltNanos = Long.MIN_VALUE;

  private Hindrance spoiltBy = Hindrance.NONE;
  private long trippedNanos = Long.MIN_VALUE;

  ControlStage(ControlFunction function, Wiring wiring) {
    ControlSettings.Control set = function.set();
    int terminal = function.site().terminal();
    breaker = function.site().name();
    circuit = wiring.commander(terminal);
    voltages =
        set.check() == null ? null : new VoltageRelease(set.check(), function.site(), circuit);
    position = wiring.position(terminal);
    local = wiring.input(function.input(ControlFunction.LOCAL));
    enableOpen = wiring.input(function.input(ControlFunction.ENABLE_OPEN));
    enableClose = wiring.input(function.input(ControlFunction.ENABLE_CLOSE));
    ready = wiring.input(function.input(ControlFunction.READY));
    opensByRule = set.enableOpen() != null && set.enableOpen().rule() != null;
    closesByRule = set.enableClose() != null && set.enableClose().rule() != null;
    pulseNanos = Math.round(set.pulseSeconds() * 1e9);
    timeoutNanos = Math.round(set.operateTimeoutSeconds() * 1e9);
    waitNanos = Math.round(set.waitSeconds() * 1e9);
    if (voltages != null) {
      circuit.watch(voltages);
    }
    circuit.listen(this);
  }

  public String breaker() {
    return breaker;
  }

  /** The loop judges it at its next tick. One that it has not taken yet is called off. */
  public void offer(BreakerCommand next) {
    BreakerCommand displaced = offered.getAndSet(next);
    if (displaced != null) {
      displaced.callOff(Hindrance.BUSY);
    }
  }

  /** Whether its loop has begun to run it. */
  public boolean isRunning() {
    return ticked;
  }

  /** The loop's time at its last tick. */
  public long tickNanos() {
    return tickNanos;
  }

  public Truth isLocal() {
    return isLocal;
  }

  public Truth isEnabled(boolean toClose) {
    return toClose ? mayClose : mayOpen;
  }

  @Override
  public void step(AlignedSample sample, Signals io) {}

  @Override
  public void react(Signals io) {
    long nowNanos = circuit.nowNanos();
    if (ticked && nowNanos - tickNanos > STALL_NANOS) {
      stalled(nowNanos - tickNanos);
    }
    isLocal = truth(local, io, Truth.OFF);
    mayOpen = truth(enableOpen, io, Truth.ON);
    mayClose = truth(enableClose, io, Truth.ON);
    tickNanos = nowNanos;
    ticked = true;
    if (command != null) {
      pursue(command, io);
    }
    BreakerCommand next = offered.get() == null ? null : offered.getAndSet(null);
    if (next != null && next.isOffered()) {
      take(next, io);
    }
    circuit.send(pulse);
  }

  private static Truth truth(Input input, Signals io, Truth unwired) {
    if (!input.isWired()) {
      return unwired;
    }
    return input.isOn(io) ? Truth.ON : input.isOff(io) ? Truth.OFF : Truth.UNKNOWN;
  }

  /** All that speaks against a command now, the voltages apart. */
  private Hindrance hindrance(BreakerCommand wanted, Signals io) {
    if (!circuit.inCommand()) {
      return Hindrance.RELOAD;
    } else if (!circuit.takes(wanted.test)) {
      return Hindrance.BLOCKED_BY_MODE;
    } else if (wanted.selectedNanos < spoiltNanos) {
      return spoiltBy;
    } else if (isLocal != Truth.OFF) {
      return Hindrance.LOCAL;
    }
    Hindrance ofBreaker = wanted.closes ? againstClosing(wanted, io) : againstOpening(io);
    Truth enabled = isEnabled(wanted.closes);
    if (ofBreaker != Hindrance.NONE) {
      return ofBreaker;
    } else if (enabled == Truth.ON) {
      // The positions that a rule reads show nothing of a command until its breaker moves.
      boolean byRule = wanted.closes ? closesByRule : opensByRule;
      return byRule && circuit.anotherIsMoving() ? Hindrance.ANOTHER_MOVES : Hindrance.NONE;
    }
    return enabled == Truth.OFF ? Hindrance.INTERLOCKED : Hindrance.INTERLOCK_UNKNOWN;
  }

  private Hindrance againstOpening(Signals io) {
    // A breaker that is about to be reclosed is not open for good, whatever its position says.
    if (position.isOn(io) || circuit.recloseIsDue()) {
      return Hindrance.NONE;
    }
    return position.isOff(io) ? Hindrance.POSITION_REACHED : Hindrance.POSITION_UNKNOWN;
  }

  private Hindrance againstClosing(BreakerCommand wanted, Signals io) {
    if (circuit.simulatesInService()) {
      return Hindrance.SIMULATION;
    } else if (circuit.failed()) {
      return Hindrance.BREAKER_FAILURE;
    } else if (circuit.tripping() || wanted.selectedNanos <= trippedNanos) {
      return Hindrance.TRIP;
    } else if (circuit.recloseIsUnderWay()) {
      return Hindrance.RECLOSING;
    } else if (!position.isOff(io)) {
      return position.isOn(io) ? Hindrance.POSITION_REACHED : Hindrance.POSITION_UNKNOWN;
    }
    return truth(ready, io, Truth.ON) == Truth.ON ? Hindrance.NONE : Hindrance.BREAKER_NOT_READY;
  }

  private Hindrance ofVoltages(BreakerCommand wanted, boolean hasWaited) {
    return voltages != null && wanted.closes ? voltages.judge(hasWaited) : Hindrance.NONE;
  }

  private void take(BreakerCommand next, Signals io) {
    Hindrance found = command != null ? Hindrance.BUSY : hindrance(next, io);
    if (found != Hindrance.NONE || next.trial) {
      next.finish(found);
      return;
    }
    found = ofVoltages(next, false);
    if (found == Hindrance.NONE) {
      next.accept();
      command = next;
      begin(next);
    } else if (found == Hindrance.NO_SYNCHRONISM && waitNanos > 0) {
      next.accept();
      command = next;
      deadlineNanos = tickNanos + waitNanos;
      next.await();
    } else {
      next.finish(found);
    }
  }

  private void begin(BreakerCommand own) {
    if (!circuit.sends()) {
      end(Hindrance.OUTPUT_BLOCKED);
    } else if (own.send(circuit.stamp())) {
      pulse = own.closes ? Pulse.CLOSE : Pulse.OPEN;
      circuit.setMoving(!own.test);
      pulseEndNanos = tickNanos + pulseNanos;
      deadlineNanos = tickNanos + timeoutNanos;
    }
  }

  private void pursue(BreakerCommand own, Signals io) {
    Hindrance ended = own.end();
    if (ended != null) {
      end(ended);
    } else if (!own.wasSent()) {
      awaitSynchronism(own, io);
    } else if (tickNanos - pulseEndNanos >= 0) {
      // The pulse runs its time: with one pole open, the position is "open" from the start.
      pulse = Pulse.NONE;
      if (own.closes ? position.isOn(io) : position.isOff(io)) {
        end(Hindrance.NONE);
      } else if (tickNanos - deadlineNanos >= 0) {
        boolean known = position.isOn(io) || position.isOff(io);
        end(known ? Hindrance.NO_MOVEMENT : Hindrance.POSITION_UNKNOWN);
      }
    }
  }

  private void awaitSynchronism(BreakerCommand own, Signals io) {
    Hindrance found = hindrance(own, io);
    found = found == Hindrance.NONE ? ofVoltages(own, true) : found;
    if (found == Hindrance.NONE) {
      begin(own);
    } else if (found != Hindrance.NO_SYNCHRONISM || tickNanos - deadlineNanos >= 0) {
      end(found);
    }
  }

  private void end(Hindrance why) {
    if (pulse != Pulse.NONE) {
      pulse = Pulse.NONE;
      circuit.send(pulse);
    }
    circuit.setMoving(false);
    if (command != null) {
      command.finish(why);
      command = null;
    }
  }

  private void stalled(long lostNanos) {
    spoil(Hindrance.STALLED, Math.min(lostNanos, LONGEST_RECOVERY_NANOS));
    if (command != null && command.wasSent()) {
      // The breaker has been told, and its answer may be among the frames that wait.
      pulseEndNanos = circuit.nowNanos();
      deadlineNanos += lostNanos;
    } else {
      end(Hindrance.STALLED);
    }
  }

  private void spoil(Hindrance why, long forNanos) {
    spoiltBy = why;
    spoiltNanos = Math.max(spoiltNanos, circuit.nowNanos() + forNanos);
  }

  @Override
  public void tripped() {
    trippedNanos = circuit.nowNanos();
    if (command != null && command.closes) {
      end(Hindrance.TRIP);
    }
  }

  @Override
  public void changesMode() {
    if (voltages != null) {
      voltages.restart();
    }
    spoil(Hindrance.MODE_CHANGED, 0);
    end(Hindrance.MODE_CHANGED);
  }

  @Override
  public void retires() {
    end(Hindrance.RELOAD);
  }

  @Override
  public Condition condition() {
    return UNARMED;
  }

  @Override
  public boolean busy() {
    return pulse != Pulse.NONE;
  }

  @Override
  public void takeOver(Stage before) {
    if (before instanceof ControlStage earlier) {
      circuit.follow(earlier.circuit);
    }
  }
}
