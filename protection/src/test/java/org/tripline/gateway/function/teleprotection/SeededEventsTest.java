package org.tripline.gateway.function.teleprotection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;
import org.tripline.testset.transients.Tower;

/** Seeded faults in closed loop. -Dtripline.events=N and -Dtripline.seed=S make a longer sweep. */
class SeededEventsTest {
  private static final double FAULT_SECONDS = 0.25;
  private static final List<String> SCHEMES =
      List.of("permissive_overreach", "permissive_underreach", "blocking");

  private final Map<String, List<Double>> clearingMillis = new TreeMap<>();

  @Test
  void outsideFaultsTripNothingAndInsideOnesTripBothEnds() {
    long first = Long.getLong("tripline.seed", 1);
    List<String> wrong = new ArrayList<>();
    for (long seed = first; seed < first + Integer.getInteger("tripline.events", 12); seed++) {
      play(seed).ifPresent(wrong::add);
    }
    clearingMillis.forEach(
        (scheme, all) -> {
          Collections.sort(all);
          System.out.printf(
              "%s: %d inside, later end after a median of %.0f ms, at most %.0f%n",
              scheme, all.size(), all.get(all.size() / 2), all.get(all.size() - 1));
        });
    wrong.forEach(System.out::println);
    assertThat(wrong).isEmpty();
  }

  private Optional<String> play(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String scheme = SCHEMES.get((int) (seed % 3));
    boolean inside = seed % 2 == 0;
    Scenario scenario = scenario(random);
    String type = Fault.TYPES.get(random.nextInt(Fault.TYPES.size()));
    double start = FAULT_SECONDS + random.nextDouble(0.02);
    double place = inside ? random.nextDouble() : random.nextBoolean() ? -1 : 2;
    double ohms = random.nextDouble(0.1, inside ? 4 : random.nextBoolean() ? 4 : 100);
    double end = inside ? Double.POSITIVE_INFINITY : start + random.nextDouble(0.04, 0.2);
    scenario.faults.add(new Fault(type, place, ohms, start, end));
    String weak = scheme.equals("blocking") ? "" : ", weak_infeed: trip";
    LinePair pair = LinePair.apart(scenario, scheme, ", elements: [21, 67N, 67Q]" + weak);
    pair.channelSeconds = random.nextDouble(0.001, 0.01);
    pair.runTo(start + (inside ? 0.28 : 0.35));

    boolean right = pair.trips.isEmpty();
    if (inside) {
      String poles = type.matches(".G") ? type.substring(0, 1) : "ABC";
      right = LinePair.ENDS.stream().allMatch(name -> lastPoles(pair, name).equals(poles));
      if (right) {
        double later = Math.max(pair.tripSeconds("M"), pair.tripSeconds("N"));
        clearingMillis.computeIfAbsent(scheme, key -> new ArrayList<>()).add(1e3 * (later - start));
      }
    }
    return right
        ? Optional.empty()
        : Optional.of(
            "seed %d, %s, %.0f km, ratios %.1f and %.1f: %s of %.0f ohm at %.2f from %.3f to %.3f s gave %s"
                .formatted(
                    seed,
                    scheme,
                    scenario.system.lengthKm(),
                    scenario.sourceRatio(0),
                    scenario.sourceRatio(1),
                    type,
                    ohms,
                    place,
                    start,
                    end,
                    pair.trips));
  }

  private static Scenario scenario(SplittableRandom random) {
    List<LineSystem.Preset> lines =
        List.of(LineSystem.Preset.EHV200, LineSystem.Preset.HV60, LineSystem.Preset.DISTANCE400);
    Scenario scenario = new Scenario(lines.get(random.nextInt(lines.size())).system());
    scenario.seed = random.nextLong();
    for (int end = 0; end < 2; end++) {
      scenario.setSourceRatio(end, 0.1 * Math.pow(100, random.nextDouble()));
      scenario.outsideShare[end] = random.nextBoolean() ? 0 : random.nextDouble(0.3);
    }
    scenario.tower = List.of(Tower.values()).get(random.nextInt(Tower.values().length));
    scenario.leadDegrees = random.nextDouble(-25, 25);
    scenario.hertz += random.nextDouble(-0.5, 0.5);
    scenario.instrumentError = 0.004;
    scenario.lineDataError = 1;
    if (random.nextBoolean()) {
      scenario.useCapacitiveVts();
    }
    return scenario;
  }

  private static String lastPoles(LinePair pair, String end) {
    List<String> trips = pair.tripsAt(end);
    return trips.isEmpty() ? "" : trips.get(trips.size() - 1).split(" ", -1)[0];
  }
}
