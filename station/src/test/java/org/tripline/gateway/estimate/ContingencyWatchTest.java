package org.tripline.gateway.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.ContingencyPoints;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Station;
import org.tripline.grid.Grid;
import org.tripline.grid.Outage;
import org.tripline.testing.Await;
import org.tripline.testing.Needs;

/** Each study lasts until the test gives its answer. */
class ContingencyWatchTest {
  private static final Grid GRID = new Grid(100, List.of(), List.of(), List.of());
  private static final Outage SPUR = new Outage("7-8", null, true, "split");

  private final Station station =
      new Station(
          new Model(Settings.load(Needs.projectFile("examples/grid.yaml"))), new Journal(100, 1));
  private final ContingencyPoints points = station.model().contingency().orElseThrow();
  private final Alarms alarms = new Alarms(alarm -> {});
  private final BlockingQueue<BooleanSupplier> begun = new LinkedBlockingQueue<>();
  private final BlockingQueue<List<Outage>> answers = new LinkedBlockingQueue<>();
  private final ContingencyWatch watch = new ContingencyWatch(this::study, station, points, alarms);

  private List<Outage> study(Grid grid, BooleanSupplier abandoned) {
    begun.add(abandoned);
    Await.until(() -> !answers.isEmpty());
    return answers.remove();
  }

  @AfterEach
  void close() {
    watch.close();
    answers.add(List.of());
  }

  private static List<Outage> worst(String branch) {
    return List.of(new Outage(branch, new Outage.Left(0.3, 75, 0.3, 14, false), false, null), SPUR);
  }

  /** Returns what tells whether that study is abandoned. */
  private BooleanSupplier begin(double lambda) {
    watch.offer(Stamp.now(), GRID, lambda);
    Await.until(() -> !begun.isEmpty());
    return begun.remove();
  }

  private void finish(List<Outage> ranked) {
    begin(1);
    answers.add(ranked);
    Await.until(() -> watch.result().isPresent());
  }

  private List<String> journal() {
    return station.journal().after(0, 100).stream().map(Entry::text).toList();
  }

  @Test
  void theWorstBranchAndItsMarginReachThePointsAndTheJournal() {
    finish(worst("2-3:2"));
    assertThat(
            List.of(
                points.lambda(),
                points.megawatts(),
                points.fromBus(),
                points.toBus(),
                points.circuit(),
                points.unsolved()))
        .allMatch(point -> point.value().valid())
        .extracting(point -> point.value().number())
        .containsExactly(0.3, 75.0, 2.0, 3.0, 2.0, 0.0);
    assertThat(journal())
        .containsExactly(
            "worst contingency: the loss of 2-3:2 leaves a margin of 30.0 % (75.0 MW)");
  }

  @Test
  void aLossWithNoSolutionIsNoMargin() {
    finish(List.of(new Outage("1-2", null, false, "does not converge")));
    assertThat(points.lambda().value().valid()).isTrue();
    assertThat(points.lambda().value().number()).isZero();
    assertThat(points.unsolved().value().number()).isOne();
  }

  @Test
  void aRadialNetworkHasNoWorstContingency() {
    finish(List.of(SPUR));
    assertThat(points.lambda().value().valid()).isFalse();
    assertThat(journal()).singleElement().asString().contains("any branch splits");
  }

  @Test
  void aChangeOfTopologyAbandonsTheStudyAndDropsALateAnswer() {
    finish(worst("2-3"));
    BooleanSupplier abandoned = begin(1);
    watch.withdraw();
    assertThat(abandoned.getAsBoolean()).isTrue();
    assertThat(points.lambda().value().valid()).isFalse();
    assertThat(points.fromBus().value().valid()).isFalse();
    watch.offer(Stamp.now(), GRID, 1);
    answers.addAll(List.of(worst("4-5"), worst("5-6")));
    Await.until(() -> watch.result().isPresent());
    assertThat(journal()).hasSize(3).noneMatch(text -> text.contains("4-5"));
    assertThat(points.fromBus().value().number()).isEqualTo(5);
  }

  @Test
  void onlyALargeChangeOfLoadMakesItStale() {
    finish(worst("2-3"));
    BooleanSupplier abandoned = begin(1.01);
    watch.offer(Stamp.now(), GRID, 0.97);
    assertThat(abandoned.getAsBoolean()).isFalse();
    assertThat(watch.result()).isPresent();
    watch.offer(Stamp.now(), GRID, 0.95);
    assertThat(abandoned.getAsBoolean()).isTrue();
    assertThat(watch.result()).isEmpty();
    assertThat(points.megawatts().value().valid()).isFalse();
  }

  @Test
  void aStudyThatFailsRaisesAnAlarm() {
    ContingencyWatch.Study failing =
        (grid, abandoned) -> {
          throw new OutOfMemoryError("no room");
        };
    try (ContingencyWatch other = new ContingencyWatch(failing, station, points, alarms)) {
      other.offer(Stamp.now(), GRID, 1);
      Await.until(() -> alarms.stands(ContingencyWatch.ALARM));
      assertThat(alarms.standing().get(ContingencyWatch.ALARM)).contains("no room");
    }
  }
}
