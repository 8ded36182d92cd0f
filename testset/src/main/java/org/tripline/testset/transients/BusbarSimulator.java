package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Simulates a {@link BusbarScenario}. The channels are each breaker's three currents. */
public final class BusbarSimulator implements Plant {
  /**
   * A breaker's arc voltage soon ends a direct current this small, which a fault has left
   * circulating.
   */
  private static final double QUENCHED_AMPS = 500;

  private static final int STEPS_A_SAMPLE = 4;
  private static final double STEP_SECONDS = 1.0 / SAMPLES_PER_SECOND / STEPS_A_SAMPLE;
  private static final double RISE_SECONDS = 0.1;
  private static final double COIL_WEIGHT = 0.55;

  /** It holds a dead section at earth potential, as its VTs would. */
  private static final double SECTION_SIEMENS = 1e-5;

  /** The nodes of the sections come first, then those of the blind spot, and then the bays'. */
  private static final int BLIND_SPOT = 6;

  private static final int FIRST_BAY = 9;

  /** One breaker at work. Its current is that of the measured switches, three to a section. */
  private static final class Gear {
    final BusbarScenario.Breaker data;
    final List<Switch> poles = new ArrayList<>();
    final Instrument[] cts = new Instrument[3];
    Switch[] measured = {};
    double partSeconds;

    Gear(BusbarScenario.Breaker data) {
      this.data = data;
      partSeconds = data.openSeconds;
    }
  }

  private final BusbarScenario scenario;
  private final Network network;
  private final Map<String, Gear> byName = new LinkedHashMap<>();
  private final Gear[] gears;
  private final Coil[] coils;
  private final Switch[] switches;
  private final double[] values;
  private long steps = -Math.round(RISE_SECONDS / STEP_SECONDS);

  public BusbarSimulator(BusbarScenario scenario) {
    this.scenario = scenario;
    network = new Network(FIRST_BAY + 3 * scenario.bays.size());
    List<Switch> all = new ArrayList<>();
    for (int first = 0; first < FIRST_BAY; first += 3) {
      network.branch(first, Network.EARTH, SECTION_SIEMENS, SECTION_SIEMENS);
      List<Fault> faults =
          first == BLIND_SPOT ? scenario.blindSpotFaults : scenario.faults.get(first / 3);
      for (Fault fault : faults) {
        all.addAll(fault.switches(network, first));
      }
    }
    coils = new Coil[scenario.bays.size()];
    for (int bay = 0; bay < coils.length; bay++) {
      coils[bay] = addBay(scenario.bays.get(bay), FIRST_BAY + 3 * bay, all);
    }
    if (scenario.coupler != null) {
      addCoupler(scenario.coupler, all);
    }
    switches = all.toArray(Switch[]::new);
    gears = byName.values().toArray(Gear[]::new);
    values = new double[3 * gears.length];
    addCts();
    while (steps < 0) {
      step();
    }
  }

  private Coil addBay(BusbarScenario.Bay bay, int first, List<Switch> all) {
    Gear gear = new Gear(bay);
    for (int section = 0; section < 2; section++) {
      gear.poles.addAll(
          poles(
              3 * section,
              first,
              Math.max(bay.joinSeconds[section], bay.closeSeconds),
              Math.min(bay.leaveSeconds[section], bay.openSeconds)));
    }
    gear.measured = gear.poles.toArray(Switch[]::new);
    byName.put(bay.name, gear);
    all.addAll(gear.poles);
    bay.faults.forEach(fault -> all.addAll(fault.switches(network, first)));
    double ohms = BusbarScenario.PHASE_VOLTS / bay.amps;
    double r = ohms * Math.cos(bay.impedanceRadians);
    double l = ohms * Math.sin(bay.impedanceRadians) / (100 * Math.PI);
    double k = bay.zeroToPositive;
    return new Coil(
        network,
        first,
        Network.EARTH,
        new double[] {r, k * r},
        new double[] {l, k * l},
        STEP_SECONDS,
        COIL_WEIGHT);
  }

