package org.tripline.gateway.line;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tripline.gateway.line.TapDraw.Group;
import org.tripline.gateway.settings.Line;
import org.tripline.gateway.sweep.Bench;
import org.tripline.logic.line.FaultReport;
import org.tripline.logic.line.LineState;
import org.tripline.logic.line.Suspicion;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.TransformerData.Winding;

/**
 * Seeded events on tap132, closed loop. The system properties tripline.tapSeed and
 * tripline.tapEvents give a longer run, whose figures are printed.
 */
class TapSweepTest {
  private static final long FIRST_SEED = Long.getLong("tripline.tapSeed", 0);
  private static final int EVENTS = Integer.getInteger("tripline.tapEvents", 30);

  /** With as many as there are groups, all events are of the first seed's group. */
  private static final int STRIDE = Integer.getInteger("tripline.tapStride", 1);

  /** What each variant must clear, beyond being stable. */
  enum Variant {
    WITH_VOLTAGES(EnumSet.noneOf(Group.class)),
    CURRENTS_ALONE(
        EnumSet.of(Group.WEAK, Group.CLOSED_ONTO, Group.EVOLVING, Group.DURING_INRUSH),
        "ct: 800 A",
        "ct: 800 A, voltages: []"),
    EARTHED_STAR(
        EnumSet.of(Group.WEAK, Group.RESISTIVE, Group.DURING_INRUSH, Group.CLOSED_ONTO),
        "Dyn1",
        "YNd1");

    @SuppressWarnings("ImmutableEnumChecker") // nothing changes it
    final Set<Group> mayMiss;

    @SuppressWarnings("ImmutableEnumChecker")
    final String[] edits;

    Variant(Set<Group> mayMiss, String... edits) {
      this.mayMiss = mayMiss;
      this.edits = edits;
    }
  }

  private static final class Tally {
    final List<Double> millis = new ArrayList<>();
    final List<Double> placeErrors = new ArrayList<>();
    final Map<String, List<Long>> troubles = new TreeMap<>();
    int events;

    void note(boolean happened, String trouble, long seed) {
      if (happened) {
        troubles.computeIfAbsent(trouble, key -> new ArrayList<>()).add(seed);
      }
    }

    @Override
    public String toString() {
      StringBuilder text =
          new StringBuilder(
              events + " events" + spread("ms", millis) + spread("% off", placeErrors));
      troubles.forEach(
          (trouble, seeds) ->
              text.append(
                  "; "
                      + seeds.size()
                      + " "
                      + trouble
                      + " "
                      + seeds.subList(0, Math.min(4, seeds.size()))));
      return text.toString();
    }

    private static String spread(String unit, List<Double> values) {
      List<Double> sorted = values.stream().sorted().toList();
      return sorted.isEmpty()
          ? ""
          : String.format(
              Locale.ROOT,
              "; %s median %.1f, 95 %% %.1f, worst %.1f",
              unit,
              sorted.get(sorted.size() / 2),
              sorted.get(sorted.size() * 95 / 100),
              sorted.get(sorted.size() - 1));
    }
  }

  @ParameterizedTest
  @EnumSource(Variant.class)
  void tripsForTheLineAndNeverForTheTap(Variant variant) {
    Line line = Lines.example("tap132", variant.edits);
    Map<Group, Tally> tallies = new EnumMap<>(Group.class);
    for (long seed = FIRST_SEED; seed < FIRST_SEED + (long) STRIDE * EVENTS; seed += STRIDE) {
      TapDraw draw =
          variant == Variant.EARTHED_STAR
              ? new TapDraw(seed, Winding.EARTHED_STAR, Winding.DELTA)
              : new TapDraw(seed, Winding.DELTA, Winding.EARTHED_STAR);
      run(line, draw, seed, tallies.computeIfAbsent(draw.group, group -> new Tally()));
    }
    if (System.getProperty("tripline.tapEvents") != null) {
      tallies.forEach((group, tally) -> System.out.println(variant + " " + group + ": " + tally));
    }
    tallies.forEach(
        (group, tally) -> {
          assertThat(tally.troubles)
              .as("%s", group)
              .doesNotContainKeys("false trips", "blocks", "alarms");
          if (!variant.mayMiss.contains(group)) {
            assertThat(tally.troubles).as("%s", group).doesNotContainKey("missed");
          }
        });
  }

  private static void run(Line line, TapDraw draw, long seed, Tally tally) {
    Bench bench = new Bench(line, draw.scenario);
    Fault fault = draw.internal;
    double healthyUntil =
        fault != null
            ? fault.startSeconds()
            : draw.openCt >= 0 ? draw.startSeconds : draw.endSeconds();
    boolean[] seen = new boolean[2];
    bench.spoil(
        input -> {
          double now = bench.simulator.seconds();
          if (draw.openCt >= 0 && now > draw.startSeconds) {
            input.amps[draw.openCt] = 0;
          }
          LineState state = bench.protection.state();
          if (now > 0.1 && now < healthyUntil) {
            seen[0] |= state == LineState.SKEWED || state == LineState.CT_OPEN;
            seen[1] |= bench.protection.suspicion() != Suspicion.NONE;
          }
        });
    bench.runTo(draw.endSeconds());
    tally.events++;
    tally.note(seen[0], "blocks", seed);
    tally.note(seen[1], "alarms", seed);
    double millis =
        fault == null ? Double.NaN : 1e3 * (bench.firstTripSeconds() - fault.startSeconds());
    tally.note(bench.poles() != Poles.NONE && !(millis >= 0), "false trips", seed);
    tally.note(
        draw.openCt >= 0
            && bench.protection.state() != LineState.CT_OPEN
            && bench.protection.suspicion() == Suspicion.NONE,
        "unseen",
        seed);
    if (fault == null) {
      return;
    }
    tally.note(bench.poles() == Poles.NONE, "missed", seed);
    if (millis >= 0) {
      tally.millis.add(millis);
      FaultReport report = bench.lastReport().orElse(null);
      tally.note(report == null || !namedRight(report, fault), "misnamed", seed);
      if (report != null) {
        report
            .location()
            .ifPresent(place -> tally.placeErrors.add(100 * Math.abs(place - fault.place())));
      }
    }
  }

  /** A saturated CT may add earth to a fault between phases. */
  private static boolean namedRight(FaultReport report, Fault fault) {
    String name = report.type().name();
    return name.equals(fault.type()) || name.equals(fault.type() + "G");
  }
}
