package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;
import org.tripline.gateway.settings.Settings;
import org.tripline.logic.overcurrent.Curve;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.Scenario;

/**
 * Switches the setting group at random instants of seeded events. Each run is judged against two
 * runs of the same samples, under files that have no groups. -Dtripline.seeds=FIRST,COUNT widens
 * it.
 */
class RandomSwitchesTest {
  private static final double FAULT_SECONDS = 0.4;
  private static final double END_SECONDS = 1.2;
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final int RUNS_AN_EVENT = 4;
  private static final List<String> GROUPS = List.of("normal", "other");

  /** A tick until the switch is taken up, and a renewal of the phasors. */
  private static final double STEP_SECONDS = 0.0025;

  private static final double HALF_CYCLE_SECONDS = 0.01;

  private static final String LINE =
      """
      frequency: 50 Hz
      streams: {M: {}%s}
      lines:
        MN:
          voltage: 500 kV
          length: 200 km
          positive: {r: 0.01273 ohm/km, l: 0.9337 mH/km, c: 12.74 nF/km}
          zero: {r: 0.3864 ohm/km, l: 4.1264 mH/km, c: 7.751 nF/km}
          single_pole: true
      """;

  enum Kind {
    OVERCURRENT,
    DIFFERENTIAL,
    DISTANCE
  }

