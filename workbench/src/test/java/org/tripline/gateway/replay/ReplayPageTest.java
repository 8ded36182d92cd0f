package org.tripline.gateway.replay;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.settings.Settings;

class ReplayPageTest {
  private static final Settings BAY =
      Played.bay("overcurrent: {pickup: 500 A, curve: definite_time, time_multiplier: 1}");

  @Test
  void aDelayedTripIsDrawnFromTheFaultsStartWithCloseUps(@TempDir Path folder) {
    Played played = Played.ofAmps(BAY, 2.2, t -> t > 0.7 ? 1000 : 200);
    assertThat(played.window().fromSeconds()).isBetween(0.6, 0.67);
    assertThat(played.window().toSeconds()).isBetween(1.8, 1.85);
    Path page = folder.resolve("page.html");
    ReplayPage.write(page, "r", BAY, played.traces(), played.full());
    assertThat(page)
        .content()
        .contains("the beginning, close up", "the trip, close up", "51 at F 20")
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void aSlowlyGrowingFaultIsDrawnFromLongBeforeItsPickup() {
    Played played = Played.ofAmps(BAY, 4.2, t -> 200 + 300 * Math.max(0, t - 2));
    assertThat(played.all("start").get(0).seconds()).isGreaterThan(2.9);
    assertThat(played.window().fromSeconds()).isBetween(1.2, 2.0);
    assertThat(played.window().holds(played.all("trip").get(0).seconds())).isTrue();
  }

  @Test
  void anEventThatStartsNothingIsFoundInTheWaves() {
    Played played = Played.ofAmps(BAY, 2, t -> t > 1 && t < 1.1 ? 450 : 200);
    assertThat(played.all("start")).isEmpty();
    assertThat(played.window().fromSeconds()).isBetween(0.9, 0.97);
    assertThat(played.window().toSeconds()).isBetween(1.2, 1.8);
  }

  @Test
  void anEarlierStartThatCameToNothingDoesNotTakeTheWindow() {
    Played played = Played.ofAmps(BAY, 2.4, t -> t > 1.2 || (t > 0.2 && t < 0.4) ? 1000 : 200);
    assertThat(played.window().fromSeconds()).isBetween(1.1, 1.17);
  }

  @Test
  void aStripStaysWithinItsRowsAndKeepsItsPeaksInPlace() {
    Strip strip = new Strip(1, 1024);
    for (int n = 0; n < 100_001; n++) {
      strip.add(n, new float[] {n == 777 ? 9 : n == 99_000 ? -5 : 0});
    }
    assertThat(strip.rows()).isBetween(512, 1024);
    assertThat(IntStream.range(0, strip.rows()).mapToDouble(strip::seconds).toArray())
        .isSorted()
        .startsWith(0)
        .endsWith(100_000);
    assertThat(strip.peak(0, strip.rowAt(777 - 256), 4)).isEqualTo(9);
    assertThat(strip.peak(0, strip.rowAt(99_000 - 256), 4)).isEqualTo(5);
  }
}
