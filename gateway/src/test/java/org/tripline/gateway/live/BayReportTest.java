package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.journal.Entry;

/** Bays and feeders report their faults in a running gateway. */
class BayReportTest {
  @TempDir Path folder;

  @Test
  void eachOfManyBaysThatTripTogetherJournalsItsFault() {
    List<String> names = IntStream.range(0, 8).mapToObj(n -> "F" + n).toList();
    String text =
        "frequency: 50 Hz\nstreams:\n"
            + names.stream().map("  %s: {}\n"::formatted).collect(Collectors.joining())
            + "bays:\n"
            + names.stream()
                .map(
                    "  %s: {ct: 600 A, voltage: 20 kV, overcurrent: {pickup: 720 A, curve: definite_time, time_multiplier: 0.05}}\n"
                        ::formatted)
                .collect(Collectors.joining());
    try (Rig rig = new Rig(Rigs.settings(text), folder)) {
      rig.play(
          stream ->
              (seconds, values) -> {
                Arrays.fill(values, 0);
                for (int phase = 0; phase < 3; phase++) {
                  double radians = 2 * Math.PI * (50 * seconds - phase / 3.0);
                  boolean faulted = phase == 1 && seconds > 0.3;
                  values[phase] = faulted ? 4000 * Math.sin(radians - 1) : 300 * Math.sin(radians);
                  values[4 + phase] = (faulted ? 8000 : 16_300) * Math.sin(radians);
                }
              },
          0.5);
      List<Entry> faults = Rigs.entries(rig, "fault");
      assertThat(faults).hasSameSizeAs(names);
      for (String name : names) {
        assertThat(faults)
            .anySatisfy(
                fault ->
                    assertThat(fault.text()).contains("fault BG at " + name, "direction forward"));
      }
    }
  }

  @Test
  void aFeedersSectionJournalsItsFault() {
    try (Rig rig = new Rig(Rigs.settings(Rigs.text("feeder")), folder)) {
      // A fault on section AF draws its current through IN and AF alone.
      rig.play(
          stream ->
              (seconds, values) -> {
                Arrays.fill(values, 0);
                for (int phase = 0; phase < 3; phase++) {
                  values[phase] = 100 * Math.sin(2 * Math.PI * (50 * seconds - phase / 3.0));
                }
                if (seconds > 0.3 && List.of("IN", "AF").contains(stream)) {
                  values[0] += 6000 * Math.sin(2 * Math.PI * 50 * seconds - 1);
                }
              },
          0.45);
      assertThat(Rigs.entries(rig, "fault"))
          .singleElement()
          .satisfies(fault -> assertThat(fault.text()).contains("fault AG at AF"));
    }
  }
}
