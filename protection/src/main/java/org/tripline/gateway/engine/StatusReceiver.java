package org.tripline.gateway.engine;

import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Routed;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.Position;
import org.tripline.goose.StatusInput;

/**
 * One status of another device. Its sender repeats it only every few seconds. So after a start, or
 * a loss of the network while it was on, it is awaited: not yet known, but not given up either.
 */
final class StatusReceiver extends GooseInput {
  final PositionLog log = new PositionLog();

  private final StatusInput input;
  private final long waitNanos;
  private boolean relayed;
  private boolean started;

  private boolean awaited;
  private long awaitedUntilNanos;
  private boolean assumed;
  private int bits;

  StatusReceiver(StatusInput input, double waitSeconds, Outputs outputs) {
    super(input.subscription(), outputs);
    this.input = input;
    waitNanos = Math.round(waitSeconds * 1e9);
  }

  /** As in {@link Input}. */
  int bits() {
    return bits;
  }

  /** From now on it is as the caller says, whatever is heard. */
  void assume(int assumedBits) {
    assumed = true;
    bits = assumedBits;
  }

  StatusInput.Status status() {
    return input.status(outputs.nowNanos);
  }

  @Override
  boolean offer(GooseFrame frame) {
    long before = subscription.accepted();
    input.offer(frame, outputs.nowNanos);
    if (subscription.accepted() == before) {
      return false;
    }
    relayed = frame.header().destination() == Routed.ADDRESS.bits();
    Position position = input.position(outputs.nowNanos);
    if (position != log.newest()) {
      log.add(position, outputs.stampOf(input.changeTime()));
    }
    int old = bits;
    awaited = false;
    poll();
    return bits != old;
  }

  @Override
  void poll() {
    if (assumed) {
      return;
    }
    Position position = input.position(outputs.nowNanos);
    if (position != log.newest()) {
      log.add(position, outputs.wallStamp());
    }
    awaited &= outputs.nowNanos - awaitedUntilNanos < 0;
    if (position.isAtAnEnd()) {
      bits = position == Position.OFF ? Input.OFF : Input.ON;
    } else {
      bits = awaited ? Input.AWAITED : 0;
    }
  }

  @Override
  void excuseSilence() {
    if ((bits & (Input.ON | Input.AWAITED)) != 0) {
      await();
    }
  }

  @Override
  void operate(boolean simulation, boolean test) {
    boolean leavesSimulation = subscription.onSimulation() && !simulation;
    super.operate(simulation, test);
    if (!started || leavesSimulation) {
      started = true;
      await();
    }
  }

  private void await() {
    awaited = true;
    awaitedUntilNanos = outputs.nowNanos + waitNanos;
    poll();
  }

  @Override
  @Nullable String trouble() {
    return assumed || isInTravel() ? null : input.trouble(outputs.nowNanos);
  }

  /** Another gateway relays a position as a BOOLEAN, which it marks invalid during the travel. */
  boolean isInTravel() {
    return input.hasJustLeftAnEnd(outputs.nowNanos)
        && (relayed || input.position(outputs.nowNanos) != Position.UNKNOWN);
  }
}
