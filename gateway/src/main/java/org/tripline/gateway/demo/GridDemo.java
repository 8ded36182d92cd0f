package org.tripline.gateway.demo;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.estimate.Contingencies;
import org.tripline.gateway.estimate.Estimator;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.live.Rig;
import org.tripline.gateway.web.StationView;
import org.tripline.grid.Margin;

/** Shows the margin fall as load rises and a branch opens, and then the sags of a fault. */
public final class GridDemo {
  private static final int LIMIT_SECONDS = 60;

  private final Rig rig;
  private final GridStation station;
  private final Consumer<String> out;

  private GridDemo(Rig rig, Consumer<String> out) {
    this.rig = rig;
    this.out = out;
    station = new GridStation(rig);
  }

  public static void run(Consumer<String> out) {
    try (ExampleFiles files = new ExampleFiles("ieee14.m", "ieee14-sequence.m");
        Rig rig = new Rig(files.settings("grid.yaml", ""), files.resolve("data"))) {
      new GridDemo(rig, out).show();
    }
  }

  private void show() {
    out.accept(
        "The IEEE 14-bus system. The gateway protects line 2-3, and measures the load at bus 14 from SV:");
    for (double megawatts : List.of(15.0, 20.0, 25.0)) {
      station.setLoad(megawatts, megawatts / 3);
      showMargin("the load is " + Math.round(megawatts) + " MW");
    }
    rig.setStatus(GridStation.BREAKERS.get(2), false);
    showMargin("GOOSE says 9-14 is open");
    rig.setStatus(GridStation.BREAKERS.get(2), true);
    showMargin("it is closed again");
    out.accept("An AG fault at 40 % of line 2-3:");
    Journal journal = rig.gateway().view().scada().station().journal();
    long before = journal.newest();
    station.playFault("AG", 0.4);
    Supplier<Stream<Entry>> entries = () -> journal.after(before, Integer.MAX_VALUE).stream();
    await(() -> entries.get().filter(entry -> entry.type().equals("sag_estimate")).findFirst());
    entries
        .get()
        .filter(entry -> entry.type().matches("trip|fault|sag_estimate"))
        .forEach(entry -> out.accept("  " + entry.text()));
  }

  private void showMargin(String when) {
    // Two steady readings in a row are needed.
    station.playHealthySecond();
    station.playHealthySecond();
    long sinceNanos = Stamp.now().epochNanos() + 1_000_000;
    StationView overview = rig.gateway().view();
    Margin margin =
        await(
                () ->
                    overview
                        .estimate()
                        .get()
                        .filter(estimate -> estimate.time().epochNanos() > sinceNanos))
            .margin();
    String alarm = rig.gateway().alarms().stands(Estimator.LOW_ALARM) ? ": ALARM, low margin" : "";
    out.accept(
        String.format(
            Locale.ROOT,
            "  %-24s margin %5.1f %%, %5.1f MW, weakest bus %d%s",
            when,
            100 * margin.lambda(),
            margin.megawatts(),
            margin.weakest().get(0).bus(),
            alarm));
    Contingencies contingencies =
        await(
            () ->
                overview
                    .estimate()
                    .get()
                    .map(Estimator.Estimate::contingencies)
                    .filter(found -> found.time().epochNanos() > sinceNanos));
    out.accept(
        "    N-1: losing "
            + contingencies.worst().stream()
                .limit(2)
                .map(Contingencies::inWords)
                .collect(Collectors.joining("; losing ")));
  }

  private static <T> T await(Supplier<Optional<T>> result) {
    Optional<T> found = result.get();
    for (int looks = 0; found.isEmpty() && looks < 10 * LIMIT_SECONDS; looks++) {
      LockSupport.parkNanos(100_000_000);
      found = result.get();
    }
    return found.orElseThrow();
  }
}
