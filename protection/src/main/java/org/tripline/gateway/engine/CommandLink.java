package org.tripline.gateway.engine;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.CloseCircuit;
import org.tripline.gateway.function.CommandCircuit;
import org.tripline.gateway.settings.Mode;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.reclose.RecloseState;
import org.tripline.logic.trip.Poles;

/**
 * One zone's command GOOSE to one of its breakers. Unlike a trip it belongs to the zone, since no
 * command outlasts the settings under which it was given.
 */
final class CommandLink implements CommandCircuit {
  private static final int OPEN_BIT = 1;
  private static final int CLOSE_BIT = 2;

  final GoosePublisher publisher;

  private final Zone zone;
  private final Outputs outputs;
  private final Consumer<CloseCircuit.Sides> tap;

  /** Null at a bay that nothing trips. */
  private final @Nullable BreakerOutput breaker;

  private @Nullable Listener listener;
  private Mode mode = Mode.ON;
  private boolean simulation;
  private boolean inCommand;
  private boolean moving;

  CommandLink(
      Zone zone, ControlBlock block, @Nullable TripLink trip, Consumer<CloseCircuit.Sides> tap) {
    this.zone = zone;
    this.tap = tap;
    outputs = zone.outputs;
    breaker = trip == null ? null : trip.breaker;
    publisher = new GoosePublisher(block, outputs.link);
  }

  void setInCommand(boolean commands) {
    if (inCommand && !commands && listener != null) {
      listener.retires();
    }
    inCommand = commands;
    if (breaker != null && (commands || breaker.commands == this)) {
      breaker.commands = commands ? this : null;
    }
  }

  void operate(Mode behaviour, boolean simulates) {
    // The end of a pulse must carry its marks, or a breaker in service would not take it.
    if ((behaviour != mode || simulates != simulation) && listener != null) {
      listener.changesMode();
    }
    mode = behaviour;
    simulation = simulates;
  }

  void tripped() {
    if (listener != null) {
      listener.tripped();
    }
  }

  @Override
  public void listen(Listener own) {
    listener = own;
  }

  @Override
  public void watch(CloseCircuit.Sides sides) {
    tap.accept(sides);
  }

  @Override
  public boolean inCommand() {
    return inCommand;
  }

  @Override
  public boolean takes(boolean test) {
    return mode != Mode.OFF && test == mode.isTest();
  }

  @Override
  public boolean sends() {
    return mode.sendsTrips();
  }

  @Override
  public boolean simulatesInService() {
    return simulation && !mode.isTest();
  }

  @Override
  public long nowNanos() {
    return outputs.nowNanos;
  }

  @Override
  public long stamp() {
    return outputs.stamp();
  }

  @Override
  public boolean samplesAreFresh() {
    return breaker == null || breaker.samplesAreFresh();
  }

  @Override
  public boolean tripping() {
    return breaker != null && breaker.tripping();
  }

  @Override
  public boolean failed() {
    for (TripLink link : zone.links) {
      if (link.breaker.failed()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean recloseIsDue() {
    return breaker != null
        && (breaker.closing.isIn(RecloseState.DEAD_TIME) || breaker.closing.poles() != Poles.NONE);
  }

  @Override
  public boolean recloseIsUnderWay() {
    return recloseIsDue() || (breaker != null && breaker.closing.isIn(RecloseState.RECLAIM));
  }

  @Override
  public void send(Pulse pulse) {
    if (!inCommand) {
      return;
    }
    if (breaker != null && pulse == Pulse.OPEN) {
      breaker.openedByCommand();
    } else if (breaker != null && pulse == Pulse.CLOSE) {
      breaker.closedByCommand();
    }
    int states = pulse == Pulse.OPEN ? OPEN_BIT : pulse == Pulse.CLOSE ? CLOSE_BIT : 0;
    publisher.mark(mode.isTest(), mode.isBlocked());
    if (publisher.isNews(states, mode != Mode.OFF)) {
      outputs.publish(publisher, states, mode != Mode.OFF);
    }
    publisher.poll(outputs.nowNanos);
  }

  @Override
  public void setMoving(boolean now) {
    outputs.movingBreakers += (now ? 1 : 0) - (moving ? 1 : 0);
    moving = now;
  }

  @Override
  public boolean anotherIsMoving() {
    return outputs.movingBreakers > (moving ? 1 : 0);
  }

  @Override
  public void follow(CommandCircuit before) {
    if (before instanceof CommandLink earlier) {
      earlier.setInCommand(false);
      publisher.follow(earlier.publisher);
    }
  }
}