  /**
   * @param files each group as a file of its own
   * @param lasts whether the currents stay to the end
   * @param loadSeconds by group, the time in which it trips for the load alone
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Case(
      List<String> files, String overlay, Yard.Waves waves, boolean lasts, double[] loadSeconds) {}

  @ParameterizedTest
  @EnumSource
  void switchNeverCausesLosesOrDelaysATrip(Kind kind) {
    String[] seeds =
        System.getProperty("tripline.seeds", kind == Kind.OVERCURRENT ? "1,30" : "1,12")
            .split(",", 2);
    Map<String, Integer> verdicts = new TreeMap<>();
    List<String> wrong = new ArrayList<>();
    for (int n = 0; n < Integer.parseInt(seeds[1]); n++) {
      long seed = Long.parseLong(seeds[0]) + n;
      SplittableRandom random = new SplittableRandom(seed);
      Case event =
          switch (kind) {
            case OVERCURRENT -> bay(random);
            case DIFFERENTIAL -> differential(random);
            case DISTANCE -> distance(random);
          };
      double[] fixed =
          event.files.stream()
              .mapToDouble(file -> firstTrip(yard(Yard.settings(file), event)))
              .toArray();
      Settings grouped =
          Yard.settings(
              event.files.get(0) + "setting_groups: {groups: {other: " + event.overlay + "}}");
      for (int run = 0; run < RUNS_AN_EVENT; run++) {
        int from = random.nextInt(2);
        // Half of the switches fall in the first cycle, where the fast elements decide.
        double at =
            FAULT_SECONDS
                + (random.nextBoolean()
                    ? random.nextDouble(-0.002, 0.02)
                    : random.nextDouble(-0.05, 0.35));
        at = Math.round(at * 4000) / 4000.0;
        boolean agree =
            (fixed[0] < NEVER) == (fixed[1] < NEVER)
                && Math.min(event.loadSeconds[0], event.loadSeconds[1]) == NEVER;
        Yard yard = yard(grouped, event);
        select(yard, from);
        select(yard.runTo(at), 1 - from);
        for (int more = agree ? 2 * random.nextInt(3) : 0; more > 0; more--) {
          select(yard.runTo(yard.seconds() + random.nextDouble(0.001, 0.03)), (from + more) % 2);
        }
        double trip = firstTrip(yard);
        String verdict = judge(event, fixed, from, at, trip);
        verdicts.merge(verdict, 1, Integer::sum);
        if (verdict.startsWith("wrong")) {
          wrong.add(
              "%s: seed %d, from %d at %.4f, trip %.4f, fixed %s"
                  .formatted(verdict, seed, from, at, trip, Arrays.toString(fixed)));
        }
      }
    }
    System.out.println(kind + " " + verdicts);
    assertThat(wrong).isEmpty();
    assertThat(verdicts).containsKeys("neither trips", "both trip", "only the new one trips");
  }

  private static String judge(Case event, double[] fixed, int from, double at, double trip) {
    double old = fixed[from];
    double next = fixed[1 - from];
    double nextOnLoad = event.loadSeconds[1 - from];
    if (trip < Math.min(old, next)) {
      return "wrong: caused";
    } else if (old < at) {
      return trip == old ? "tripped before the switch" : "wrong: changed before the switch";
    } else if (old == NEVER && next == NEVER) {
      return "neither trips";
    } else if (nextOnLoad < NEVER) {
      // Alone, the new group would have tripped on the load. That must not count before the switch.
      if (at < FAULT_SECONDS - STEP_SECONDS
          && trip < Math.min(FAULT_SECONDS, at + 0.9 * nextOnLoad)) {
        return "wrong: load counted before the switch";
      }
      return trip <= at + 1.05 * nextOnLoad + STEP_SECONDS
              || at + 1.05 * nextOnLoad > END_SECONDS - STEP_SECONDS
          ? "load is timed from the switch"
          : "wrong: load not timed";
    } else if (next == NEVER) {
      return trip == NEVER || trip <= at + STEP_SECONDS
          ? "only the old one trips"
          : "wrong: the old group tripped";
    } else if (old < NEVER) {
      return trip <= Math.max(old, next)
          ? "both trip"
          : trip == NEVER ? "wrong: lost" : "wrong: delayed";
    }
    // A fault that only the new group clears is timed from the switch at the latest.
    // An element on samples that decided just before the switch decides again at the next peak.
    double latest =
        Math.max(
                next,
                at
                    + Math.max(
                        next - FAULT_SECONDS, next < at + STEP_SECONDS ? HALF_CYCLE_SECONDS : 0))
            + STEP_SECONDS;
    return trip <= latest
            || (next < at + STEP_SECONDS && !event.lasts)
            || (trip == NEVER && (!event.lasts || latest > END_SECONDS))
        ? "only the new one trips"
        : "wrong: the new group was late";
  }

  private static Yard yard(Settings settings, Case event) {
    Yard yard = new Yard(settings);
    yard.waves = event.waves;
    return yard;
  }

  private static void select(Yard yard, int group) {
    yard.protection.request(new Operation(Mode.ON, false).withGroup(GROUPS.get(group)));
  }

  private static double firstTrip(Yard yard) {
    while (yard.trips("M").isEmpty() && yard.seconds() < END_SECONDS - 0.001) {
      yard.runTo(Math.min(END_SECONDS, yard.seconds() + 0.05));
    }
    return yard.trips("M").stream().mapToDouble(Yard.State::seconds).findFirst().orElse(NEVER);
  }

  private static Case bay(SplittableRandom random) {
    double loadAmps = random.nextInt(3) == 0 ? 550 : 250;
    double[] loadSeconds = new double[2];
    List<String> sets = new ArrayList<>();
    int sensitive = random.nextInt(2);
    for (int group = 0; group < 2; group++) {
      int pickupAmps = group == sensitive ? 400 : 700;
      Curve curve = random.nextBoolean() ? Curve.DEFINITE_TIME : Curve.VERY_INVERSE;
      double multiplier =
          curve == Curve.DEFINITE_TIME
              ? random.nextInt(5, 35) / 100.0
              : random.nextInt(1, 5) / 100.0;
      loadSeconds[group] =
          loadAmps > pickupAmps ? multiplier * curve.seconds(loadAmps / pickupAmps) : NEVER;
      sets.add(
          "{pickup: %d A, curve: %s, time_multiplier: %s, instantaneous: %d kA}"
              .formatted(pickupAmps, curve, multiplier, random.nextInt(3, 12)));
    }
    double faultAmps = 150 * Math.pow(60, random.nextDouble());
    double start = FAULT_SECONDS + random.nextDouble(0.005);
    // A fault beyond the next breaker is cleared by that one.
    double end = random.nextBoolean() ? NEVER : start + random.nextDouble(0.04, 0.25);
    int phases = random.nextInt(1, 4);
    Yard.Waves waves =
        (stream, seconds, values) -> {
          Yard.addBalanced(values, 0, loadAmps, Yard.radians(seconds));
          for (int phase = 0; phase < phases && seconds >= start && seconds < end; phase++) {
            double lag = 0.6 + phase * 2 * Math.PI / 3;
            values[phase] +=
                Yard.sine(faultAmps, Yard.radians(seconds) - lag)
                    - Yard.sine(faultAmps, Yard.radians(start) - lag)
                        * Math.exp((start - seconds) / 0.02);
          }
        };
    return new Case(
        sets.stream()
            .map(
                "frequency: 50 Hz\nstreams: {M: {}}\nbays: {M: {ct: 400 A, overcurrent: %s}}\n"
                    ::formatted)
            .toList(),
        "{bays: {M: {overcurrent: " + sets.get(1) + "}}}",
        waves,
        end == NEVER,
        loadSeconds);
  }

  private static Case differential(SplittableRandom random) {
    List<String> sets =
        List.of(
            "pickup: 400 A, sensitive_pickup: 150 A, slope: 30 %",
            "pickup: %d A, sensitive_pickup: %d A, slope: %d %%"
                .formatted(
                    random.nextInt(1500, 3000), random.nextInt(900, 1500), random.nextInt(30, 60)));
    double place =
        random.nextInt(3) > 0 ? random.nextDouble(0.02, 0.98) : random.nextBoolean() ? -0.01 : 1.01;
    boolean weak = place > 0 && place < 1 && random.nextBoolean();
    return new Case(
        sets.stream()
            .map(
                set ->
                    LINE.formatted(", N: {}")
                        + "    ends: {M: {ct: 2000 A}, N: {ct: 2000 A}}\n    "
                        + set.replace(", ", "\n    ")
                        + "\n")
            .toList(),
        "{lines: {MN: {" + sets.get(1) + "}}}",
        line(
            random,
            weak ? "BG" : anyType(random),
            place,
            weak ? random.nextDouble(100, 600) : random.nextDouble(0.5, 20)),
        true,
        new double[] {NEVER, NEVER});
  }

  private static Case distance(SplittableRandom random) {
    List<String> sets =
        List.of(
            "{zone1: {reach: 80 %}, zone2: {reach: 130 %, delay: 300 ms}}",
            "{zone1: {reach: %d %%}, zone2: {reach: %d %%, delay: %d ms}}"
                .formatted(
                    random.nextInt(30, 70), random.nextInt(70, 100), random.nextInt(100, 400)));
    double place =
        random.nextInt(5) < 3 ? random.nextDouble(0.02, 0.98) : random.nextBoolean() ? -0.01 : 1.01;
    return new Case(
        sets.stream()
            .map(set -> LINE.formatted("") + "    ends: {M: {ct: 2000 A, distance: " + set + "}}\n")
            .toList(),
        "{lines: {MN: {ends: {M: {distance: " + sets.get(1) + "}}}}}",
        line(random, anyType(random), place, random.nextDouble(0.5, 8)),
        true,
        new double[] {NEVER, NEVER});
  }

  private static String anyType(SplittableRandom random) {
    return Fault.TYPES.get(random.nextInt(Fault.TYPES.size()));
  }

  private static Yard.Waves line(SplittableRandom random, String type, double place, double ohms) {
    Scenario scenario =
        Lines.scenario(Fault.lasting(type, place, ohms, FAULT_SECONDS + random.nextDouble(0.005)));
    scenario.leadDegrees = random.nextDouble(-20, 20);
    scenario.instrumentError = 0.005;
    scenario.seed = random.nextLong();
    scenario.useCapacitiveVts();
    return Lines.simulate(scenario, END_SECONDS);
  }
}
