package org.tripline.gateway.demo;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.tripline.gateway.live.Rig;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.Terminal;
import org.tripline.testset.inject.MergingUnits;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/**
 * The primary plant of examples/demo.yaml: a line whose breakers obey the gateway's GOOSE, and a
 * load on each bus. It belongs to the rig's thread.
 */
final class Plant {
  /** An episode's fault comes this long after its start. */
  private static final double FAULT_SECONDS = 4;

  /** The shortest episode that leaves the line closed and steady for the next. */
  static final int LEAST_EPISODE_SECONDS = 9;

  private static final int SLICES_A_SECOND = 100;
  private static final double ARC_SECONDS = 0.3;
  private static final double BUS_FAULT_SECONDS = 0.09;

  /** By end. N is slow, so that a dip has stages. */
  private static final double[] OPENING_SECONDS = {0.04, 0.09};

  private static final List<String> ENDS = List.of("M", "N");

  /** The sources are rough equivalents of the network behind buses 2 and 3. */
  private static final LineSystem SYSTEM =
      new LineSystem(
          138e3,
          50,
          600,
          80,
          new LineSystem.Sequence(0.112, 1.5, 9.15, 2, 15),
          new LineSystem.Sequence(0.357, 4.7, 5.43, 2, 13),
          0);

  private static final double WEAKNESS_AT_N = 2.2;

  /** By the end at whose bus it is. */
  private static final List<Load> LOADS =
      List.of(new Load("Works", 21.7e6, 12.7e6, 0.06), new Load("Town", 94.2e6, 19e6, 0.015));

  private final Rig rig;
  private final Switchgear breakers;
  private final List<Terminal> terminals;
  private final SplittableRandom random = new SplittableRandom(1);

  private int faults;

  private long samples;

  Plant(Rig rig) {
    this.rig = rig;
    Settings settings = rig.gateway().view().scada().settings();
    terminals = settings.zones().get(0).terminals();
    breakers = new Switchgear(rig, OPENING_SECONDS);
  }

  /**
   * Every other fault is of one phase. Every fourth is on a bus, where other protection clears it.
   */
  Fault nextFault() {
    boolean onTheLine = ++faults % 4 != 0;
    double start = FAULT_SECONDS + random.nextDouble(1 / SYSTEM.hertz());
    // Those of one phase come first in the list.
    String type =
        Fault.TYPES.get(
            faults % 2 == 1 ? random.nextInt(3) : random.nextInt(3, Fault.TYPES.size()));
    double place = onTheLine ? random.nextInt(10, 91) / 100.0 : random.nextBoolean() ? -1 : 2;
    int ohms = random.nextInt(1, 6);
    return onTheLine
        ? Fault.arcing(type, place, ohms, start, ARC_SECONDS)
        : new Fault(type, place, ohms, start, start + BUS_FAULT_SECONDS);
  }

  /**
   * Plays one episode, unless it is told to stop. Each starts from the steady state in which the
   * last one ended, a whole number of cycles on, so the protection sees no join.
   */
  void play(Fault fault, int seconds, BooleanSupplier stop) {
    Scenario scenario = new Scenario(SYSTEM);
    scenario.sourceWeakness[1] = WEAKNESS_AT_N;
    scenario.leadDegrees = 19;
    scenario.faults.add(fault);
    LineSimulator line = new LineSimulator(scenario);
    Function<String, MergingUnits.Waveform> streams = streams(line);
    for (int slice = 0; slice < seconds * SLICES_A_SECOND && !stop.getAsBoolean(); slice++) {
      breakers.obey(line);
      for (int end = 0; end < 2; end++) {
        rig.setStatus(
            Objects.requireNonNull(terminals.get(end).position()).gocbRef(),
            breakers.showsClosed(end, line));
      }
      rig.play(streams, 1.0 / SLICES_A_SECOND);
    }
  }

  /** The first stream, M, moves the simulation on; the others read the same instant. */
  private Function<String, MergingUnits.Waveform> streams(LineSimulator line) {
    double[] ends = new double[LineSimulator.CHANNELS.size()];
    double[] own = new double[6];
    Map<String, MergingUnits.Waveform> byName = new HashMap<>();
    for (int i = 0; i < 2; i++) {
      int end = i;
      byName.put(
          ENDS.get(end),
          (seconds, values) -> {
            if (end == 0) {
              System.arraycopy(line.next(), 0, ends, 0, ends.length);
              samples++;
            }
            withNeutrals(ends, 6 * end, values);
          });
      byName.put(
          LOADS.get(end).stream(),
          (seconds, values) -> {
            for (int phase = 0; phase < 3; phase++) {
              own[3 + phase] = line.busVolts(end, phase);
            }
            LOADS.get(end).draw(own, (double) samples / SYSTEM.samplesPerSecond(), SYSTEM);
            withNeutrals(own, 0, values);
          });
    }
    return stream -> Objects.requireNonNull(byName.get(stream));
  }

  /** From three currents and three voltages to the eight channels of 9-2LE. */
  static void withNeutrals(double[] phases, int first, double[] values) {
    for (int kind = 0; kind < 2; kind++) {
      int at = first + 3 * kind;
      System.arraycopy(phases, at, values, 4 * kind, 3);
      values[4 * kind + 3] = phases[at] + phases[at + 1] + phases[at + 2];
    }
  }
}
