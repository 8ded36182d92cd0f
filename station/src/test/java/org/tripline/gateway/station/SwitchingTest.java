package org.tripline.gateway.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Protection;
import org.tripline.gateway.function.control.Hindrance;
import org.tripline.gateway.journal.Store;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;

class SwitchingTest {
  private final Settings settings =
      Settings.parse(
          Path.of("bay.yaml"),
          """
          frequency: 50 Hz
          streams: {B: {}}
          bays: {B: {position: {gocb_ref: p}, control: {select_timeout: 1 s}}}
          """);
  private final InProcessBus bus = new InProcessBus();
  private final Protection loop = new Protection(settings, bus.attach(), () -> 0, notice -> {});
  private final GoosePublisher position =
      new GoosePublisher(
          new ControlBlock(
              "p", "p", "p", 1, new Destination(new MacAddress(1), 1, 0, 4), 1, 0, 1_000_000_000),
          bus.attach());
  private long nowNanos;

  @Test
  void aSelectionRunsOutEvenWhileTheMonitorIsHeldUp(@TempDir Path folder) throws IOException {
    try (Store store = new Store(folder, 10_000_000, 100, warning -> {})) {
      store.start(new Alarms(alarm -> {}));
      Station station = new Station(new Model(settings), store.journal());
      Switching switching =
          new Controls(station, store.marks(), settings.operation(), mode -> {}, zone -> {})
              .switching();
      switching.connect(loop.zones());
      Point breaker = station.model().switches().keySet().iterator().next();
      Switching.Order close = new Switching.Order(breaker, true, false, this, "desk");
      tick();
      position.publish(0, true, 0, true, nowNanos);

      assertThat(answerTo(() -> switching.select(close))).isEqualTo(Hindrance.NONE);
      for (int millis = 0; millis < 1100; millis++) {
        tick();
      }

      assertThat(answerTo(() -> switching.operate(close, true).refusal()))
          .isEqualTo(Hindrance.NOT_SELECTED);
      assertThat(switching.selectedOf(breaker).value().number()).isZero();
    }
  }

  private Hindrance answerTo(Supplier<Hindrance> client) {
    CompletableFuture<Hindrance> answer = CompletableFuture.supplyAsync(client);
    while (!answer.isDone()) {
      tick();
      LockSupport.parkNanos(1_000_000);
    }
    return answer.join();
  }

  private void tick() {
    nowNanos += 1_000_000;
    bus.setTime(nowNanos);
    position.poll(nowNanos);
    loop.poll(nowNanos);
  }
}
