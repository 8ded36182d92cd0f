package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.tripline.testset.transients.TransformerScenario.Side;
import org.tripline.testset.transients.TransformerScenario.WindingFault;

/**
 * A transformer of two or three windings between its buses, by the nodal method. Each side is
 * solved in per unit, with 1 A and {@link #BASE} volts to earth, and scaled for its instruments.
 */
public final class TransformerPlant implements Plant {
  /** IN is the neutral CT, which measures from earth into the star point. */
  private static final List<String> CHANNELS = List.of("IA", "IB", "IC", "IN", "VA", "VB", "VC");

  private static final int STEPS_A_SAMPLE = 4;
  private static final double STEP_SECONDS = 1.0 / (STEPS_A_SAMPLE * SAMPLES_PER_SECOND);
  private static final double RISE_SECONDS = 0.1;
  private static final double OMEGA = 2 * Math.PI * 50;
  private static final double BASE = 100;
  private static final double PEAK_VOLTS = Math.sqrt(2) * BASE;
  private static final double OPEN_PU = 1e5;

  // A side's nodes: its bus, its terminals and its star point.
  private static final int TERMINALS = 3;
  private static final int STAR = 6;
  private static final int NODES = 7;

  private final TransformerScenario scenario;
  private final Network network;
  private final SplittableRandom random;
  private final List<Station> stations = new ArrayList<>();
  private final List<Coil> coils = new ArrayList<>();
  private final List<Limb> limbs = new ArrayList<>();
  private final List<Switch> switches = new ArrayList<>();
  private final List<String> channels;
  private final double[] sample;
  private final double capacitorSiemens;
  private final double[] capacitorHistory = new double[3];
  private long steps = -Math.round(RISE_SECONDS / STEP_SECONDS);

  public TransformerPlant(TransformerScenario scenario) {
    this.scenario = scenario;
    random = new SplittableRandom(scenario.seed);
    int spare = NODES * scenario.sides.size();
    boolean parallel = Double.isFinite(scenario.parallelSeconds);
    network = new Network(spare + (parallel ? 4 : 1));
    scenario.sides.forEach(side -> stations.add(new Station(side, NODES * stations.size())));
    boolean dead = scenario.sides.get(0).closeSeconds > 0;
    for (int limb = 0; limb < 3; limb++) {
      limbs.add(limb(windingsOn(limb, spare), dead ? scenario.remanence[limb] : 0));
      if (parallel) {
        int node = spare + 1 + limb;
        limbs.add(
            limb(
                List.of(turns(node, Network.EARTH, 1, scenario.sides.get(0).leakagePu)),
                scenario.remanence[limb]));
        switches.add(
            new Switch(
                network, limb, node, 0, scenario.parallelSeconds, TransformerScenario.NEVER));
      }
    }
    capacitorSiemens = scenario.capacitorPu / BASE / (OMEGA * Limb.WEIGHT * STEP_SECONDS);
    network.branch(0, Network.EARTH, capacitorSiemens, capacitorSiemens);
    channels =
        scenario.sides.stream()
            .flatMap(side -> CHANNELS.stream().map(channel -> side.name + " " + channel))
            .toList();
    sample = new double[channels.size()];
    while (steps < 0) {
      step();
    }
  }

  /**
   * Each side's winding on a limb is the one whose voltage is in line with it, either way round.
   */
  private List<Limb.Turns> windingsOn(int limb, int faultNode) {
    List<Limb.Turns> all = new ArrayList<>();
    int limbLag = 4 * limb - (scenario.sides.get(0).delta ? 1 : 0);
    for (Station station : stations) {
      Side side = station.side;
      for (int phase = 0; phase < 3; phase++) {
        int apart = Math.floorMod(4 * phase + side.clock - (side.delta ? 1 : 0) - limbLag, 12);
        if (apart % 6 == 0) {
          int from = station.first + TERMINALS + phase;
          int to = station.first + (side.delta ? TERMINALS + (phase + 1) % 3 : STAR);
          double turns =
              (apart == 0 ? 1 : -1)
                  * (side.delta ? Math.sqrt(3) : 1)
                  * (station.first == 0 ? scenario.tap : 1);
          all.add(turns(from, to, turns, side.leakagePu));
        }
      }
    }
    if (all.size() != stations.size()) {
      throw new IllegalArgumentException("No transformer has these clock numbers.");
    }
    WindingFault fault = scenario.windingFault;
    if (fault != null && fault.limb() == limb) {
      double ohms = BASE / fault.amperePu();
      double radians = Math.toRadians(fault.degrees());
      Limb.Turns whole = all.get(fault.side());
      all.add(
          new Limb.Turns(
              faultNode,
              fault.toEarth() ? whole.to() : Network.EARTH,
              fault.share() * whole.turns(),
              ohms * Math.sin(radians) / OMEGA,
              0));
      switches.add(
          new Switch(
              network,
              faultNode,
              Network.EARTH,
              ohms * Math.cos(radians) * Math.pow(fault.share() * whole.turns(), 2),
              fault.startSeconds(),
              TransformerScenario.NEVER));
    }
    return all;
  }

