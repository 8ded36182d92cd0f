package org.tripline.gateway.sweep.terminal;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.tripline.testset.transients.BlownFuse;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.Scenario;

/** One random event for the terminals at both ends of a line. */
public final class Trial {
  static final List<String> ENDS = List.of("M", "N");

  private static final double FROM_SECONDS = 0.2;

  /** The simulator would move a fault that is nearer than this to the end. */
  private static final double NEAREST_KM = 6.6;

  /** Time for one end's zone 2 and breaker, and then for the other's, which that infeed blinded. */
  static final double CLEARING_SECONDS = 0.9;

  /** Time for the fault to be cleared, a dead time, and the longest wait for a dead line. */
  private static final double CYCLE_SECONDS = 7;

  private static final List<String> EARTH_FAULTS = Fault.TYPES.subList(0, 3);

  public final long seed;
  public final Kind kind;
  final Surroundings surroundings;
  final Scenario scenario;
  final double startSeconds;

  /** Null where auto-reclose is not set. */
  final @Nullable Cycle cycle;

  /** By then the event is decided, whatever has happened. */
  final double lastSeconds;

  private final SplittableRandom random;

  /** The same seed gives the same event. */
  public Trial(long seed) {
    this.seed = seed;
    random = new SplittableRandom(seed);
    kind = Kind.draw(random);
    surroundings = new Surroundings(random, kind.switches());
    scenario = surroundings.scenario;
    startSeconds = FROM_SECONDS + random.nextDouble(0.02);
    cycle = kind.recloses() ? Cycle.draw(random) : null;
    lastSeconds = startSeconds + drawEvent(surroundings.end);
  }

  static Kind kindOf(long seed) {
    return Kind.draw(new SplittableRandom(seed));
  }

  /** The first fault, if it is on the line. */
  Optional<Fault> lineFault() {
    return scenario.faults.stream().filter(Fault::internal).findFirst();
  }

  /** Returns how long to watch it. */
  private double drawEvent(int end) {
    return switch (kind) {
      case TRANSIENT, PERMANENT, EVOLVING -> drawReclosed();
      case SOLID -> {
        scenario.faults.add(Fault.lasting(pick(Fault.TYPES), place(), solidOhms(), startSeconds));
        yield CLEARING_SECONDS;
      }
      case RESISTIVE -> {
        scenario.faults.add(
            Fault.lasting(pick(EARTH_FAULTS), place(), spread(2, 100), startSeconds));
        yield 0.45;
      }
      case BEYOND -> drawOutside(1 - end);
      case BEHIND -> drawOutside(end);
      case CLOSE_ONTO_FAULT -> {
        scenario.closeSeconds[end] = startSeconds;
        scenario.openSeconds[1 - end] = 0;
        scenario.faults.add(Fault.lasting(pick(Fault.TYPES), place(), solidOhms(), startSeconds));
        yield 0.15;
      }
      case ENERGISE -> {
        scenario.closeSeconds[end] = startSeconds;
        scenario.closeSeconds[1 - end] = startSeconds + random.nextDouble(0.1, 0.3);
        yield scenario.closeSeconds[1 - end] - startSeconds + 0.15;
      }
      case FUSE -> {
        String phases = pick(List.of("A", "B", "C", "AB", "BC", "CA", "ABC", "ABC"));
        double left = random.nextBoolean() ? 0 : random.nextDouble(0.4);
        scenario.blownFuses.add(new BlownFuse(end, phases, startSeconds, left));
        yield 0.45;
      }
      case SWING -> {
        double furthest = Math.copySign(random.nextDouble(70, 130), scenario.leadDegrees);
        scenario.swingDegrees = furthest - scenario.leadDegrees;
        scenario.swingHertz = random.nextDouble(0.5, 2);
        yield 1 / scenario.swingHertz;
      }
      case POLE_SLIP -> {
        scenario.slipHertz = Math.copySign(spread(0.5, 5), scenario.leadDegrees);
        yield Math.max(0.6, 1 / Math.abs(scenario.slipHertz));
      }
    };
  }

  /** Most are of one phase, and where both ends' zone 1 should reach. */
  private double drawReclosed() {
    String type = pick(kind == Kind.EVOLVING || random.nextBoolean() ? EARTH_FAULTS : Fault.TYPES);
    double place = random.nextInt(3) == 0 ? place() : random.nextDouble(0.25, 0.75);
    scenario.arcPerUnit = spread(0.005, 0.06);
    double arcSeconds = kind == Kind.PERMANENT ? Double.POSITIVE_INFINITY : spread(0.06, 0.9);
    scenario.faults.add(Fault.arcing(type, place, solidOhms(), startSeconds, arcSeconds));
    if (kind == Kind.EVOLVING) {
      String next = pick(EARTH_FAULTS.stream().filter(other -> !other.equals(type)).toList());
      double nextSeconds = startSeconds + random.nextDouble(0.1, 0.3);
      scenario.faults.add(Fault.arcing(next, place, solidOhms(), nextSeconds, spread(0.06, 0.5)));
    }
    return CYCLE_SECONDS;
  }

  /** Half are on that end's bus, and the rest up to half the line's impedance past it. */
  private double drawOutside(int at) {
    if (random.nextBoolean()) {
      scenario.outsideShare[at] = Math.min(0.8, spread(0.02, 0.5) / scenario.sourceRatio(at));
    }
    if (random.nextInt(5) == 0) {
      int weak = random.nextInt(2);
      scenario.ctKneeAmps[weak] =
          Math.sqrt(2) * scenario.system.ctAmps() * random.nextDouble(2, 10);
    }
    double ohms = random.nextInt(3) == 0 ? spread(2, 100) : solidOhms();
    double lastsSeconds = random.nextDouble(0.06, 0.2);
    scenario.faults.add(
        new Fault(
            pick(Fault.TYPES), at == 0 ? -1 : 2, ohms, startSeconds, startSeconds + lastsSeconds));
    return lastsSeconds + 0.15;
  }

  private double place() {
    double place = random.nextDouble();
    double nearest = NEAREST_KM / scenario.system.lengthKm();
    return place < nearest ? 0 : place > 1 - nearest ? 1 : place;
  }

  private double solidOhms() {
    return spread(0.05, 2);
  }

  /** Evenly on a logarithmic scale. */
  private double spread(double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
