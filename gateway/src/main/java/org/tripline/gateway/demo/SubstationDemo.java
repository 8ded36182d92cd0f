package org.tripline.gateway.demo;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.live.Rig;
import org.tripline.gateway.station.Controls;
import org.tripline.gateway.station.Scada;

/**
 * Takes the example station through events in closed loop, and tells what its journal says of each.
 */
public final class SubstationDemo {
  private static final Set<String> TOLD = Set.of("trip", "close", "breaker_failure", "fault");
  private static final double CLOSING_STEP_SECONDS = 0.3;
  private static final double SETTLING_SECONDS = 0.5;

  /** How long a served station shows the outcome of an event. */
  private static final double SHOWN_SECONDS = 8;

  /** Longer than the recloses' reclaim time, so that each event finds them ready. */
  private static final double QUIET_SECONDS = 7;

  private final Rig rig;
  private final Journal journal;
  private final StationYard yard;
  private final Consumer<String> out;
  private final BooleanSupplier stop;
  private Instant eventTime;
  private long toldSequence;

  SubstationDemo(Rig rig, Consumer<String> out, BooleanSupplier stop) {
    this.rig = rig;
    this.out = out;
    this.stop = stop;
    journal = rig.gateway().view().scada().station().journal();
    eventTime = rig.now();
    yard = new StationYard(rig, () -> !stop.getAsBoolean());
  }

  /** A few events, as fast as they can be simulated. */
  public static void run(Consumer<String> out) {
    out.accept(
        "A simulated 220/20 kV station, as 13 SV streams. Its breakers obey the gateway's GOOSE:");
    try (ExampleFiles files = new ExampleFiles();
        Rig rig = new Rig(files.settings(StationYard.SETTINGS, ""), files.resolve("data"))) {
      new SubstationDemo(rig, out, () -> false).tell(StationEvent.SHORT_SERIES);
    }
  }

  void tell(List<StationEvent> events) {
    yard.run(SETTLING_SECONDS);
    events.forEach(event -> play(event, 0, SETTLING_SECONDS));
  }

  /** The whole series, again and again until it is told to stop. */
  void serve() {
    yard.run(QUIET_SECONDS);
    for (int count = 0; !stop.getAsBoolean(); count++) {
      play(
          StationEvent.SERIES.get(count % StationEvent.SERIES.size()),
          SHOWN_SECONDS,
          QUIET_SECONDS);
    }
  }

  private void play(StationEvent event, double shownSeconds, double quietSeconds) {
    out.accept("");
    out.accept(event.words());
    eventTime = rig.now();

    event.start().accept(yard);
    runAndTell(event.seconds());
    runAndTell(shownSeconds);
    if (stop.getAsBoolean()) {
      return;
    }
    yard.repair();
    resetTargets();
    List<String> open = yard.openBreakers();
    out.accept(
        open.isEmpty()
            ? "  Every breaker is closed."
            : "  After the repair, the operator closes " + String.join(", ", open) + ".");
    yard.restore(CLOSING_STEP_SECONDS);
    runAndTell(quietSeconds);
  }

  private void resetTargets() {
    Scada scada = rig.gateway().view().scada();
    scada
        .controls()
        .operate(
            new Controls.Order(
                scada.station().model().system().reset, 1, false, "the demo's operator"));
  }

  private void runAndTell(double seconds) {
    yard.run(seconds);
    yard.takeCommands();
    for (Entry entry : journal.after(toldSequence, Integer.MAX_VALUE)) {
      toldSequence = entry.sequence();
      if (TOLD.contains(entry.type())) {
        double millis = Duration.between(eventTime, entry.time().instant()).toNanos() / 1e6;
        out.accept(String.format(Locale.ROOT, "%9.2f ms  %s", millis, entry.text()));
      }
    }
  }
}