  private Limb.Turns turns(int from, int to, double turns, double leakagePu) {
    // The iron's loss.
    network.connect(from, to, 5e-4 / (BASE * turns * turns));
    return new Limb.Turns(
        from, to, turns, leakagePu * BASE / OMEGA, leakagePu * BASE / scenario.transformerXOverR);
  }

  private Limb limb(List<Limb.Turns> windings, double remanence) {
    double peakWebers = PEAK_VOLTS / OMEGA;
    return new Limb(
        network,
        windings,
        scenario.knee * peakWebers,
        scenario.airCorePu * BASE / OMEGA,
        remanence * peakWebers,
        STEP_SECONDS);
  }

  private Coil coil(int first, double aerialPu, double zeroPu, double xOverR) {
    double cos = 1 / Math.hypot(1, xOverR);
    double perOhm = xOverR * cos / OMEGA;
    Coil coil =
        new Coil(
            network,
            first,
            Network.EARTH,
            new double[] {BASE * aerialPu * cos, BASE * zeroPu * cos},
            new double[] {BASE * aerialPu * perOhm, BASE * zeroPu * perOhm},
            STEP_SECONDS,
            Limb.WEIGHT);
    coils.add(coil);
    return coil;
  }

  @Override
  public List<String> channels() {
    return channels;
  }

  @Override
  public double[] next() {
    for (int step = 0; step < STEPS_A_SAMPLE; step++) {
      step();
    }
    for (int channel = 0; channel < sample.length; channel++) {
      sample[channel] = instrument(channel).read();
    }
    for (TransformerScenario.LostChannel lost : scenario.lost) {
      if (steps * STEP_SECONDS >= lost.seconds()) {
        instrument(channels.indexOf(lost.channel())).blowFuse(0);
      }
    }
    return sample;
  }

  private Instrument instrument(int channel) {
    return stations.get(channel / CHANNELS.size()).instruments[channel % CHANNELS.size()];
  }

  @Override
  public void open(String breaker, double afterSeconds) {
    for (Station station : stations) {
      for (int phase = 0; phase < 3 && station.side.name.equals(breaker); phase++) {
        station.poles[phase].openAt(steps * STEP_SECONDS + afterSeconds);
      }
    }
  }

  private void step() {
    double seconds = ++steps * STEP_SECONDS;
    double x = Math.min(1, 1 + seconds / RISE_SECONDS);
    double changed =
        Math.max(0, Math.min(1, (seconds - scenario.voltsChangeSeconds) / scenario.rampSeconds));
    double peakVolts =
        PEAK_VOLTS
            * x
            * x
            * x
            * (10 - 15 * x + 6 * x * x)
            * (scenario.sourceVoltsPu + changed * (scenario.laterVoltsPu - scenario.sourceVoltsPu));
    for (Station station : stations) {
      station.drive(peakVolts, 2 * Math.PI * scenario.hertz * seconds);
    }
    coils.forEach(Coil::inject);
    limbs.forEach(Limb::inject);
    for (int phase = 0; phase < 3; phase++) {
      network.draw(phase, Network.EARTH, -capacitorHistory[phase]);
    }
    network.solve();
    for (int phase = 0; phase < 3; phase++) {
      double charging = capacitorSiemens * network.volts[phase];
      capacitorHistory[phase] =
          charging + (charging - capacitorHistory[phase]) * (1 - Limb.WEIGHT) / Limb.WEIGHT;
    }
    coils.forEach(Coil::update);
    limbs.forEach(Limb::update);
    for (Switch each : switches) {
      each.step(seconds);
    }
    stations.forEach(Station::measure);
  }

