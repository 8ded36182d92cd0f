package org.tripline.gateway.sweep;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.Line;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.Scenario;
import org.tripline.testset.transients.TeeScenario;
import org.tripline.testset.transients.TeeScenario.End;
import org.tripline.testset.transients.Tower;

/** One random event on the line of the example tee220, with the poles that it should trip. */
public final class TeeDraw {
  public enum Kind {
    SOLID,
    NEAR_TEE,
    RESISTIVE,
    NO_INFEED,
    OUTFEED,
    END_OPEN,
    END_ISOLATED,
    CLOSE_ONTO_FAULT,
    EVOLVING,
    EXTERNAL,
    EXTERNAL_SATURATING,
    ISOLATED_EXTERNAL,
    ENERGISE,
    ISOLATED_ENERGISE,
    END_SWITCHES,
    CT_OPENS,
    FUSE_BLOWS,
    WILD_SAMPLE
  }

  private static final double FROM_SECONDS = 0.2;
  private static final double SHORTEST_KM = 6.5;
  private static final int N = 1;
  private static final int T = 2;

  public final Kind kind;
  public final TeeScenario scenario = new TeeScenario();

  /** The fault on the line, if there is one. */
  public final @Nullable Fault internal;

  private final SplittableRandom random;
  private final double startSeconds;

  /** The end at which something happens other than that fault. */
  private final int odd;

  /** Another one. */
  private final int other;

  private final int phase;
  private int leg;

  /** The same seed gives the same event. */
  public TeeDraw(long seed) {
    random = new SplittableRandom(seed);
    kind = pick(List.of(Kind.values()));
    startSeconds = FROM_SECONDS + random.nextDouble(0.02);
    odd = random.nextInt(3);
    other = (odd + 1 + random.nextInt(2)) % 3;
    phase = random.nextInt(3);
    leg = random.nextInt(3);
    drawSurroundings();
    internal = drawEvent();
    if (internal != null) {
      end(leg).faults.add(internal);
    }
  }

  /** The end on whose leg the fault is. */
  public int leg() {
    return leg;
  }

  public int rightPoles() {
    if (internal == null) {
      return Poles.NONE;
    }
    return internal.type().matches(".G") && kind != Kind.CLOSE_ONTO_FAULT
        ? Poles.of(internal.type().charAt(0) - 'A')
        : Poles.ALL;
  }

