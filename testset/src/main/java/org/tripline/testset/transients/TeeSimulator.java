package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.tripline.comtrade.Recording;

/** Solves a line with three ends in the time domain, as {@link LineSimulator} does one with two. */
public final class TeeSimulator {
  /** The order of the values in a sample: each end's currents, then its voltages. */
  public static final List<String> CHANNELS =
      TeeScenario.ENDS.stream()
          .flatMap(
              end -> Stream.of("IA", "IB", "IC", "VA", "VB", "VC").map(name -> end + " " + name))
          .toList();

  // Where each three-phase node starts in an end's network.
  private static final int BUS = 0;
  private static final int LINE = 3;

  private static final double LOAD_REACTANCE_SHARE = 0.3;
  private static final double UNEARTHED_OHMS = 1e6;

  private final TeeScenario scenario;
  private final Scenario common;
  private final double stepSeconds;
  private final Network tee = new Network(3);
  private final List<Network> stations = List.of(new Network(6), new Network(6), new Network(6));
  private final List<Network> networks = new ArrayList<>(stations);
  private final List<Coil> sources = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();
  private final List<Switch> poles = new ArrayList<>();
  private final List<Switch> switches = new ArrayList<>();
  private final Instrument[] instruments = new Instrument[CHANNELS.size()];
  private final double[] sample = new double[CHANNELS.size()];
  private long step;

  public TeeSimulator(TeeScenario scenario) {
    this.scenario = scenario;
    common = scenario.common;
    stepSeconds = 1.0 / common.system.samplesPerSecond() / LineSimulator.STEPS_A_SAMPLE;
    SplittableRandom random = new SplittableRandom(common.seed);
    networks.add(tee);
    for (int end = 0; end < 3; end++) {
      addLeg(end, random);
      addStation(end, random);
    }
    if (scenario.parallelKm > 0) {
      addSection(
          common.trueLine(common.system.positive(), common.system.zero(), random),
          scenario.parallelKm,
          stations.get(1),
          BUS,
          stations.get(2),
          BUS);
    }
    step = -Math.round(Scenario.RISE_SECONDS / stepSeconds);
    while (step < -LineSimulator.STEPS_A_SAMPLE) {
      advance();
    }
  }

  /** The next sample, in the order of {@link #CHANNELS}. The array is reused. */
  public double[] next() {
    for (int i = 0; i < LineSimulator.STEPS_A_SAMPLE; i++) {
      advance();
    }
    Arrays.setAll(sample, channel -> instruments[channel].read());
    return sample;
  }

  /** The time of the last sample. */
  public double seconds() {
    return step * stepSeconds;
  }

  /** Has a pole open at its first current zero after the delay. */
  public void open(int end, int phase, double delaySeconds) {
    poles.get(3 * end + phase).openAt(seconds() + delaySeconds);
  }

  public void close(int end, int phase) {
    poles.get(3 * end + phase).closeAt(seconds());
  }

  /** Runs on for that long, with no one at the breakers. */
  public Recording record(double durationSeconds) {
    return new Sampler(
            "simulated", common.system.hertz(), common.system.samplesPerSecond(), CHANNELS)
        .record(durationSeconds, this::next);
  }

  /** A leg may have faults at one place along it, besides its two ends and its bus. */
  private void addLeg(int number, SplittableRandom random) {
    TeeScenario.End end = scenario.ends.get(number);
    Modes line = common.trueLine(end.positive, end.zero, random);
    Network station = stations.get(number);
    Network middle = new Network(3);
    networks.add(middle);
    // A wave must take at least one step over a section, so a nearer fault moves to the end.
    double shortest = stepSeconds / line.leastSlowness() / end.legKm;
    double split = 0.5;
    for (Fault fault : end.faults) {
      if (fault.place() < shortest) {
        switches.addAll(fault.switches(station, fault.internal() ? LINE : BUS));
      } else if (fault.place() > 1 - shortest) {
        switches.addAll(fault.switches(tee, 0));
      } else {
        split = fault.place();
        switches.addAll(fault.switches(middle, 0));
      }
    }
    addSection(line, split * end.legKm, station, LINE, middle, 0);
    addSection(line, (1 - split) * end.legKm, middle, 0, tee, 0);
  }

  private void addSection(Modes line, double km, Network from, int first, Network to, int second) {
    sections.add(
        new Section(line, km, new Network[] {from, to}, new int[] {first, second}, stepSeconds));
  }

  private void addStation(int number, SplittableRandom random) {
    TeeScenario.End end = scenario.ends.get(number);
    LineSystem system = common.system;
    double omega = 2 * Math.PI * system.hertz();
    double weakness = end.sourceWeakness;
    boolean load = Double.isFinite(end.loadOhms);
    double[] ohms =
        load
            ? new double[] {end.loadOhms, UNEARTHED_OHMS}
            : new double[] {
              weakness * system.positive().sourceOhms(), weakness * system.zero().sourceOhms()
            };
    double[] henries =
        load
            ? new double[] {LOAD_REACTANCE_SHARE * end.loadOhms / omega, 0}
            : new double[] {
              weakness * system.positive().sourceReactanceOhms() / omega,
              weakness * system.zero().sourceReactanceOhms() / omega
            };
    sources.add(
        new Coil(
            stations.get(number),
            BUS,
            Network.EARTH,
            ohms,
            henries,
            stepSeconds,
            LineSimulator.SOURCE_WEIGHT));
    for (int phase = 0; phase < 3; phase++) {
      Switch pole =
          new Switch(
              stations.get(number),
              BUS + phase,
              LINE + phase,
              0,
              LineSimulator.orBeforeStart(end.closeSeconds),
              LineSimulator.orBeforeStart(end.openSeconds));
      poles.add(pole);
      switches.add(pole);
      instruments[6 * number + phase] =
          Instrument.current(common, end.ctAmps, end.ctKneeAmps, random, stepSeconds);
      instruments[6 * number + 3 + phase] = Instrument.voltage(common, random, stepSeconds);
    }
  }

  private void advance() {
    step++;
    for (int number = 0; number < 3; number++) {
      TeeScenario.End end = scenario.ends.get(number);
      sources
          .get(number)
          .setEmf(
              Double.isFinite(end.loadOhms) ? 0 : common.sourcePeakVolts(seconds()),
              2 * Math.PI * common.hertz * seconds() + Math.toRadians(end.leadDegrees));
    }
    sources.forEach(Coil::inject);
    sections.forEach(Section::inject);
    networks.forEach(Network::solve);
    sources.forEach(Coil::update);
    sections.forEach(Section::update);
    for (Switch each : switches) {
      each.step(seconds());
    }
    for (int pole = 0; pole < 9; pole++) {
      int channel = 6 * (pole / 3) + pole % 3;
      instruments[channel].step(poles.get(pole).amps());
      instruments[channel + 3].step(stations.get(pole / 3).volts[LINE + pole % 3]);
    }
  }
}
