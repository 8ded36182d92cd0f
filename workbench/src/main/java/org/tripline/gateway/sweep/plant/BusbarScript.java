package org.tripline.gateway.sweep.plant;

import static org.tripline.testset.transients.BusbarScenario.ALWAYS;
import static org.tripline.testset.transients.BusbarScenario.NEVER;
import static org.tripline.testset.transients.BusbarScenario.PHASE_VOLTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.tripline.logic.user.Truth;
import org.tripline.testset.transients.BusbarScenario;
import org.tripline.testset.transients.BusbarScenario.Bay;
import org.tripline.testset.transients.BusbarScenario.Breaker;
import org.tripline.testset.transients.BusbarSimulator;
import org.tripline.testset.transients.Fault;

/** Makes one event happen at a drawn busbar, and says what its protection must do. */
final class BusbarScript {
  private static final double FAST_SECONDS = 0.01;
  private static final double SECURE_SECONDS = 0.03;

  /** A breaker failure, or the opening of two breakers in turn. */
  private static final double STAGED_SECONDS = 0.2;

  private final BusbarYard yard;
  private final BusbarScenario scenario;
  private final SplittableRandom random;
  private final List<String> words = new ArrayList<>();

  /** The bay that the event is about, and its section. */
  private final Bay bay;

  private final int section;
  private double startSeconds;
  private double lastSeconds;
  private double withinSeconds;
  private Set<String> mustTrip = Set.of();
  private Set<String> mayTrip = Set.of();

  BusbarScript(BusbarYard yard, SplittableRandom random) {
    this.yard = yard;
    this.random = random;
    scenario = yard.scenario;
    bay = anyBay();
    section = BusbarYard.sectionOf(bay);
    startSeconds = random.nextDouble(0.14, 0.16);
    yard.sizeCts();
    if (yard.isDouble && random.nextInt(4) == 0) {
      yard.coupler().closeSeconds = NEVER;
    }
  }

  void internal() {
    busFault(section, solidOhms());
    expect(yard.breakersOf(section), FAST_SECONDS);
  }

  /** It draws little more than one and a half times the pickup, if only one source feeds it. */
  void resistive() {
    double sourceOhms = 1.33 * PHASE_VOLTS / scenario.bays.get(section).amps;
    double allOhms = PHASE_VOLTS / (1.6 * yard.pickupAmps);
    double ohms = 0.9 * Math.sqrt(allOhms * allOhms - sourceOhms * sourceOhms);
    String type = Fault.TYPES.get(random.nextInt(3));
    scenario.faults.get(section).add(fault(type, "on the bus", ohms, startSeconds, NEVER));
    expect(yard.breakersOf(section), SECURE_SECONDS);
  }

  void internalSaturating() {
    weaken(scenario.bays.get(section));
    weaken(anyBreaker());
    internal();
  }

  /** The arc outside spreads to the bus in any phases, and then goes out or is cleared. */
  void evolving() {
    weaken(bay);
    String outside = Fault.TYPES.get(random.nextInt(3));
    double spreadSeconds = startSeconds + random.nextDouble(0.008, 0.06);
    bay.faults.add(
        fault(outside, "at " + bay.name, random.nextDouble(0.1, 1), startSeconds, NEVER));
    bay.openSeconds = spreadSeconds + 0.03;
    startSeconds = spreadSeconds;
    String inside = busFault(section, random.nextDouble(0.1, 1));
    // While the outer fault shunts the inner one's only phase, most of the current passes through.
    expect(yard.breakersOf(section), inside.equals(outside) ? 0.07 : SECURE_SECONDS);
  }

  void closeOntoFault() {
    deaden(section);
    scenario.bays.get(section).closeSeconds = startSeconds;
    scenario.faults.get(section).add(fault(anyType(), "on the dead bus", 0.1, 0, NEVER));
    expect(yard.breakersOf(section), FAST_SECONDS);
  }

  void external() {
    throughFault(bay, startSeconds);
    if (random.nextBoolean()) {
      bay.openSeconds = bay.faults.get(0).clearSeconds();
    }
  }

  void externalSaturating() {
    weaken(bay);
    external();
  }

  void externalSaturatingTwo() {
    weaken(anyBreaker());
    externalSaturating();
  }

  /** The second fault finds the flux that the first has left, and may begin while that burns. */
  void externalTwice() {
    weaken(bay);
    throughFault(bay, startSeconds);
    throughFault(
        random.nextBoolean() ? bay : anyBay(), startSeconds + random.nextDouble(0.005, 0.2));
  }

