package org.tripline.testset.transients;

import java.util.List;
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

  private static final int PASSES = 8;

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
  private double earlierAmps;

  /** The secondary arc's; NaN while there is none. */
  private double volts = Double.NaN;

  Arc(Fault fault, Switch primary, BooleanSupplier isolated, double lastVolts) {
    this.fault = fault;
    this.primary = primary;
    this.isolated = isolated;
    this.lastVolts = lastVolts;
  }

  /** Call straight after each solution, which it corrects for the secondary arcs' currents. */
  static void step(List<Arc> arcs, double seconds) {
    int conducting = 0;
    for (Arc arc : arcs) {
      arc.follow(seconds);
      conducting += Double.isNaN(arc.volts) ? 0 : 1;
    }
    // Arcs at one place move each other's voltages, and one pass would feed the line's ringing.
    for (int pass = 0; pass < (conducting > 1 ? PASSES : conducting); pass++) {
      for (Arc arc : arcs) {
        arc.amps = Double.isNaN(arc.volts) ? 0 : arc.primary.flashOver(arc.volts, arc.amps);
      }
    }
  }

  private void follow(double seconds) {
    boolean currentZero = earlierAmps * amps <= 0;
    earlierAmps = amps;
    amps = 0;
    volts = Double.NaN;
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
      double grown = (seconds - isolatedSeconds) / fault.arcSeconds();
      if (grown >= 1 && currentZero) {
        state = State.OUT;
      } else {
        volts = lastVolts * (FIRST_SHARE + (1 - FIRST_SHARE) * Math.min(1, grown));
      }
    }
  }

  /** Whether closing onto it would bring the fault back. */
  boolean burning(double seconds) {
    return state != State.OUT && seconds >= fault.startSeconds();
  }
}
