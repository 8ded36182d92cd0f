package org.tripline.logic.busbar;

import java.util.Arrays;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;
import org.tripline.logic.trip.Poles;

/**
 * A section's zone, or the check zone: its three differentials, and the watch on a differential
 * current that stands. Sets of phases are {@link Poles}.
 */
public final class MeasuringZone {
  private static final double STANDING_SECONDS = 1;
  private static final double STANDING_OF_PICKUP = 0.05;

  /** More than the errors of protection CTs under load. The restraint counts the load twice. */
  private static final double STANDING_OF_RESTRAINT = 0.04;

  final Members members = new Members();

  private final PhaseDifferential[] phases = new PhaseDifferential[3];
  private final Timer[] unbalanced = new Timer[3];
  private final Timer[] balanced = new Timer[3];
  private final MeanSize sizes;
  private final double standingAmps;
  private final int renewalSamples;
  private int operating;
  private int started;
  private int throughFault;
  private int standing;

  MeasuringZone(BusSettings settings, Sampling sampling) {
    Arrays.setAll(phases, phase -> new PhaseDifferential(settings, sampling));
    Arrays.setAll(unbalanced, phase -> new Timer(sampling.samplesIn(STANDING_SECONDS)));
    Arrays.setAll(balanced, phase -> new Timer(sampling.samplesIn(STANDING_SECONDS)));
    sizes = new MeanSize(sampling, 9);
    standingAmps = STANDING_OF_PICKUP * settings.pickupAmps();
    renewalSamples = MeanSize.samplesBetweenRenewals(sampling);
  }

  void step(BayCurrents currents) {
    operating = 0;
    started = 0;
    throughFault = 0;
    for (int phase = 0; phase < 3; phase++) {
      PhaseDifferential own = phases[phase];
      own.sums.take(currents, phase, members);
      own.step();
      if (own.through.fearsForLoad()) {
        own.through.watchFlux(own.sums, Sums.areFreeOfOffset(currents, phase, members));
      }
      sizes.add(phase, own.sums.differential);
      sizes.add(3 + phase, own.sums.restraint);
      sizes.add(6 + phase, own.sums.explained);
      operating |= Bits.of(phase, own.operates());
      started |= Bits.of(phase, own.started());
      throughFault |= Bits.of(phase, own.seesThroughFault());
    }
  }

  /** A fault that has tripped, in those phases, stands only until it is cleared. */
  void renew(int trippingPhases, boolean perhapsSkewed) {
    sizes.renew();
    for (int phase = 0; phase < 3; phase++) {
      if (!Double.isNaN(differentialRms(phase))) {
        boolean stands =
            !perhapsSkewed && !balances(phase) && !Bits.has(operating & trippingPhases, phase);
        standing |= Bits.of(phase, unbalanced[phase].run(stands, renewalSamples));
        standing &= ~Bits.of(phase, balanced[phase].run(balances(phase), renewalSamples));
      }
    }
  }

  void interrupt() {
    for (PhaseDifferential phase : phases) {
      phase.interrupt();
    }
    operating = 0;
  }

  void takeOver(MeasuringZone before) {
    standing |= before.standing;
  }

  boolean balances(int phase) {
    return differentialRms(phase) < standingAmps + STANDING_OF_RESTRAINT * restraintRms(phase);
  }

  public boolean balances() {
    return balances(0) && balances(1) && balances(2);
  }

  /** How much current it needs from its bays in doubt to balance, in its largest phase. */
  double doubtfulRms() {
    return Math.max(sizes.of(6), Math.max(sizes.of(7), sizes.of(8)));
  }

  public double differentialRms(int phase) {
    return sizes.of(phase);
  }

  public double restraintRms(int phase) {
    return sizes.of(3 + phase);
  }

  /** At the newest sample. */
  public double differentialAmps(int phase) {
    return phases[phase].sums.differential;
  }

  public double restraintAmps(int phase) {
    return phases[phase].sums.restraint;
  }

  public int operating() {
    return operating;
  }

  /** The phases whose differential current has just been above the pickup. */
  public int started() {
    return started;
  }

  public int throughFault() {
    return throughFault;
  }

  /** The phases whose currents have not added up for a second. */
  public int standing() {
    return standing;
  }
}
