package org.tripline.logic.busbar;

import java.util.Arrays;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.signal.Timer;
import org.tripline.logic.trip.Poles;

/**
 * The busbar differential (87B), and the busbar's trip for a breaker failure. It belongs to one
 * thread and never allocates.
 *
 * <pre>
 * a section trips   its zone and the check zone operate in one phase, no CT of that phase is in
 *                   doubt there, and it is not blocked; or one of its breakers has failed
 * </pre>
 *
 * The check zone sums all bays but the couplers, so no position can make it operate.
 */
public final class BusbarProtection {
  /** A gap of more than this in the currents is told as a block. */
  private static final double MISSING_CYCLES = 0.25;

  private static final double SETTLING_CYCLES = 1;

  private final BusSettings.Bay[] bays;
  private final BayCurrents currents;
  private final Replica replica;
  private final MeasuringZone[] zones;
  private final MeasuringZone check;
  private final boolean hasCheckZone;
  private final Coupler[] couplers;
  private final int couplerBays;
  private final OpenCts openCts;
  private final LastResort lastResort;
  private final FailureTrip failureTrip;
  private final Timer missing;
  private final Timer settled;
  private final int renewalSamples;
  private int sinceRenewal;
  private int couplersOut;
  private int couplersInDoubt;
  private int contradictedCouplers;
  private int faultedSections;
  private int faultedPhases;
  private int distrustedPhases;
  private int baysInDoubt;
  private int breakers;
  private boolean measuring;

  public BusbarProtection(BusSettings settings, Sampling sampling) {
    bays = settings.bays().toArray(BusSettings.Bay[]::new);
    currents = new BayCurrents(settings, sampling);
    replica = new Replica(settings);
    zones = new MeasuringZone[settings.sections()];
    Arrays.setAll(zones, section -> new MeasuringZone(settings, sampling));
    hasCheckZone = settings.hasCheckZone();
    check = hasCheckZone ? new MeasuringZone(settings, sampling) : zones[0];
    couplerBays = settings.couplers();
    couplers = new Coupler[bays.length];
    Arrays.setAll(couplers, bay -> new Coupler(sampling));
    openCts = new OpenCts(currents, sampling);
    lastResort = new LastResort(settings, sampling, currents, replica);
    failureTrip = new FailureTrip(currents, replica, zones);
    missing = new Timer(sampling.cycles(MISSING_CYCLES));
    settled = new Timer(sampling.cycles(SETTLING_CYCLES));
    renewalSamples = MeanSize.samplesBetweenRenewals(sampling);
  }

  /** Takes the positions. Call it before the first sample, and whenever they have changed. */
  public void arrange(BusInput input) {
    replica.read(input);
    check.members.bays = Bits.upTo(bays.length) & ~couplerBays;
    check.members.doubtful = input.unsure() & ~couplerBays;
    bound(input);
  }

  private void bound(BusInput input) {
    for (int section = 0; section < zones.length; section++) {
      replica.bound(section, zones[section].members, couplersOut, couplersInDoubt | input.unsure());
    }
  }

  public void step(BusInput input) {
    currents.take(input);
    double all = 0;
    for (MeasuringZone zone : zones) {
      zone.step(currents);
      all += zone.restraintAmps(0) + zone.restraintAmps(1) + zone.restraintAmps(2);
    }
    if (hasCheckZone) {
      check.step(currents);
      all += check.restraintAmps(0) + check.restraintAmps(1) + check.restraintAmps(2);
    }
    measuring = settled.run(!missing.run(Double.isNaN(all), 1), 1);
    if (++sinceRenewal == renewalSamples) {
      sinceRenewal = 0;
      renew(input);
    }
    decide(input.blocked || !measuring ? Poles.NONE : check.operating(), input.perhapsSkewed);
  }

  private void decide(int checkPhases, boolean withheld) {
    faultedSections = 0;
    faultedPhases = Poles.NONE;
    for (int section = 0; checkPhases != Poles.NONE && section < zones.length; section++) {
      int phases = checkPhases & zones[section].operating() & ~distrusted(zones[section]);
      faultedSections |= Bits.of(section, phases != Poles.NONE);
      faultedPhases |= phases;
    }
    faultedSections = replica.withMerged(faultedSections);
    breakers = replica.breakersOf(faultedSections);
    if (hasCheckZone) {
      int phases = checkPhases & ~distrustedPhases & ~check.standing();
      if (withheld) {
        lastResort.restartClearing();
      }
      int others = lastResort.step(check, phases, faultedSections != 0, couplersInDoubt);
      breakers |= others;
      faultedPhases |= others == 0 ? Poles.NONE : phases;
    }
  }

