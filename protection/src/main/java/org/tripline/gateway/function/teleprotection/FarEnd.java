package org.tripline.gateway.function.teleprotection;

import java.util.function.LongSupplier;
import org.tripline.gateway.function.Flag;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.function.Signals;
import org.tripline.gateway.function.Site;
import org.tripline.gateway.function.Wiring;
import org.tripline.gateway.function.teleprotection.TeleprotectionFunction.Signal;
import org.tripline.logic.teleprotection.Observation;
import org.tripline.logic.teleprotection.Principle;

/** Where one of the far end's signals comes from. */
interface FarEnd {
  /** Fills in whether it is known, received and newly heard. */
  void listen(Signals io, Observation seen, long nowNanos);

  /** Whether its frames come too seldom to confirm a blocking scheme's trip in time. */
  default boolean tooSlow() {
    return false;
  }

  static FarEnd of(TeleprotectionFunction function, Signal signal, Wiring wiring) {
    Site site = function.site();
    if (!function.set().isLocal()) {
      return new ByGoose(
          wiring.input(signal.input(site)),
          wiring.frames(signal.input(site)),
          function.set().scheme() == Principle.BLOCKING && function.set().confirm());
    }
    // A gateway does not hear its own frames.
    Flag ready = wiring.flag(1 - site.terminal(), TeleprotectionFunction.READY);
    Flag sends = wiring.flag(1 - site.terminal(), signal.send());
    return (io, seen, nowNanos) -> {
      seen.known = ready.isOn(io);
      seen.received = sends.isOn(io);
      seen.heard = true;
    };
  }

  /** Another device's status. */
  final class ByGoose implements FarEnd {
    private static final long SLOW_NANOS = 100_000_000;

    /** More than the quick repeats that follow a change. */
    private static final int QUICK_FRAMES = 20;

    private final Input input;
    private final LongSupplier frames;
    private final boolean confirms;
    private long counted;
    private long heardNanos;
    private int quickFrames = QUICK_FRAMES;

    private ByGoose(Input input, LongSupplier frames, boolean confirms) {
      this.input = input;
      this.frames = frames;
      this.confirms = confirms;
    }

    @Override
    public void listen(Signals io, Observation seen, long nowNanos) {
      seen.received = input.isOn(io);
      seen.known = seen.received || input.isOff(io);
      boolean anew = frames.getAsLong() != counted;
      counted = frames.getAsLong();
      seen.heard = anew || !confirms;
      if (anew || !seen.known) {
        heardNanos = nowNanos;
        quickFrames = Math.min(QUICK_FRAMES, quickFrames + (anew ? 1 : 0));
      } else if (nowNanos - heardNanos > SLOW_NANOS) {
        quickFrames = 0;
      }
    }

    @Override
    public boolean tooSlow() {
      return confirms && quickFrames < QUICK_FRAMES;
    }
  }
}
