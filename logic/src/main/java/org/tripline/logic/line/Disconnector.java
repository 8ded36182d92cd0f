package org.tripline.logic.line;

import org.tripline.logic.signal.Hold;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;

/**
 * Decides whether one of three ends takes part in the differential, from its line disconnector's
 * status and its currents. A disconnector is never opened under load, so an end whose load balances
 * the others' is connected, whatever the status says.
 *
 * <pre>
 * status   the end is
 * closed   IN_SERVICE
 * open     ON_TRIAL, and then ISOLATED; but CONTRADICTED while it has a load that balances
 * unknown  UNKNOWN while it reads no current, or one that has balanced; otherwise UNPROVED
 * </pre>
 *
 * A status that has been contradicted for 12 cycles counts as unknown until it says closed. An
 * isolated end stays so under an unknown status, until its samples have been sound for 2 s.
 */
public final class Disconnector {
  /** Of the sensitive pickup. A lesser current cannot trip the line, whatever its source. */
  private static final double FLOWING_SHARE = 0.5;

  /** Longer than a current stays in the phasors. */
  private static final double FLOWING_CYCLES = 3;

  private static final double PROVING_CYCLES = 5;

  /** Time for the line to arm, and for a load to prove itself. */
  private static final double TRIAL_CYCLES = 12;

  /** Opening a disconnector and connecting a test set takes longer, and a dead time less. */
  private static final double LAPSE_SECONDS = 2;

  /** What its auxiliary contact says. */
  public enum Contact {
    CLOSED,
    OPEN,
    UNKNOWN
  }

  /** What follows for the differential. */
  public enum Part {
    IN_SERVICE,
    /** It takes part, with no status to say that it should. */
    UNKNOWN,
    /** It takes part, since it carries load, though its status says open. */
    CONTRADICTED,
    /** It takes part, with no load now, since its status has been seen to be wrong. */
    DISCREDITED,

    /** Its currents may be a test set's, so nothing may trip on them. */
    UNPROVED,
    /** Its status has just said open, and its currents have yet to bear that out. */
    ON_TRIAL,
    ISOLATED
  }

  private final double flowingPeakAmps;
  private final double provingAmps;
  private final Hold flowing;
  private final Hold loaded;
  private final Timer balanced;
  private final Timer idle;
  private final Timer tried;
  private final Timer seenIdle;
  private final Timer returned;
  private boolean discredited;
  private boolean connected;
  private boolean isolated;

  public Disconnector(LineSettings settings, Sampling sampling) {
    flowingPeakAmps = FLOWING_SHARE * Math.sqrt(2) * settings.sensitiveAmps();
    provingAmps = 2 * Math.sqrt(2) * settings.sensitiveAmps();
    flowing = new Hold(sampling.cycles(FLOWING_CYCLES));
    loaded = new Hold(sampling.cycles(1));
    balanced = new Timer(sampling.cycles(PROVING_CYCLES));
    idle = new Timer(sampling.samplesIn(LAPSE_SECONDS));
    tried = new Timer(sampling.cycles(TRIAL_CYCLES));
    seenIdle = new Timer(sampling.cycles(0.5));
    returned = new Timer(sampling.samplesIn(LAPSE_SECONDS));
  }

  /**
   * Takes each sample.
   *
   * @param amps the end's three, NaN if unknown
   * @param streamSound whether its samples come and could be used, even if they are not read
   * @param lineBalances whether the line is armed on all three ends, with no differential current
   */
  public Part step(Contact contact, double[] amps, boolean streamSound, boolean lineBalances) {
    double largest = Math.max(Math.abs(amps[0]), Math.max(Math.abs(amps[1]), Math.abs(amps[2])));
    flowing.run(largest > flowingPeakAmps, 1);
    loaded.run(largest > provingAmps, 1);
    balanced.run(lineBalances && loaded.isOn(), 1);
    idle.run(!flowing.isOn() && contact != Contact.CLOSED, 1);
    boolean open = contact == Contact.OPEN;
    tried.run(open, 1);
    seenIdle.run(open && largest <= flowingPeakAmps && !flowing.isOn(), 1);
    returned.run(contact == Contact.UNKNOWN && streamSound, 1);
    discredited = contact != Contact.CLOSED && (discredited || (connected && tried.expired()));
    isolated &= contact != Contact.CLOSED && !returned.expired() && !discredited;
    if (open && !discredited) {
      return whileOpen();
    }
    if (isolated) {
      return Part.ISOLATED;
    }
    connected = contact == Contact.CLOSED || balanced.expired() || (connected && !idle.expired());
    if (contact == Contact.CLOSED) {
      return Part.IN_SERVICE;
    }
    if (flowing.isOn() && !connected) {
      return Part.UNPROVED;
    }
    return !open ? Part.UNKNOWN : flowing.isOn() ? Part.CONTRADICTED : Part.DISCREDITED;
  }

  private Part whileOpen() {
    connected = !isolated && flowing.isOn() && (connected || balanced.expired());
    isolated |= !connected && (seenIdle.expired() || tried.expired());
    return connected ? Part.CONTRADICTED : isolated ? Part.ISOLATED : Part.ON_TRIAL;
  }

  /** Keeps what was known of the same end under earlier settings. */
  public void takeOver(Disconnector before) {
    connected |= before.connected;
    isolated |= before.isolated;
    discredited |= before.discredited;
    flowing.run(before.flowing.isOn(), 0);
  }
}
