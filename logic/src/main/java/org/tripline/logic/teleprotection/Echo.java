package org.tripline.logic.teleprotection;

import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Returns a permission that this end cannot confirm, for want of current. The pulse is shorter than
 * a signal must last to be answered, so no echo is ever echoed, however slow the channel. Against a
 * relay with a longer pulse, there is only one until the signal has been off for a while.
 */
final class Echo {
  /** This end's reverse elements have had their time by then. */
  private static final double DELAY_SECONDS = 0.03;

  private static final double PULSE_SECONDS = 0.02;

  /** The far end resets later than this one when a fault that both saw is cleared. */
  private static final double QUIET_SECONDS = 0.2;

  private final Timer lasting;
  private final Hold pulse;
  private final Hold forwardLately;
  private final Hold spent;

  Echo(Sampling sampling) {
    lasting = new Timer(sampling.samplesIn(DELAY_SECONDS));
    pulse = new Hold(sampling.samplesIn(PULSE_SECONDS));
    forwardLately = new Hold(sampling.samplesIn(QUIET_SECONDS));
    spent = new Hold(sampling.samplesIn(QUIET_SECONDS));
  }

  void run(boolean received, boolean allowed, boolean forward, int samples) {
    boolean quiet = !forwardLately.run(forward, samples);
    boolean begins = lasting.run(received && allowed && quiet, samples) && !spent.isOn();
    spent.run(begins || (spent.isOn() && received), samples);
    pulse.run(begins, samples);
    if (!allowed) {
      pulse.clear();
    }
  }

  boolean sends() {
    return pulse.isOn();
  }

  boolean answering() {
    return lasting.expired();
  }

  void reset() {
    lasting.run(false, 0);
    pulse.clear();
  }
}
