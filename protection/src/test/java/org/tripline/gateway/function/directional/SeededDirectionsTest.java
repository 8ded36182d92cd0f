package org.tripline.gateway.function.directional;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.engine.Zone;
import org.tripline.gateway.function.Reading;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;
import org.tripline.testset.transients.Tower;

/** Seeded faults. -Dtripline.events=N and -Dtripline.seed=S make a longer sweep. */
class SeededDirectionsTest {
  private static final String STAGES =
      "directional_%s: [{pickup: %s, delay: 0 s, trip: false}, {pickup: %<s, delay: 0 s, trip: false, direction: reverse}]";
  private static final String TEXT =
      """
      frequency: 50 Hz
      streams: {M: {}}
      recorder: {before: 150 ms, after: 100 ms}
      lines:
        MN:
          voltage: 500 kV
          length: 200 km
          positive: {r: 0.01273 ohm/km, l: 0.9337 mH/km, c: 12.74 nF/km}
          zero: {r: 0.3864 ohm/km, l: 4.1264 mH/km, c: 7.751 nF/km}
          ends: {M: {ct: 2000 A, overcurrent: {instantaneous: 100 kA}, %s, %s, %s}}
      """
          .formatted(
              STAGES.formatted("overcurrent", "150 %"),
              STAGES.formatted("earth", "10 %"),
              STAGES.formatted("negative", "5 %"));
  private static final List<String> CODES = List.of("67", "67N", "67Q");

  /** A stage must start for this many times its threshold. */
  private static final double AMPLE = 1.5;

  private final List<String> wrong = new ArrayList<>();
  private int due;

  @Test
  void noStageStartsTheWrongWayAndEachWithAmpleCurrentStartsTheRightWay() {
    long first = Long.getLong("tripline.seed", 1);
    for (long seed = first; seed < first + Integer.getInteger("tripline.events", 16); seed++) {
      play(seed);
    }
    System.out.println(due + " starts were due; wrong: " + wrong.size());
    wrong.forEach(System.out::println);
    assertThat(wrong).isEmpty();
    assertThat(due).isPositive();
  }

  private void play(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Scenario scenario = scenario(random);
    boolean forward = seed % 2 == 0;
    String type = Fault.TYPES.get(random.nextInt(Fault.TYPES.size()));
    double place = forward ? Math.max(0, random.nextDouble(-0.2, 1.2)) : -1;
    double ohms = random.nextDouble(0.05, type.matches(".G") && random.nextBoolean() ? 200 : 4);
    double start = random.nextDouble(0.2, 0.22);
    scenario.faults.add(new Fault(type, place, ohms, start, start + 0.13));
    Yard yard = new Yard(TEXT);
    yard.waves = Yard.of(new LineSimulator(scenario).record(0.43));
    Zone zone = yard.protection.zones().get(0);
    Set<String> started = new TreeSet<>();
    Set<String> ample = new TreeSet<>();
    for (int millis = 150; millis < 420; millis++) {
      yard.runTo(millis / 1e3);
      for (int gauge = 0; gauge < 6; gauge++) {
        String stage = CODES.get(gauge / 2) + "-" + (1 + gauge % 2);
        if (zone.isOn(zone.signalMap().bit(0, stage + " start"))) {
          started.add(stage);
        }
        if (millis == 320 && forward == (gauge % 2 == 0)) {
          Reading reading = zone.functions().get(1).stage().read(gauge);
          if (reading.value() > AMPLE * reading.limit()) {
            ample.add(stage);
          }
        }
      }
    }
    due += ample.size();
    if (!started.containsAll(ample)
        || started.stream().anyMatch(stage -> stage.endsWith(forward ? "-2" : "-1"))) {
      wrong.add(
          "seed %d, ratios %.2f and %.2f, lead %.0f: %s of %.0f ohm at %.2f started %s, due %s"
              .formatted(
                  seed,
                  scenario.sourceRatio(0),
                  scenario.sourceRatio(1),
                  scenario.leadDegrees,
                  type,
                  ohms,
                  place,
                  started,
                  ample));
    }
  }

  private static Scenario scenario(SplittableRandom random) {
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.seed = random.nextLong();
    for (int end = 0; end < 2; end++) {
      scenario.setSourceRatio(end, 0.03 * Math.pow(5 / 0.03, random.nextDouble()));
    }
    scenario.tower = List.of(Tower.values()).get(random.nextInt(Tower.values().length));
    scenario.leadDegrees = random.nextDouble(-20, 20);
    scenario.hertz += random.nextDouble(-1, 1);
    scenario.instrumentError = 0.004;
    scenario.lineDataError = 1;
    if (random.nextBoolean()) {
      scenario.useCapacitiveVts();
    }
    return scenario;
  }
}
