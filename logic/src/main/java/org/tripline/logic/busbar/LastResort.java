package org.tripline.logic.busbar;

import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;
import org.tripline.logic.trip.Poles;

/**
 * Clears a fault that the check zone sees and the sections' zones cannot, because a position is
 * unknown or wrong. It opens only breakers that are seen to carry the fault current.
 *
 * <ol>
 *   <li>If no section has operated within 1.5 cycles: the couplers that carry it.
 *   <li>Once the breakers that were tripped have had their time: the bays with no known section
 *       that still feed it. One bay's current alone may be a test set's, so it needs a witness:
 *       another current, a last position, or load that had passed through it.
 * </ol>
 */
final class LastResort {
  private static final double SECTION_CYCLES = 1.5;
  private static final double FEEDING_SHARE = 0.15;

  private static final double MOST_LOAD_OF_RATED = 1.5;

  /** By channel, from when the currents last added up; 0 if it was more than load. */
  private final double[] loadAmps;

  private final BayCurrents currents;
  private final Replica replica;
  private final int couplers;
  private final double pickupAmps;
  private final Timer lasted;
  private final Timer cleared;
  private boolean sectionOperated;
  private int breakers;
  private int loadedBays;

  LastResort(BusSettings settings, Sampling sampling, BayCurrents currents, Replica replica) {
    this.currents = currents;
    this.replica = replica;
    loadAmps = new double[currents.now.length];
    couplers = settings.couplers();
    pickupAmps = settings.pickupAmps();
    lasted = new Timer(sampling.cycles(SECTION_CYCLES));
    cleared = new Timer(sampling.samplesIn(Coupler.CLEARING_SECONDS));
  }

  /** Call it each time the sizes have been renewed. */
  void renew(MeasuringZone check) {
    if (check.balances()) {
      loadedBays = 0;
      for (int bay = 0; bay < currents.ratedAmps.length; bay++) {
        boolean passes = currents.flows(bay) && currents.rms(bay, 0) > 2 * check.differentialRms(0);
        loadedBays |= Bits.of(bay, passes);
        for (int phase = 0; phase < 3; phase++) {
          double amps = currents.rms(bay, phase);
          loadAmps[3 * bay + phase] =
              amps < MOST_LOAD_OF_RATED * currents.ratedAmps[bay] ? amps : 0;
        }
      }
    }
  }

  /**
   * Returns the breakers to trip.
   *
   * @param phases in which the check zone operates
   * @param doubtfulCouplers those that may have been closed onto the fault, and are tripped at once
   */
  int step(MeasuringZone check, int phases, boolean section, int doubtfulCouplers) {
    boolean faulted = phases != Poles.NONE;
    sectionOperated = faulted && (sectionOperated || section);
    lasted.run(faulted, 1);
    boolean othersTripped = sectionOperated || (breakers & couplers) != 0;
    cleared.run(faulted && othersTripped, 1);
    if (!faulted) {
      breakers = 0;
      return 0;
    }
    int feeding = 0;
    for (int bay = 0; bay < currents.ratedAmps.length; bay++) {
      feeding |= Bits.of(bay, feeds(check, phases, bay));
    }
    if (!sectionOperated) {
      breakers |= feeding & (lasted.expired() ? couplers : doubtfulCouplers);
    }
    boolean noneToWaitFor = !sectionOperated && (breakers & couplers) == 0;
    if (cleared.expired() || (lasted.expired() && noneToWaitFor)) {
      boolean witnessed = othersTripped || Integer.bitCount(feeding) > 1;
      for (int left = feeding & ~couplers; left != 0; left &= left - 1) {
        int bay = Integer.numberOfTrailingZeros(left);
        boolean connected = witnessed || replica.lastSeenOn(bay) != 0 || Bits.has(loadedBays, bay);
        breakers |= Bits.of(bay, replica.joined(bay) == 0 && connected);
      }
    }
    return breakers;
  }

  /** While trips may be held back, no breaker has had its time. */
  void restartClearing() {
    cleared.run(false, 0);
  }

  /** A current that could be load does not count, unless it is new and most of the fault's. */
  private boolean feeds(MeasuringZone check, int phases, int bay) {
    boolean feeds = false;
    for (int phase = 0; phase < 3; phase++) {
      double fault = check.differentialRms(phase);
      double least = Math.max(FEEDING_SHARE * fault, Math.min(fault / 2, pickupAmps));
      double amps = currents.rms(bay, phase);
      boolean changed = Math.abs(amps - loadAmps[3 * bay + phase]) > FEEDING_SHARE * least;
      feeds |= Bits.has(phases, phase) && fault > pickupAmps / 2 && amps > least && changed;
    }
    return feeds;
  }
}
