package org.tripline.testset.transients;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tripline.testset.transients.FeederSimulator.Generation;

/**
 * What the simulators of the 10.5 kV feeder share: its data, and the loads and generators at its
 * buses, which are the first nodes of their networks.
 */
final class TownFeeder {
  static final int BUSES = 7;
  static final double PEAK_VOLTS = 10_500 * Math.sqrt(2.0 / 3);
  static final double OMEGA = 2 * Math.PI * 50;
  static final double WEIGHT = 0.55;
  static final double UNEARTHED_OHMS = 1e6;
  static final double GRID_R = 0.02;
  static final double GRID_X = 0.22;

  private static final double GENERATOR_PEAK_AMPS = 2e6 / (1.5 * PEAK_VOLTS);
  private static final double LOAD_OHMS = 73.5;
  private static final double GENERATOR_OHMS = 11;

  /** A section by its name, such as BC. Its zero-sequence impedance is three times the positive. */
  record Span(String name) {
    int from() {
      return 3 * (name.charAt(0) - 'A');
    }

    int to() {
      return 3 * (name.charAt(1) - 'A');
    }

    /** It has one if there is generation beyond it. */
    boolean hasTail() {
      return name.equals("AB") || name.equals("BC");
    }

    String tail() {
      return new StringBuilder(name).reverse().toString();
    }

    double r() {
      return km() * (overhead() ? 0.27 : 0.259);
    }

    double x() {
      return km() * (overhead() ? 0.347 : 0.093);
    }

    /** Of each phase, to earth. */
    double farads() {
      return km() * (overhead() ? 6e-9 : 400e-9);
    }

    private double km() {
      return hasTail() ? 2 : 3;
    }

    private boolean overhead() {
      return hasTail() || name.equals("AF");
    }
  }

  final Coil loadAtA;
  private final Network network;
  private final double stepSeconds;
  private final List<Coil> coils = new ArrayList<>();
  private final List<Coil> machines = new ArrayList<>();
  private final double[] inverterDip = new double[2];
  private final boolean[] inverterOn = new boolean[2];

  TownFeeder(Network network, Generation generation, double loadShare, double stepSeconds) {
    this.network = network;
    this.stepSeconds = stepSeconds;
    double load = LOAD_OHMS / loadShare;
    loadAtA =
        IntStream.range(0, BUSES)
            .mapToObj(
                bus -> coil(3 * bus, Network.EARTH, 0.85 * load, 0.527 * load, UNEARTHED_OHMS, 0))
            .toList()
            .get(0);
    for (int bus = 1; bus <= 2; bus++) {
      if (generation == Generation.SYNCHRONOUS) {
        machines.add(
            coil(3 * bus, Network.EARTH, GENERATOR_OHMS / 15, GENERATOR_OHMS, UNEARTHED_OHMS, 0));
      } else {
        inverterOn[bus - 1] = true;
      }
    }
  }

  /** Adds a branch that is stepped with the loads. */
  Coil coil(int from, int to, double r1, double x1, double r0, double x0) {
    Coil coil =
        new Coil(
            network,
            from,
            to,
            new double[] {r1, r0},
            new double[] {x1 / OMEGA, x0 / OMEGA},
            stepSeconds,
            WEIGHT);
    coils.add(coil);
    return coil;
  }

  /** Inverters do not feed an island. Buses count from 0 for A. */
  void stopInvertersFrom(int firstBus) {
    for (int bus = firstBus; bus <= 2; bus++) {
      inverterOn[bus - 1] = false;
    }
  }

  /** Before a solution, at that angle of the grid. */
  void inject(double angle) {
    // The rotor leads by what it takes to deliver rated power.
    for (Coil machine : machines) {
      machine.setEmf(
          1.04 * PEAK_VOLTS, angle + Math.atan(GENERATOR_OHMS * GENERATOR_PEAK_AMPS / PEAK_VOLTS));
    }
    for (int bus = 1; bus <= 2; bus++) {
      if (inverterOn[bus - 1]) {
        injectInverter(bus, angle);
      }
    }
    coils.forEach(Coil::inject);
  }

  /** After it. */
  void update() {
    coils.forEach(Coil::update);
  }

  /** Balanced rated current, which rises to 1.2 pu and turns reactive as the voltage dips. */
  private void injectInverter(int bus, double angle) {
    double squares = 0;
    for (int phase = 0; phase < 3; phase++) {
      squares += Math.pow(network.modalVolts(3 * bus, phase), 2);
    }
    double dip = Math.max(0, Math.min(1, 2 * (0.9 - Math.sqrt(squares / 1.5) / PEAK_VOLTS)));
    inverterDip[bus - 1] += (dip - inverterDip[bus - 1]) * stepSeconds / 0.005;
    for (int phase = 0; phase < 3; phase++) {
      network.injectedAmps[3 * bus + phase] +=
          GENERATOR_PEAK_AMPS
              * (1 + 0.2 * inverterDip[bus - 1])
              * Math.sin(angle - 2 * Math.PI * phase / 3 - Math.PI / 2 * inverterDip[bus - 1]);
    }
  }
}