  /** Runs it for long enough to see the clearing, and the end of any secure mode after it. */
  public TeeBench run(Line line) {
    TeeBench bench = new TeeBench(line, scenario);
    if (kind == Kind.END_ISOLATED
        || kind == Kind.ISOLATED_EXTERNAL
        || kind == Kind.ISOLATED_ENERGISE) {
      bench.spoil(input -> input.isolatedEnd = odd);
    }
    int channel = 3 * odd + phase;
    switch (kind) {
      case CT_OPENS -> bench.runTo(startSeconds).spoil(input -> input.amps[channel] = 0);
      case FUSE_BLOWS -> bench.runTo(startSeconds).spoil(input -> input.volts[channel] = 0);
      case WILD_SAMPLE -> {
        double size = Math.pow(10, random.nextDouble(2, 7));
        boolean inCurrent = random.nextBoolean();
        bench
            .runTo(startSeconds)
            .spoil(input -> (inCurrent ? input.amps : input.volts)[channel] += size)
            .runTo(bench.simulator.seconds() + 1e-6)
            .spoil(input -> {});
      }
      default -> {}
    }
    return bench.runTo(startSeconds + (internal == null ? 0.5 : 0.22));
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s (%s) at %.1f Hz: %s",
        kind,
        TeeScenario.ENDS.get(odd),
        scenario.common.hertz,
        IntStream.range(0, 3)
            .boxed()
            .flatMap(
                end ->
                    end(end).faults.stream()
                        .map(
                            fault ->
                                String.format(
                                    Locale.ROOT,
                                    "%s of %.1f ohm at %.2f of leg %s from %.1f ms",
                                    fault.type(),
                                    fault.ohms(),
                                    fault.place(),
                                    TeeScenario.ENDS.get(end),
                                    fault.startSeconds() * 1e3)))
            .toList());
  }

  private void drawSurroundings() {
    Scenario common = scenario.common;
    common.seed = random.nextLong();
    common.lineDataError = 1;
    common.instrumentError = 0.006;
    common.remanence = 0.6;
    common.tower = pick(List.of(Tower.values()));
    common.middlePhase = random.nextInt(3);
    common.hertz += random.nextDouble(-1, 1) * (random.nextInt(5) == 0 ? 5 : 0.1);
    if (random.nextInt(3) > 0) {
      common.useCapacitiveVts();
    }
    for (End end : scenario.ends) {
      end.sourceWeakness *= random.nextDouble(0.7, 3);
      end.leadDegrees = random.nextDouble(-15, 15);
      end.ctKneeAmps = Math.sqrt(2) * end.ctAmps * random.nextDouble(20, 100);
    }
  }

  private @Nullable Fault drawEvent() {
    double place =
        solvable(
            kind == Kind.NEAR_TEE
                ? 1 - random.nextDouble(4, 10) / end(leg).legKm
                : random.nextDouble());
    Fault solid = Fault.lasting(pick(Fault.TYPES), place, random.nextDouble(0.1, 5), startSeconds);
    switch (kind) {
      case SOLID, NEAR_TEE -> {
        return solid;
      }
      case RESISTIVE -> {
        return Fault.lasting(
            Fault.TYPES.get(phase), place, random.nextDouble(25, 500), startSeconds);
      }
      case NO_INFEED -> {
        end(odd).loadOhms = random.nextDouble(200, 3000);
        return solid;
      }
      case OUTFEED -> {
        // Part of M's current leaves at one of N and T, and reaches a fault near the other by the
        // second line.
        scenario.parallelKm = random.nextDouble(7, 30);
        leg = random.nextBoolean() ? N : T;
        end(N).sourceWeakness *= 10;
        end(T).loadOhms = random.nextDouble(300, 3000);
        return Fault.lasting(
            solid.type(), solvable(random.nextDouble(0.3)), solid.ohms(), startSeconds);
      }
      case END_OPEN, END_ISOLATED -> {
        end(odd).openSeconds = 0;
        return solid;
      }
      case CLOSE_ONTO_FAULT, ENERGISE, ISOLATED_ENERGISE -> {
        scenario.ends.forEach(end -> end.openSeconds = 0);
        end(other).openSeconds = Double.POSITIVE_INFINITY;
        end(other).closeSeconds = startSeconds;
        return kind == Kind.CLOSE_ONTO_FAULT ? solid : null;
      }
      case EVOLVING -> {
        addExternal(odd, Fault.TYPES.get(phase), solid.ohms());
        return Fault.lasting(
            Fault.TYPES.get((phase + 1 + random.nextInt(2)) % 3),
            place,
            solid.ohms(),
            startSeconds + random.nextDouble(0.01, 0.05));
      }
      case EXTERNAL ->
          addExternal(
              odd, solid.type(), random.nextInt(4) == 0 ? random.nextDouble(5, 300) : solid.ohms());
      case EXTERNAL_SATURATING -> {
        addExternal(odd, solid.type(), 0.1);
        saturate(random.nextBoolean() ? odd : other);
        if (random.nextInt(3) == 0) {
          end(3 - odd - other).openSeconds = 0;
        }
      }
      case ISOLATED_EXTERNAL -> {
        end(odd).openSeconds = 0;
        addExternal(other, solid.type(), 0.1);
        saturate(random.nextBoolean() ? other : 3 - odd - other);
      }
      case END_SWITCHES -> {
        if (random.nextBoolean()) {
          end(odd).openSeconds = startSeconds;
        } else {
          end(odd).closeSeconds = startSeconds;
        }
      }
      case CT_OPENS, FUSE_BLOWS, WILD_SAMPLE -> {}
    }
    return null;
  }

  /** The simulator would move a fault that is nearer to a leg's end than a wave goes in a step. */
  private double solvable(double place) {
    return Math.min(place, 1 - place) * end(leg).legKm < SHORTEST_KM ? Math.rint(place) : place;
  }

  private void saturate(int end) {
    end(end).ctKneeAmps = Math.sqrt(2) * end(end).ctAmps * random.nextDouble(2, 10);
  }

  private void addExternal(int end, String type, double ohms) {
    end(end)
        .faults
        .add(new Fault(type, -1, ohms, startSeconds, startSeconds + random.nextDouble(0.06, 0.12)));
  }

  private End end(int number) {
    return scenario.ends.get(number);
  }

  private <V> V pick(List<V> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