  /** A wrong position unbalances a section alone, and a wrong current the check zone too. */
  private int distrusted(MeasuringZone zone) {
    int named = openCts.phasesAmong(check.members.bays);
    return openCts.phasesAmong(zone.members.bays) | (zone.standing() & (check.standing() | named));
  }

  private void renew(BusInput input) {
    currents.renew();
    // A zone that operates alone has a wrong position or a stray current, and no fault.
    int inSections = Poles.NONE;
    for (MeasuringZone zone : zones) {
      zone.renew(check.operating(), input.perhapsSkewed);
      inSections |= zone.operating();
    }
    if (hasCheckZone) {
      check.renew(inSections | faultedPhases, input.perhapsSkewed);
      lastResort.renew(check);
    }
    openCts.renew(check, input.ignored());
    distrustedPhases = openCts.phasesAmong(check.members.bays);
    for (MeasuringZone zone : zones) {
      distrustedPhases |= distrusted(zone);
    }
    baysInDoubt = 0;
    for (int bay = 0; bay < bays.length; bay++) {
      baysInDoubt |= Bits.of(bay, replica.possible(bay) != 0 && !currents.isDead(bay));
    }
    if (couplerBays != 0) {
      followCouplers(input);
    }
  }

  private void followCouplers(BusInput input) {
    int loadedSections = 0;
    for (int bay = 0; bay < bays.length; bay++) {
      loadedSections |= !bays[bay].isCoupler() && currents.flows(bay) ? replica.joined(bay) : 0;
    }
    int outBefore = couplersOut;
    int inDoubtBefore = couplersInDoubt;
    couplersOut = 0;
    couplersInDoubt = 0;
    contradictedCouplers = 0;
    for (int left = couplerBays; left != 0; left &= left - 1) {
      int bay = Integer.numberOfTrailingZeros(left);
      Coupler coupler = couplers[bay];
      coupler.run(
          Bits.has(input.breakersOpen, bay),
          !currents.isDead(bay),
          check.balances(),
          (bays[bay].reach() & ~loadedSections) == 0,
          Bits.has(breakers, bay),
          renewalSamples);
      couplersOut |= Bits.of(bay, coupler.part() == Coupler.Part.OUT);
      couplersInDoubt |= Bits.of(bay, coupler.part() == Coupler.Part.DOUBTFUL);
      contradictedCouplers |= Bits.of(bay, coupler.contradicted());
    }
    if (couplersOut != outBefore || couplersInDoubt != inDoubtBefore) {
      bound(input);
    }
  }

  /** The next sample does not follow the last. */
  public void interrupt() {
    currents.forget();
    for (MeasuringZone zone : zones) {
      zone.interrupt();
    }
    check.interrupt();
    decide(Poles.NONE, false);
  }

  /**
   * The sections to free for a breaker failure.
   *
   * @param sampled whether samples still come
   */
  public int failedSections(BusInput input, boolean sampled) {
    // Current in an open coupler is a fault in its blind spot, which the differential is clearing.
    int blindSpots = sampled && faultedSections != 0 ? couplersOut : 0;
    return failureTrip.sections(input.breakersFailed & ~input.outOfService & ~blindSpots, sampled);
  }

  public int breakersOf(int sections) {
    return replica.breakersOf(sections);
  }

  /** Those that the differential trips. */
  public int breakers() {
    return breakers;
  }

  public int faultedSections() {
    return faultedSections;
  }

  public int faultedPhases() {
    return faultedPhases;
  }

  /** Whether it has the currents of all bays. */
  public boolean measuring() {
    return measuring;
  }

  /** The bays whose CT of a phase has been found open. */
  public int openCts(int phase) {
    return openCts.open(phase);
  }

  /** The couplers that say open, and carry load. */
  public int contradictedCouplers() {
    return contradictedCouplers;
  }

  /** The bays that have no closed disconnector, and carry current through one that is unknown. */
  public int baysInDoubt() {
    return baysInDoubt;
  }

  public boolean isMerged(int section) {
    return Integer.bitCount(replica.withMerged(1 << section)) > 1;
  }

  public MeasuringZone zone(int section) {
    return zones[section];
  }

  /** On a single busbar without disconnectors it is the one section's zone. */
  public MeasuringZone checkZone() {
    return check;
  }

  /** Keeps what was known of a bay under earlier settings, where it had another number. */
  public void takeOver(int bay, BusbarProtection before, int bayBefore) {
    openCts.takeOver(bay, before.openCts, bayBefore);
    if (bays[bay].reach() == before.bays[bayBefore].reach()) {
      replica.takeOver(bay, before.replica, bayBefore);
    }
  }

  /** Keeps the block for currents that did not add up, until they have done so for a second. */
  public void takeOverBlocks(BusbarProtection before) {
    check.takeOver(before.check);
    for (MeasuringZone zone : zones) {
      zone.takeOver(before.check);
    }
  }
}
