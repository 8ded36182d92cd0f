package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The feeder of examples/coil.yaml in the time domain, with its capacitances to earth and its
 * breakers. The rest of the network and the coil, if there is one, lie behind the infeed's CTs.
 */
public final class CoilFeeder implements Plant {
  private static final int STEPS_A_SAMPLE = 3;
  private static final double STEP_SECONDS = 1.0 / SAMPLES_PER_SECOND / STEPS_A_SAMPLE;
  private static final double SETTLING_SECONDS = 0.15;

  /** A standing neutral voltage builds up slowly. */
  private static final double RESONANT_SETTLING_SECONDS = 0.6;

  private static final double RISE_SECONDS = 0.04;
  private static final double ALWAYS = Double.NEGATIVE_INFINITY;
  private static final double COIL_QUALITY = 100;
  private static final double CABLE_LOSS = 0.002;
  private static final double VT_ERROR = 0.004;

  private final CoilScenario event;
  private final SplittableRandom random;
  private final Network network;
  private final TownFeeder town;
  private final Coil grid;
  private final List<SwitchedBranch> branches = new ArrayList<>();
  private final List<SwitchedBranch> leavingBusA = new ArrayList<>();
  private final Map<String, SwitchedBranch> breakers = new HashMap<>();
  private final List<EarthCapacitor> capacitors = new ArrayList<>();
  private final List<EarthArc> arcs = new ArrayList<>();
  private final List<EarthArc> busbarArcs = new ArrayList<>();
  private final List<FeederMeter> meters = new ArrayList<>();
  private final Instrument[] vts = new Instrument[3];
  private final List<String> channels = new ArrayList<>();
  private final double[] infeedAmps = new double[3];
  private final double[] sample;
  private final double[] islandSeconds = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
  private int freeNode = 3 * TownFeeder.BUSES;
  private final double settlingSeconds;
  private long step;

  public CoilFeeder(CoilScenario event) {
    this.event = event;
    random = new SplittableRandom(event.seed);
    settlingSeconds = event.asymmetry == 0 ? SETTLING_SECONDS : RESONANT_SETTLING_SECONDS;
    step = -Math.round(settlingSeconds / STEP_SECONDS);
    long faultedSections =
        event.faults.stream()
            .map(EarthFault::place)
            .filter(FeederSimulator.SECTIONS::contains)
            .distinct()
            .count();
    network = new Network(freeNode + 3 * (int) faultedSections);
    town = new TownFeeder(network, event.generation, event.loadShare, STEP_SECONDS);
    grid =
        town.coil(
            0, Network.EARTH, TownFeeder.GRID_R, TownFeeder.GRID_X, TownFeeder.UNEARTHED_OHMS, 0);
    addMeter("IN", infeedAmps, 1);
    FeederSimulator.SECTIONS.forEach(name -> addSection(new TownFeeder.Span(name)));
    addEarthing();
    event.loads.forEach(this::addLoad);
    addArcs(EarthFault.GRID, 0);
    busbarArcs.addAll(addArcs(EarthFault.BUSBAR, 0));
    for (int phase = 0; phase < 3; phase++) {
      vts[phase] = Instrument.voltage(FeederMeter.ratings(VT_ERROR), random, STEP_SECONDS);
      channels.add("IN V" + "ABC".charAt(phase));
    }
    sample = new double[channels.size()];
    while (step < -STEPS_A_SAMPLE) {
      advance();
    }
  }

  private void addSection(TownFeeder.Span span) {
    EarthFault fault =
        event.faults.stream()
            .filter(each -> each.place().equals(span.name()))
            .findFirst()
            .orElse(null);
    double near = fault == null ? 1 : Math.max(0.02, Math.min(0.98, fault.fraction()));
    int middle = fault == null ? span.to() : freeNode;
    SwitchedBranch head = part(span, span.from(), middle, near);
    SwitchedBranch tail = head;
    if (fault != null) {
      freeNode += 3;
      tail = part(span, middle, span.to(), 1 - near);
      addArcs(span.name(), middle);
      addCapacitance(middle, span.farads() / 2);
    }
    addCapacitance(span.to(), fault == null ? span.farads() : span.farads() / 2);
    breakers.put(span.name(), head);
    addMeter(span.name(), head.amps, 1);
    if (span.hasTail()) {
      breakers.put(span.tail(), tail);
      addMeter(span.tail(), tail.amps, -1);
    }
    if (span.from() == 0) {
      leavingBusA.add(head);
    }
  }

  private SwitchedBranch part(TownFeeder.Span span, int from, int to, double share) {
    double r = share * span.r();
    double x = share * span.x();
    return branch(from, to, new double[] {r, 3 * r}, new double[] {x, 3 * x}, ALWAYS);
  }

  private SwitchedBranch branch(int from, int to, double[] r, double[] x, double closeSeconds) {
    SwitchedBranch branch = new SwitchedBranch(network, from, to, r, x, closeSeconds, STEP_SECONDS);
    branches.add(branch);
    return branch;
  }