  /** The CT is a load's, which is sure to carry current. A fault outside follows. */
  void openCt() {
    Bay open = scenario.bays.get(2);
    open.emfPerUnit = 0;
    open.impedanceRadians = 0.4;
    open.amps = random.nextDouble(0.08, 1) * Math.min(open.ratedAmps, 1500);
    int phase = random.nextInt(4);
    double lostSeconds = random.nextInt(4) == 0 && phase < 3 ? ALWAYS : startSeconds;
    Arrays.setAll(open.ctLostSeconds, each -> each == phase || phase == 3 ? lostSeconds : NEVER);
    words.add("CT of " + open.name + " lost in " + (phase == 3 ? "ABC" : "ABC".charAt(phase)));
    throughFault(
        random.nextInt(3) == 0 ? anyBay() : open, startSeconds + random.nextDouble(0.07, 0.1));
  }

  void breakerFailure() {
    Bay stuck = scenario.bays.get(random.nextInt(2, scenario.bays.size()));
    stuck.stuck = true;
    yard.selfTripping = stuck;
    stuck.faults.add(fault(anyType(), "at stuck " + stuck.name, 0.5, startSeconds, NEVER));
    expect(yard.breakersOf(BusbarYard.sectionOf(stuck)), STAGED_SECONDS);
  }

  /** A loaded bay changes sections, with contacts that are early or late, and a fault outside. */
  void transfer() {
    yard.coupler().closeSeconds = ALWAYS;
    bay.joinSeconds[1 - section] = startSeconds;
    bay.leaveSeconds[section] = startSeconds + 0.08;
    travel(1 - section, startSeconds, Truth.OFF, Truth.ON);
    travel(section, startSeconds + 0.08, Truth.ON, Truth.OFF);
    words.add(bay.name + " changes sections");
    Bay faulted = anyBay();
    weaken(faulted);
    throughFault(faulted, startSeconds + random.nextDouble(-0.02, 0.12));
  }

  private void travel(int to, double seconds, Truth before, Truth after) {
    double leavesSeconds = seconds + random.nextDouble(-0.06, 0.03);
    double arrivesSeconds = leavesSeconds + random.nextDouble(0.06);
    yard.statuses.put(
        BusbarYard.disconnector(bay, to),
        now -> now < leavesSeconds ? before : now < arrivesSeconds ? Truth.UNKNOWN : after);
  }

  void merged() {
    // Long enough before for the change of load flow to have been forgotten.
    bay.joinSeconds[1 - section] = -0.09;
    words.add(bay.name + " on both sections");
    busFault(random.nextInt(2), solidOhms());
    expect(yard.allBreakers(), FAST_SECONDS);
  }

  /** Each status of some bays, and perhaps the coupler's, says anything. */
  void badPositionExternal() {
    for (int count = random.nextInt(1, 4); count > 0; count--) {
      Bay misplaced = anyBay();
      misreport(BusbarYard.disconnector(misplaced, 0), anyTruth());
      misreport(BusbarYard.disconnector(misplaced, 1), anyTruth());
    }
    if (random.nextBoolean()) {
      misreport(BusbarYard.COUPLER, anyTruth());
    }
    externalSaturating();
  }

  /** The sound section must stay in service, and a source that feeds the fault must be tripped. */
  void unknownPosition() {
    int unknown = random.nextInt(1, 4);
    for (int to = 0; to < 2; to++) {
      if ((unknown >> to & 1) != 0) {
        misreport(BusbarYard.disconnector(bay, to), Truth.UNKNOWN);
      }
    }
    int faulted = random.nextInt(2);
    busFault(faulted, solidOhms());
    mayTrip = yard.breakersOf(faulted);
    expect(feeding(faulted), STAGED_SECONDS);
  }

  /** The fault must be cleared, though it may cost the other section. */
  void wrongPosition() {
    misreport(BusbarYard.disconnector(bay, section), Truth.OFF);
    misreport(BusbarYard.disconnector(bay, 1 - section), Truth.of(random.nextBoolean()));
    int faulted = random.nextInt(2);
    busFault(faulted, solidOhms());
    mayTrip = yard.allBreakers();
    expect(feeding(faulted), STAGED_SECONDS);
  }

  /** A section's sources that can give more than the pickup. */
  private Set<String> feeding(int faulted) {
    return yard.baysOn(faulted).stream()
        .filter(each -> each.emfPerUnit > 0 && each.amps > 2 * yard.pickupAmps)
        .map(each -> each.name)
        .collect(Collectors.toSet());
  }

  void blindSpotOpen() {
    yard.coupler().closeSeconds = NEVER;
    blindSpotFault();
    // With an idle section, it cannot at first be told from a coupler that has just closed.
    expect(yard.breakersOf(scenario.couplerCtSide), STAGED_SECONDS);
  }