  private void addCoupler(BusbarScenario.Breaker coupler, List<Switch> all) {
    Gear gear = new Gear(coupler);
    int ctSide = 3 * scenario.couplerCtSide;
    gear.poles.addAll(poles(3 - ctSide, BLIND_SPOT, coupler.closeSeconds, coupler.openSeconds));
    List<Switch> throughCts =
        poles(
            ctSide == 0 ? ctSide : BLIND_SPOT,
            ctSide == 0 ? BLIND_SPOT : ctSide,
            BusbarScenario.ALWAYS,
            BusbarScenario.NEVER);
    gear.measured = throughCts.toArray(Switch[]::new);
    byName.put(coupler.name, gear);
    all.addAll(gear.poles);
    all.addAll(throughCts);
  }

  private List<Switch> poles(int from, int to, double closeSeconds, double openSeconds) {
    return IntStream.range(0, 3)
        .mapToObj(
            phase ->
                new Switch(network, from + phase, to + phase, 0, closeSeconds, openSeconds)
                    .quenching(QUENCHED_AMPS))
        .toList();
  }

  private void addCts() {
    // An instrument takes no more from it than the nominal frequency and the errors.
    LineSystem.Sequence none = new LineSystem.Sequence(0, 0, 0, 0, 0);
    Scenario errors = new Scenario(new LineSystem(0, 50, 0, 0, none, none, 0));
    errors.instrumentError = scenario.instrumentError;
    SplittableRandom random = new SplittableRandom(scenario.seed);
    for (Gear gear : gears) {
      BusbarScenario.Breaker data = gear.data;
      for (int phase = 0; phase < 3; phase++) {
        gear.cts[phase] =
            Instrument.current(errors, data.ratedAmps, data.kneeAmps, random, STEP_SECONDS);
        gear.cts[phase].setCore(data.remanence[phase], data.saturatedRatio);
      }
    }
  }

  @Override
  public List<String> channels() {
    return byName.keySet().stream()
        .flatMap(name -> Stream.of(name + " IA", name + " IB", name + " IC"))
        .toList();
  }

  @Override
  public double[] next() {
    for (int channel = 0; channel < values.length; channel++) {
      Gear gear = gears[channel / 3];
      values[channel] = gear.cts[channel % 3].read();
      if (seconds() >= gear.data.ctLostSeconds[channel % 3]) {
        gear.cts[channel % 3].blowFuse(0);
      }
    }
    for (int step = 0; step < STEPS_A_SAMPLE; step++) {
      step();
    }
    return values;
  }

  @Override
  public void open(String breaker, double afterSeconds) {
    Gear gear = Objects.requireNonNull(byName.get(breaker), breaker);
    if (!gear.data.stuck) {
      gear.partSeconds = Math.min(gear.partSeconds, seconds() + afterSeconds);
      gear.poles.forEach(pole -> pole.openAt(gear.partSeconds));
    }
  }

  /** When a breaker's contacts part, as far as is known by now. */
  public double partSeconds(String breaker) {
    return Objects.requireNonNull(byName.get(breaker), breaker).partSeconds;
  }

  private double seconds() {
    return steps * STEP_SECONDS;
  }

  private void step() {
    steps++;
    double seconds = seconds();
    double x = Math.min(1, 1 + seconds / RISE_SECONDS);
    double peakVolts = x * x * (3 - 2 * x) * Math.sqrt(2) * BusbarScenario.PHASE_VOLTS;
    for (int number = 0; number < coils.length; number++) {
      BusbarScenario.Bay bay = scenario.bays.get(number);
      if (bay.emfPerUnit > 0) {
        coils[number].setEmf(
            bay.emfPerUnit * peakVolts, 2 * Math.PI * scenario.hertz * seconds + bay.emfRadians);
      }
      coils[number].inject();
    }
    network.solve();
    for (Coil coil : coils) {
      coil.update();
    }
    for (Switch each : switches) {
      each.step(seconds);
    }
    for (Gear gear : gears) {
      for (int phase = 0; phase < 3; phase++) {
        double amps = 0;
        for (int pole = phase; pole < gear.measured.length; pole += 3) {
          amps += gear.measured[pole].amps();
        }
        gear.cts[phase].step(amps);
      }
    }
  }
}
