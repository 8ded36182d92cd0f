package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.Recording;

/**
 * Solves a two-source line in the time domain, one merging-unit sample at a time. It shares no code
 * with the protection. A line may have faults at one place along it, besides its ends, its buses
 * and a tap.
 */
public final class LineSimulator {
  /** The order of the values in a sample. */
  public static final List<String> CHANNELS =
      List.of(
          "M IA", "M IB", "M IC", "M VA", "M VB", "M VC", "N IA", "N IB", "N IC", "N VA", "N VB",
          "N VC");

  static final int STEPS_A_SAMPLE = 12;

  private static final double SWING_START_SECONDS = 0.2;
  static final double SOURCE_WEIGHT = 0.55;

  // Where each three-phase node starts in an end's network.
  private static final int BUS = 0;
  private static final int LINE = 3;
  private static final int OUTSIDE = 6;

  private final Scenario scenario;
  private final double stepSeconds;
  private final Network[] networks = new Network[3];
  private final List<Coil> coils = new ArrayList<>();
  private final Coil[] sources = new Coil[2];
  private final List<Section> sections = new ArrayList<>();
  private final @Nullable TapStation tap;
  private final Switch[] poles = new Switch[6];
  private final List<Switch> switches = new ArrayList<>();
  private final List<Switch> lineFaults = new ArrayList<>();
  private final List<Arc> arcs = new ArrayList<>();
  private final Instrument[] instruments = new Instrument[CHANNELS.size()];
  private final double[] sample = new double[CHANNELS.size()];
  private long step;

  public LineSimulator(Scenario scenario) {
    this.scenario = scenario;
    LineSystem system = scenario.system;
    stepSeconds = 1.0 / system.samplesPerSecond() / STEPS_A_SAMPLE;
    SplittableRandom random = new SplittableRandom(scenario.seed);
    Modes line = scenario.trueLine(system.positive(), system.zero(), random);
    for (int end = 0; end < 2; end++) {
      networks[end] = new Network(scenario.outsideShare[end] > 0 ? 9 : 6);
    }
    networks[2] = new Network(3);
    // A wave must take at least one step over a section, so a nearer fault moves to the end.
    double shortest = stepSeconds / line.leastSlowness() / system.lengthKm();
    NavigableMap<Double, Network> along = new TreeMap<>(Map.of(0.0, networks[0], 1.0, networks[1]));
    TappedLoad load = scenario.tap;
    tap = load == null ? null : new TapStation(load, system.hertz(), stepSeconds);
    if (load != null && tap != null) {
      if (load.place < shortest || load.place > 1 - shortest) {
        throw new IllegalArgumentException("The tap is too near an end for the solver's step.");
      }
      along.put(load.place, tap.network);
      switches.addAll(tap.switches);
    }
    double split = load == null ? 0.5 : Double.NaN;
    for (Fault fault : scenario.faults) {
      int end = fault.place() < 0.5 ? 0 : 1;
      if (load != null && tap != null && Math.abs(fault.place() - load.place) < shortest) {
        addFault(fault, tap.network, 0);
      } else if (fault.place() >= shortest && fault.place() <= 1 - shortest) {
        split = fault.place();
        addFault(fault, networks[2], 0);
      } else {
        int outside = scenario.outsideShare[end] > 0 ? OUTSIDE : BUS;
        addFault(fault, networks[end], fault.internal() ? LINE : outside);
      }
    }
    if (!Double.isNaN(split)) {
      along.put(split, networks[2]);
    }
    along
        .headMap(1.0)
        .forEach(
            (place, network) -> {
              Map.Entry<Double, Network> next = along.higherEntry(place);
              sections.add(
                  new Section(
                      line,
                      system.lengthKm() * (next.getKey() - place),
                      new Network[] {network, next.getValue()},
                      new int[] {place == 0 ? LINE : 0, next.getKey() == 1 ? LINE : 0},
                      stepSeconds));
            });
    addEnd(0, random);
    addEnd(1, random);
    step = -Math.round(Scenario.RISE_SECONDS / stepSeconds);
    while (step < -STEPS_A_SAMPLE) {
      advance();
    }
  }

  /** The next sample, in the order of {@link #CHANNELS}. The array is reused. */
  public double[] next() {
    for (BlownFuse fuse : scenario.blownFuses) {
      for (int i = 0; i < fuse.phases().length() && seconds() >= fuse.seconds(); i++) {
        instruments[6 * fuse.end() + 3 + fuse.phases().charAt(i) - 'A'].blowFuse(fuse.leftShare());
      }
    }
    for (int i = 0; i < STEPS_A_SAMPLE; i++) {
      advance();
    }
    Arrays.setAll(sample, channel -> instruments[channel].read());
    return sample;
  }

  /** The time of the last sample. */
  public double seconds() {
    return step * stepSeconds;
  }

  /** A bus's true voltage at the last sample; the channels have the line's. */
  public double busVolts(int end, int phase) {
    return networks[end].volts[BUS + phase];
  }

  /** Has a pole open at its first current zero after the delay. */
  public void open(int end, int phase, double delaySeconds) {
    poles[3 * end + phase].openAt(seconds() + delaySeconds);
  }

  public void close(int end, int phase) {
    poles[3 * end + phase].closeAt(seconds());
  }

  /** Whether a pole conducts, which it does until the current zero after its contacts part. */
  public boolean closed(int end, int phase) {
    return poles[3 * end + phase].closed();
  }