  private void addCapacitance(int first, double farads) {
    for (int node = first; node < first + 3; node++) {
      capacitors.add(
          new EarthCapacitor(
              network, node, farads, CABLE_LOSS * TownFeeder.OMEGA * farads, STEP_SECONDS));
    }
  }

  /** The coil is a branch that only the zero sequence can pass. */
  private void addEarthing() {
    double ownFarads =
        FeederSimulator.SECTIONS.stream()
            .mapToDouble(name -> new TownFeeder.Span(name).farads())
            .sum();
    double siemens = TownFeeder.OMEGA * (event.gridFarads + ownFarads);
    double lossShare = Math.max(0, event.damping - event.compensation / COIL_QUALITY);
    for (int phase = 0; phase < 3; phase++) {
      double farads = event.gridFarads * (phase == 0 ? 1 + event.asymmetry : 1);
      capacitors.add(new EarthCapacitor(network, phase, farads, lossShare * siemens, STEP_SECONDS));
    }
    if (event.compensation > 0) {
      double ohms = 1 / (event.compensation * siemens);
      branch(
              0,
              Network.EARTH,
              new double[] {TownFeeder.UNEARTHED_OHMS, ohms / COIL_QUALITY},
              new double[] {0, ohms},
              ALWAYS)
          .openAt(event.coilOffSeconds);
    }
  }

  private void addLoad(CoilScenario.Load load) {
    double ohms = 1.5 * TownFeeder.PEAK_VOLTS * TownFeeder.PEAK_VOLTS / load.voltAmperes();
    double[] r = {ohms * load.powerFactor(), TownFeeder.UNEARTHED_OHMS};
    double[] x = {ohms * Math.sin(Math.acos(load.powerFactor())), 0};
    SwitchedBranch branch = branch(3 * load.bus(), Network.EARTH, r, x, load.seconds());
    branch.openAt(load.offSeconds());
    if (load.bus() == 0) {
      leavingBusA.add(branch);
    }
  }

  private List<EarthArc> addArcs(String place, int first) {
    List<EarthArc> added =
        event.faults.stream()
            .filter(fault -> fault.place().equals(place))
            .map(fault -> new EarthArc(fault, network, first, random.split()))
            .toList();
    arcs.addAll(added);
    return added;
  }

  private void addMeter(String name, double[] amps, int sign) {
    meters.add(new FeederMeter(name, amps, sign, event, random, STEP_SECONDS));
    Stream.of(" IA", " IB", " IC").forEach(channel -> channels.add(name + channel));
  }

  @Override
  public List<String> channels() {
    return List.copyOf(channels);
  }

  @Override
  public double[] next() {
    for (int i = 0; i < STEPS_A_SAMPLE; i++) {
      advance();
    }
    double seconds = step * STEP_SECONDS;
    for (int meter = 0; meter < meters.size(); meter++) {
      meters.get(meter).read(seconds, sample, 3 * meter);
    }
    for (CoilScenario.Fuse fuse : event.fuses) {
      if (seconds >= fuse.seconds()) {
        vts[fuse.phase()].blowFuse(fuse.leftShare());
      }
    }
    for (int phase = 0; phase < 3; phase++) {
      sample[3 * meters.size() + phase] = vts[phase].read();
    }
    return sample;
  }

  @Override
  public void open(String breaker, double afterSeconds) {
    double seconds = step * STEP_SECONDS + afterSeconds;
    Objects.requireNonNull(breakers.get(breaker), breaker).openAt(seconds);
    int island = List.of("AB", "BC").indexOf(breaker);
    if (island >= 0) {
      islandSeconds[island] = Math.min(islandSeconds[island], seconds);
    }
  }

  private void advance() {
    double seconds = ++step * STEP_SECONDS;
    double angle = 2 * Math.PI * event.hertz * seconds + Math.toRadians(event.degrees);
    double risen = Math.min(1, (seconds + settlingSeconds) / RISE_SECONDS);
    grid.setEmf(risen * TownFeeder.PEAK_VOLTS, angle);
    for (int island = 0; island < islandSeconds.length; island++) {
      if (seconds >= islandSeconds[island]) {
        town.stopInvertersFrom(island + 1);
      }
    }
    town.inject(angle);
    capacitors.forEach(EarthCapacitor::inject);
    for (SwitchedBranch branch : branches) {
      branch.inject(seconds);
    }
    network.solve();
    town.update();
    capacitors.forEach(EarthCapacitor::update);
    for (SwitchedBranch branch : branches) {
      branch.update(seconds);
    }
    for (EarthArc arc : arcs) {
      arc.step(seconds);
    }
    if (seconds > -RISE_SECONDS) {
      measure();
    }
  }

  private void measure() {
    for (int phase = 0; phase < 3; phase++) {
      infeedAmps[phase] = -town.loadAtA.amps(phase);
      for (SwitchedBranch branch : leavingBusA) {
        infeedAmps[phase] += branch.amps[phase];
      }
      for (EarthArc arc : busbarArcs) {
        infeedAmps[phase] += arc.amps(phase);
      }
      vts[phase].step(network.volts[phase]);
    }
    meters.forEach(FeederMeter::step);
  }
}
