package org.tripline.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.testing.Await;

/** An earth fault that only raises the alarm, in a real browser. */
class EarthFaultShownTest {
  private static final String FEEDER =
      """
      version: 1
      frequency: 50 Hz
      streams:
        IN: {appid: 0x4001, mac: 01-0C-CD-04-00-01}
        Q1: {appid: 0x4002, mac: 01-0C-CD-04-00-02}
        Q2: {appid: 0x4003, mac: 01-0C-CD-04-00-03}
      feeders:
        Town:
          ct: 600 A
          voltage: 10.5 kV
          bus: A
          infeed: IN
          sections:
            North: {from: A, to: B, head: Q1}
            South: {from: A, to: C, head: Q2}
          earth_faults: {delay: 100 ms}
      """;

  @TempDir Path folder;

  /** Phase A is earthed beyond Q2, and the neutral is isolated. */
  private static void play(Site site, double seconds) {
    site.rig.play(
        stream ->
            (at, values) -> {
              double angle = 100 * Math.PI * at;
              Arrays.fill(values, 0);
              values[0] = stream.equals("Q1") ? 0 : 40 * Math.cos(angle);
              for (int phase = 0; phase < 3; phase++) {
                values[4 + phase] =
                    8570 * (Math.sin(angle - phase * 2 * Math.PI / 3) - Math.sin(angle));
              }
            },
        seconds);
  }

  @Test
  void theFeedersDiagramMarksTheSectionAndTheJournalNamesIt() throws Exception {
    try (Browser browser = new Browser();
        Site site = new Site(folder, "", line -> FEEDER)) {
      play(site, 0.4);
      browser.open(site.url("/"));
      Await.until(
          () -> browser.text("[data-earth-fault=Q2]").contains("Earth fault"),
          () -> {
            play(site, 0.04);
            LockSupport.parkNanos(50_000_000);
          });
      assertThat(browser.text("[data-earth-fault]").lines()).hasSize(1);
      assertThat(site.json("/api/events").toString()).contains("earth fault AG on section South");
      assertThat(browser.console()).isEmpty();
    }
  }
}