  /** One side's bus, breaker and instruments. */
  private final class Station {
    final Side side;
    final int first;
    final Switch[] poles = new Switch[3];
    final Instrument[] instruments = new Instrument[CHANNELS.size()];
    private final @Nullable Coil source;
    private final @Nullable Coil earthing;
    private final double starSiemens;
    private final double ratedAmps;

    Station(Side side, int first) {
      this.side = side;
      this.first = first;
      ratedAmps = scenario.ratedAmps(side);
      boolean earthedGrid = first == 0 || side.neutralPu < 0.1;
      source =
          Double.isFinite(side.sourcePu)
              ? coil(
                  first,
                  side.sourcePu,
                  earthedGrid ? 1.3 * side.sourcePu : OPEN_PU,
                  scenario.sourceXOverR)
              : null;
      if (side.loadPu > 0) {
        coil(first, 1 / side.loadPu, OPEN_PU, 0.45);
      }
      earthing =
          Double.isFinite(side.earthingPu)
              ? coil(first + (side.earthingInZone ? TERMINALS : 0), OPEN_PU, side.earthingPu, 3)
              : null;
      starSiemens = 1 / (BASE * Math.max(side.neutralPu, 1e-4));
      network.connect(first + STAR, Network.EARTH, starSiemens);
      for (int phase = 0; phase < 3; phase++) {
        // Other load damps the first bus. The rest ties down what is not earthed.
        network.connect(first + phase, Network.EARTH, (first == 0 ? 0.5 : 1e-3) / BASE);
        network.connect(first + TERMINALS + phase, Network.EARTH, 1e-5 / BASE);
        double close =
            side.closeSeconds > 0 ? side.closeSeconds + scenario.scatterSeconds[phase] : -1;
        poles[phase] =
            new Switch(
                network,
                first + phase,
                first + TERMINALS + phase,
                0,
                close,
                TransformerScenario.NEVER);
        switches.add(poles[phase]);
      }
      for (Fault fault : side.faults) {
        switches.addAll(
            new Fault(
                    fault.type(),
                    fault.place(),
                    BASE * fault.ohms(),
                    fault.startSeconds(),
                    fault.clearSeconds())
                .switches(network, first + (fault.internal() ? TERMINALS : 0)));
      }
      LineSystem.Sequence none = new LineSystem.Sequence(0, 0, 0, 0, 0);
      Scenario ratings =
          new Scenario(new LineSystem(side.volts, 50, side.ctAmps, 0, none, none, 0));
      ratings.instrumentError = scenario.instrumentError;
      ratings.remanence = scenario.ctRemanence;
      for (int channel = 0; channel < instruments.length; channel++) {
        double kneeAmps =
            Math.sqrt(2)
                * side.ctAmps
                * (channel == 3 ? side.neutralKnee : side.ctKnee)
                * random.nextDouble(0.85, 1.15);
        instruments[channel] =
            channel > 3
                ? Instrument.voltage(ratings, random, STEP_SECONDS)
                : Instrument.current(ratings, side.ctAmps, kneeAmps, random, STEP_SECONDS);
      }
    }

    void drive(double peakVolts, double radians) {
      if (source != null) {
        source.setEmf(
            first == 0 ? peakVolts * scenario.tap : peakVolts,
            radians - Math.toRadians(30 * side.clock + side.lagDegrees));
      }
    }

    void measure() {
      for (int phase = 0; phase < 3; phase++) {
        instruments[phase].step(ratedAmps * poles[phase].amps());
        instruments[4 + phase].step(
            network.volts[first + phase] * side.volts / (Math.sqrt(3) * BASE));
      }
      instruments[3].step(
          neutralAmps() + (scenario.auto && first == 0 ? stations.get(1).neutralAmps() : 0));
    }

    private double neutralAmps() {
      return ratedAmps
          * (earthing != null && side.earthingInZone
              ? earthing.amps(0) + earthing.amps(1) + earthing.amps(2)
              : -starSiemens * network.volts[first + STAR]);
    }
  }
}
