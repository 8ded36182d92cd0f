package org.tripline.gateway.line;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.tripline.testset.transients.BlownFuse;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.Scenario;
import org.tripline.testset.transients.TappedLoad;
import org.tripline.testset.transients.Tower;
import org.tripline.testset.transients.TransformerData;

/** One seeded event on the line of tap132, with the errors that plant in service has. */
final class TapDraw {
  enum Group {
    LOAD,
    LOW_SIDE,
    INRUSH,
    ENERGISE,
    OUTSIDE,
    OUTSIDE_SATURATING,
    END_OPENS,
    OPEN_CT,
    BLOWN_FUSE,
    SOLID,
    WEAK,
    RESISTIVE,
    CLOSED_ONTO,
    DURING_INRUSH,
    EVOLVING
  }

  /** Where the solver can put a fault without moving it. */
  private static final double[][] PLACES = {{0, 0}, {0.13, 0.27}, {0.4, 0.4}, {0.53, 0.87}, {1, 1}};

  final Group group;
  final Scenario scenario;
  final double startSeconds;
  @Nullable Fault internal;

  /** The current that reads nothing from the start on, or −1. */
  int openCt = -1;

  private final SplittableRandom random;
  private final TappedLoad tap;

  TapDraw(long seed, TransformerData.Winding high, TransformerData.Winding low) {
    random = new SplittableRandom(new SplittableRandom(seed).nextLong());
    group = List.of(Group.values()).get(Math.floorMod(seed, Group.values().length));
    double impedance = 0.12 * between(0.9, 1.1);
    scenario =
        TappedLoad.tap132(
            new TransformerData(
                40e6,
                132e3,
                33e3,
                high,
                low,
                impedance,
                between(0.04, 0.15),
                between(1.1, 1.3),
                impedance * between(1.2, 3)));
    tap = Objects.requireNonNull(scenario.tap);
    startSeconds = between(0.2, 0.22);
    drawPlant(seed);
    drawEvent();
  }

  double endSeconds() {
    // A resistive fault may have to wait for heavy inrush to fall.
    double waitSeconds = group == Group.DURING_INRUSH ? 0.5 : 0.13;
    return internal == null ? startSeconds + 0.5 : internal.startSeconds() + waitSeconds;
  }

  private void drawPlant(long seed) {
    scenario.seed = seed;
    scenario.lineDataError = 1;
    scenario.instrumentError = 0.006;
    scenario.tower = List.of(Tower.values()).get(random.nextInt(Tower.values().length));
    scenario.hertz = 50 + (random.nextInt(5) == 0 ? between(-2, 2) : between(-0.1, 0.1));
    scenario.sourcePerUnit = between(0.95, 1.08);
    scenario.leadDegrees = between(-18, 18);
    scenario.remanence = 0.7;
    if (random.nextInt(4) == 0) {
      scenario.useCapacitiveVts();
    }
    for (int end = 0; end < 2; end++) {
      scenario.sourceWeakness[end] = between(0.4, 3);
      scenario.ctKneeAmps[end] =
          (seed % 2 == 0 ? between(5, 25) : between(25, 60)) * Math.sqrt(2) * 800;
    }
    tap.loadPerUnit = between(0, 1.3);
    tap.powerFactor = between(0.75, 0.99);
    if (random.nextInt(3) == 0) {
      // Up to a sixth of the rating, between two phases.
      tap.faults.add(Fault.lasting("BC", 0, between(160, 1000), Double.NEGATIVE_INFINITY));
    }
  }

  private void drawEvent() {
    int end = random.nextInt(2);
    switch (group) {
      case LOAD -> {
        tap.loadPerUnit = between(0, 0.8);
        tap.faults.add(Fault.lasting("ABC", 0, between(120, 400), startSeconds));
      }
      case LOW_SIDE -> {
        lowSide(startSeconds + (random.nextBoolean() ? between(0.06, 0.3) : 1));
        scenario.openSeconds[end] = random.nextInt(5) == 0 ? 0 : Double.POSITIVE_INFINITY;
      }
      case INRUSH -> switchTapIn();
      case ENERGISE -> energise(end);
      case OUTSIDE, OUTSIDE_SATURATING -> {
        scenario.faults.add(
            new Fault(
                anyType(),
                3 * end - 1,
                between(0.1, 5),
                startSeconds,
                startSeconds + between(0.06, 0.2)));
        if (group == Group.OUTSIDE_SATURATING) {
          scenario.ctKneeAmps[random.nextInt(2)] = between(2, 10) * Math.sqrt(2) * 800;
        }
      }
      case END_OPENS -> {
        if (random.nextInt(3) == 0) {
          tap.openSeconds = startSeconds;
        } else {
          scenario.openSeconds[end] = startSeconds;
        }
      }
      case OPEN_CT -> openCt = random.nextInt(6);
      case BLOWN_FUSE -> {
        scenario.blownFuses.add(
            new BlownFuse(
                end, random.nextBoolean() ? "ABC" : "B", startSeconds + between(-0.08, 0.05), 0));
        lowSide(startSeconds + 0.2);
      }
      case SOLID -> fault(anyType(), between(0.1, 5), startSeconds);
      case WEAK -> {
        scenario.sourceWeakness[end] = between(4, 12);
        scenario.sourceWeakness[1 - end] = between(2, 6);
        fault(anyType(), between(0.1, 5), startSeconds);
      }
      case RESISTIVE -> fault(earthType(), between(20, 500), startSeconds);
      case CLOSED_ONTO -> {
        energise(end);
        fault(anyType(), between(0.1, 5), startSeconds);
      }
      case DURING_INRUSH -> {
        switchTapIn();
        boolean solid = random.nextBoolean();
        fault(
            solid ? anyType() : earthType(),
            solid ? between(0.1, 5) : between(20, 150),
            startSeconds + between(0.02, 0.2));
      }
      case EVOLVING -> {
        lowSide(Double.POSITIVE_INFINITY);
        fault(anyType(), between(0.1, 5), startSeconds + between(0.02, 0.1));
      }
    }
  }

  private void lowSide(double clearSeconds) {
    double ohms = random.nextBoolean() ? 0.01 : between(0.01, 6);
    tap.faults.add(new Fault(anyType(), 0, ohms, startSeconds, clearSeconds));
  }

  private void switchTapIn() {
    tap.closeSeconds = startSeconds;
    drawRemanence();
  }

  private void energise(int end) {
    scenario.closeSeconds[end] = startSeconds;
    scenario.openSeconds[1 - end] = 0;
    drawRemanence();
  }

  private void drawRemanence() {
    double peak = between(0, 0.85);
    double radians = between(0, 2 * Math.PI);
    Arrays.setAll(tap.remanence, limb -> peak * Math.cos(radians + 2 * Math.PI * limb / 3));
    tap.loadPerUnit *= random.nextInt(2);
  }

  private void fault(String type, double ohms, double seconds) {
    double[] stretch = PLACES[random.nextInt(PLACES.length)];
    internal = Fault.lasting(type, between(stretch[0], stretch[1]), ohms, seconds);
    scenario.faults.add(internal);
  }

  private String anyType() {
    return Fault.TYPES.get(random.nextInt(Fault.TYPES.size()));
  }

  private String earthType() {
    return Fault.TYPES.get(random.nextInt(3));
  }

  private double between(double least, double most) {
    return least + (most - least) * random.nextDouble();
  }
}
