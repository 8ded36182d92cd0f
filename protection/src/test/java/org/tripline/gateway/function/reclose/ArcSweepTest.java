package org.tripline.gateway.function.reclose;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.line.Reactor;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;
import org.tripline.testset.transients.Tower;

/**
 * The arc check on drawn lines, loads, faults and VTs. Both ends' poles are opened for it, so that
 * faults beyond any protection's reach are tried too. -Dtripline.arcs=N draws more.
 */
class ArcSweepTest {
  private static final double FAULT_SECONDS = 0.1;
  private static final double OPEN_SECONDS = 0.16;
  private static final double WATCH_SECONDS = 1.5;

  private enum Kind {
    PASSING,
    LASTING,
    FAR_END_CLOSED
  }

  @Test
  void seesEachArcGoOutAndNoFaultThatStays() {
    int count = Integer.getInteger("tripline.arcs", 15);
    int first = Integer.getInteger("tripline.firstArc", 0);
    List<String> wrong = new ArrayList<>();
    List<Double> delays = new ArrayList<>();
    for (int seed = first; seed < first + count; seed++) {
      Kind kind = List.of(Kind.values()).get(seed % 3);
      Scenario scenario = draw(seed, kind);
      Fault fault = scenario.faults.get(0);
      double outSeconds = watch(scenario, kind);
      double delay = outSeconds - OPEN_SECONDS - fault.arcSeconds();
      if (kind == Kind.PASSING ? !(delay > 0.05) : !Double.isNaN(outSeconds)) {
        wrong.add(
            String.format(
                Locale.ROOT,
                "%d %s: out at %.3f s; %s, %.0f km, reactors %.0f + %.0f ohm, %s, lead %.0f",
                seed,
                kind,
                outSeconds,
                fault,
                scenario.system.lengthKm(),
                scenario.system.reactorOhms(),
                scenario.neutralReactorOhms,
                scenario.tower,
                scenario.leadDegrees));
      } else if (kind == Kind.PASSING) {
        delays.add(delay);
      }
    }
    delays.sort(null);
    System.out.printf(
        Locale.ROOT,
        "%d arcs seen out after %.0f ms (median), %.0f ms (95 %%), %.0f ms (longest)%n",
        delays.size(),
        1e3 * delays.get(delays.size() / 2),
        1e3 * delays.get(delays.size() * 95 / 100),
        1e3 * delays.get(delays.size() - 1));

    wrong.forEach(System.out::println);
    assertThat(wrong).isEmpty();
    assertThat(delays.get(delays.size() / 2)).isLessThan(0.2);
  }

  private static Scenario draw(int seed, Kind kind) {
    SplittableRandom random = new SplittableRandom(seed);
    LineSystem system = List.of(LineSystem.Preset.values()).get(random.nextInt(5)).system();
    Scenario scenario = new Scenario(system);
    scenario.seed = seed;
    scenario.leadDegrees = random.nextDouble(-30, 30);
    scenario.hertz += random.nextDouble(-0.3, 0.3);
    scenario.lineDataError = 1;
    scenario.instrumentError = 0.004;
    scenario.arcPerUnit = random.nextDouble(0.01, 0.1);
    scenario.neutralReactorOhms = system.reactorOhms() > 0 && random.nextBoolean() ? 150 : 0;
    // A line of 600 km is always transposed.
    scenario.tower = List.of(Tower.values()).get(system.lengthKm() > 300 ? 0 : random.nextInt(3));
    for (int end = 0; end < 2; end++) {
      scenario.sourceWeakness[end] = random.nextDouble(1, 6);
    }
    if (random.nextBoolean()) {
      scenario.useCapacitiveVts();
    }
    String type = Fault.TYPES.get(random.nextInt(3));
    double place = random.nextDouble();
    scenario.faults.add(
        kind == Kind.PASSING
            ? Fault.arcing(
                type, place, random.nextDouble(1, 50), FAULT_SECONDS, random.nextDouble(0.02, 0.7))
            : Fault.lasting(type, place, Math.pow(500, random.nextDouble()), FAULT_SECONDS));
    return scenario;
  }

  private static double watch(Scenario scenario, Kind kind) {
    LineSystem system = scenario.system;
    int phase = scenario.faults.get(0).type().charAt(0) - 'A';
    LineSimulator line = new LineSimulator(scenario);
    line.open(0, phase, OPEN_SECONDS);
    if (kind != Kind.FAR_END_CLOSED) {
      line.open(1, phase, OPEN_SECONDS);
    }
    Reactor reactor =
        new Reactor(
            LineSystem.REACTOR_RESISTANCE_OHMS, system.reactorOhms(), scenario.neutralReactorOhms);
    ArcWatch watch =
        new ArcWatch(
            new LineModel(system.lengthKm(), mode(system.positive()), mode(system.zero())),
            system.reactorOhms() > 0 ? Map.of(0, reactor, 1, reactor) : Map.of(),
            system.hertz(),
            system.lineVolts() / Math.sqrt(3));
    while (line.seconds() < OPEN_SECONDS + WATCH_SECONDS) {
      if (watch.isOut(line.next(), line.closed(0, phase) ? -1 : phase)) {
        return line.seconds();
      }
    }
    return Double.NaN;
  }

  private static LineModel.Mode mode(LineSystem.Sequence of) {
    return new LineModel.Mode(of.ohms(), 1e-3 * of.millihenries(), 1e-9 * of.nanofarads());
  }
}