  void blindSpotClosed() {
    yard.coupler().closeSeconds = ALWAYS;
    yard.couplerPositionWired = random.nextInt(3) > 0;
    blindSpotFault();
    expect(yard.allBreakers(), STAGED_SECONDS);
  }

  private void blindSpotFault() {
    scenario.blindSpotFaults.add(
        fault(anyType(), "in the blind spot", solidOhms(), startSeconds, NEVER));
  }

  void couplerOntoFault() {
    deaden(section);
    yard.coupler().closeSeconds = startSeconds;
    yard.couplerPositionWired = random.nextInt(4) > 0;
    scenario.faults.get(section).add(fault(anyType(), "on the dead bus", 0.1, 0, NEVER));
    mayTrip = yard.breakersOf(section);
    expect(Set.of(BusbarYard.COUPLER), SECURE_SECONDS);
  }

  void couplerFailure() {
    yard.coupler().closeSeconds = ALWAYS;
    yard.coupler().stuck = true;
    busFault(section, solidOhms());
    expect(yard.allBreakers(), STAGED_SECONDS);
  }

  private void deaden(int dead) {
    yard.baysOn(dead).forEach(each -> each.closeSeconds = NEVER);
    if (yard.isDouble) {
      yard.coupler().closeSeconds = NEVER;
    }
  }

  /** From the start, or from some time before the fault. */
  private void misreport(String gocbRef, Truth said) {
    DoubleFunction<Truth> right = yard.statuses.get(gocbRef);
    double fromSeconds =
        right == null || random.nextBoolean() ? 0 : random.nextDouble(startSeconds);
    yard.statuses.put(
        gocbRef, now -> right == null || now >= fromSeconds ? said : right.apply(now));
    words.add(String.format(Locale.ROOT, "%s says %s from %.3f s", gocbRef, said, fromSeconds));
  }

  private void weaken(Breaker breaker) {
    yard.weakenCts(breaker);
    words.add(String.format(Locale.ROOT, "%s saturates at %.0f A", breaker.name, breaker.kneeAmps));
  }

  private String busFault(int on, double ohms) {
    String type = anyType();
    scenario
        .faults
        .get(on)
        .add(fault(type, "on " + BusbarYard.SECTIONS.get(on), ohms, startSeconds, NEVER));
    return type;
  }

  private void throughFault(Bay at, double seconds) {
    double clearSeconds = seconds + random.nextDouble(0.04, 0.14);
    double ohms = random.nextInt(5) == 0 ? random.nextDouble(30) : random.nextDouble(0.05, 0.5);
    at.faults.add(fault(anyType(), "at " + at.name, ohms, seconds, clearSeconds));
    lastSeconds = Math.max(lastSeconds, clearSeconds);
  }

  private Fault fault(String type, String place, double ohms, double seconds, double clearSeconds) {
    words.add(String.format(Locale.ROOT, "%s %s, %.1f ohm at %.4f s", type, place, ohms, seconds));
    return new Fault(type, 0, ohms, seconds, clearSeconds);
  }

  private void expect(Set<String> breakers, double seconds) {
    mustTrip = breakers;
    withinSeconds = seconds;
    // Long enough for a breaker failure that is not one to show.
    lastSeconds = startSeconds + Math.max(seconds, 0.12);
  }

  private double solidOhms() {
    return random.nextDouble(0.1, 4);
  }

  private String anyType() {
    return Fault.TYPES.get(random.nextInt(Fault.TYPES.size()));
  }

  private Truth anyTruth() {
    return List.of(Truth.ON, Truth.OFF, Truth.UNKNOWN).get(random.nextInt(3));
  }

  private Bay anyBay() {
    return scenario.bays.get(random.nextInt(scenario.bays.size()));
  }

  private Breaker anyBreaker() {
    return scenario.breakers().get(random.nextInt(scenario.breakers().size()));
  }

  PlantEvent event() {
    BusbarSimulator plant = new BusbarSimulator(scenario);
    if (yard.isDouble) {
      // Its auxiliary contact may move before the main ones, or well after.
      double lateSeconds = random.nextDouble(-0.015, 0.05);
      double closeSeconds = yard.coupler().closeSeconds;
      yard.statuses.putIfAbsent(
          BusbarYard.COUPLER,
          now ->
              Truth.of(
                  now - lateSeconds >= closeSeconds
                      && now - lateSeconds < plant.partSeconds(BusbarYard.COUPLER)));
    }
    return new PlantEvent(
        String.join("; ", words) + "; " + yard.words(),
        yard.settings(),
        plant,
        yard.statuses,
        startSeconds,
        lastSeconds + 0.05,
        mustTrip,
        mayTrip,
        withinSeconds);
  }
}