  /** Whether the line has a fault on it now, be it only a secondary arc. */
  public boolean faulted() {
    return lineFaults.stream().anyMatch(Switch::closed)
        || arcs.stream().anyMatch(arc -> arc.burning(seconds()));
  }

  /** Runs on for that long, with no one at the breakers. */
  public Recording record(double durationSeconds) {
    return record(durationSeconds, values -> {});
  }

  /** Runs on for that long, and shows each sample to someone who may work the breakers. */
  public Recording record(double durationSeconds, Consumer<double[]> operator) {
    LineSystem system = scenario.system;
    return new Sampler("simulated", system.hertz(), system.samplesPerSecond(), CHANNELS)
        .record(
            durationSeconds,
            () -> {
              operator.accept(next());
              return sample;
            });
  }

  private void addFault(Fault fault, Network network, int first) {
    List<Switch> branches = fault.switches(network, first);
    switches.addAll(branches);
    if (!fault.internal()) {
      return;
    }
    lineFaults.addAll(branches);
    double arcVolts = scenario.arcPerUnit * scenario.system.lineVolts() * Math.sqrt(2.0 / 3);
    for (int i = 0; i < branches.size() && Double.isFinite(fault.arcSeconds()); i++) {
      int[] pair = fault.branches().get(i);
      arcs.add(new Arc(fault, branches.get(i), () -> dead(pair[0]) || dead(pair[1]), arcVolts));
    }
  }

  private boolean dead(int phase) {
    return phase != Network.EARTH && !closed(0, phase) && !closed(1, phase);
  }

  /** That share of an end's source impedance, between two of its nodes. */
  private Coil addSourceCoil(int end, int first, int second, double share) {
    LineSystem system = scenario.system;
    double omega = 2 * Math.PI * system.hertz();
    double weakness = share * scenario.sourceWeakness[end];
    double[] ohms = {
      weakness * system.positive().sourceOhms(), weakness * system.zero().sourceOhms()
    };
    double[] henries = {
      weakness * system.positive().sourceReactanceOhms() / omega,
      weakness * system.zero().sourceReactanceOhms() / omega
    };
    Coil coil = new Coil(networks[end], first, second, ohms, henries, stepSeconds, SOURCE_WEIGHT);
    coils.add(coil);
    return coil;
  }

  private void addEnd(int end, SplittableRandom random) {
    LineSystem system = scenario.system;
    double omega = 2 * Math.PI * system.hertz();
    double outside = scenario.outsideShare[end];
    sources[end] = addSourceCoil(end, outside > 0 ? OUTSIDE : BUS, Network.EARTH, 1 - outside);
    if (outside > 0) {
      addSourceCoil(end, BUS, OUTSIDE, outside);
    }
    if (system.reactorOhms() > 0) {
      double[] losses = {LineSystem.REACTOR_RESISTANCE_OHMS, LineSystem.REACTOR_RESISTANCE_OHMS};
      double[] reactor = {
        system.reactorOhms() / omega,
        (system.reactorOhms() + 3 * scenario.neutralReactorOhms) / omega
      };
      coils.add(new Coil(networks[end], LINE, Network.EARTH, losses, reactor, stepSeconds, 0.5));
    }
    for (int phase = 0; phase < 3; phase++) {
      poles[3 * end + phase] =
          new Switch(
              networks[end],
              BUS + phase,
              LINE + phase,
              0,
              orBeforeStart(scenario.closeSeconds[end]),
              orBeforeStart(scenario.openSeconds[end]));
      switches.add(poles[3 * end + phase]);
      instruments[6 * end + phase] = Instrument.current(scenario, end, random, stepSeconds);
      instruments[6 * end + 3 + phase] = Instrument.voltage(scenario, random, stepSeconds);
    }
  }

  static double orBeforeStart(double seconds) {
    return seconds > 0 ? seconds : Double.NEGATIVE_INFINITY;
  }

  private void advance() {
    step++;
    driveSources(seconds());
    coils.forEach(Coil::inject);
    sections.forEach(Section::inject);
    for (Network network : networks) {
      network.solve();
    }
    if (tap != null) {
      tap.solve();
    }
    Arc.step(arcs, seconds());
    coils.forEach(Coil::update);
    sections.forEach(Section::update);
    for (Switch each : switches) {
      each.step(seconds());
    }
    for (int end = 0; end < 2; end++) {
      for (int phase = 0; phase < 3; phase++) {
        instruments[6 * end + phase].step(poles[3 * end + phase].amps());
        instruments[6 * end + 3 + phase].step(networks[end].volts[LINE + phase]);
      }
    }
  }

  private void driveSources(double seconds) {
    double peak = scenario.sourcePeakVolts(seconds);
    double swingSeconds = Math.max(0, seconds - SWING_START_SECONDS);
    double lead =
        Math.toRadians(scenario.leadDegrees) + 2 * Math.PI * scenario.slipHertz * swingSeconds;
    if (scenario.swingDegrees != 0) {
      double out = Math.sin(Math.PI * scenario.swingHertz * swingSeconds);
      lead += Math.toRadians(scenario.swingDegrees) * out * out;
    }
    for (int end = 0; end < 2; end++) {
      double angle = 2 * Math.PI * scenario.hertz * seconds + (end == 0 ? lead : 0);
      sources[end].setEmf(peak, angle);
    }
  }
}
