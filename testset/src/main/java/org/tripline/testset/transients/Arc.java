package org.tripline.testset.transients;

import java.util.function.BooleanSupplier;

/**
 * One branch of a transient fault. While the line feeds it, it is the fault's resistance. Once its
 * phase is open at both ends it burns on as a secondary arc, fed by the other phases, whose voltage
 * is a square wave that grows as the arc lengthens. It goes out at a current zero when its time is
 * up. A pole that closes before then strikes it again, and the time starts afresh.
 */
final class Arc {
  /** The secondary arc's first voltage, as a share of its last. */
  private static final double FIRST_SHARE = 0.25;

  private enum State {
    PRIMARY,
    SECONDARY,
    OUT
  }

  private final Fault fault;
  private final Switch primary;
  private final BooleanSupplier isolated;
  private final double lastVolts;
  private State state = State.PRIMARY;
  private double isolatedSeconds;
  private double amps;

  Arc(Fault fault, Switch primary, BooleanSupplier isolated, double lastVolts) {
    this.fault = fault;
    this.primary = primary;
    this.isolated = isolated;
    this.lastVolts = lastVolts;
  }

  /** Call straight after each solution, which it corrects for the secondary arc's current. */
  void step(double seconds) {
    if (state == State.OUT || seconds < fault.startSeconds()) {
      return;
    }
    if (!isolated.getAsBoolean()) {
      if (state == State.SECONDARY) {
        primary.closeAt(seconds);
        state = State.PRIMARY;
      }
    } else if (state == State.PRIMARY) {
      primary.openAt(seconds);
      isolatedSeconds = seconds;
      state = State.SECONDARY;
    } else if (!primary.closed()) {
      burn(seconds - isolatedSeconds);
    }
  }

  /** Whether closing onto it would bring the fault back. */
  boolean burning(double seconds) {
    return state != State.OUT && seconds >= fault.startSeconds();
  }

  private void burn(double ageSeconds) {
    double grown = ageSeconds < fault.arcSeconds() ? ageSeconds / fault.arcSeconds() : 1;
    double before = amps;
    amps = primary.flashOver(lastVolts * (FIRST_SHARE + (1 - FIRST_SHARE) * grown));
    if (grown == 1 && before * amps <= 0) {
      state = State.OUT;
    }
  }
}
