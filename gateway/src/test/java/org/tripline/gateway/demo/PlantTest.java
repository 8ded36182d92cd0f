package org.tripline.gateway.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.live.Rig;
import org.tripline.testset.transients.Fault;

class PlantTest {
  @Test
  void itTripsForEachLineFaultAndForNothingElse() {
    try (ExampleFiles files = ServedDemo.files();
        Rig rig = ServedDemo.rig(files, "")) {
      Journal journal = rig.gateway().view().scada().station().journal();
      Plant plant = new Plant(rig);
      for (int count = 1; count <= Integer.getInteger("tripline.episodes", 4); count++) {
        long before = journal.newest();
        Fault fault = plant.nextFault();
        Instant faultTime = rig.now().plusNanos(Math.round(fault.startSeconds() * 1e9));
        plant.play(fault, Plant.LEAST_EPISODE_SECONDS, () -> false);

        List<Entry> entries = journal.after(before, Integer.MAX_VALUE);
        assertThat(of(entries, "start", "trip", "dip_start", "breaker_failure"))
            .as("what a join caused, before %s", fault)
            .allMatch(entry -> !entry.time().instant().isBefore(faultTime));
        assertThat(of(entries, "trip"))
            .as("%s", fault)
            .allMatch(entry -> entry.time().instant().isBefore(faultTime.plusMillis(100)));
        assertThat(of(entries, "breaker_failure", "lockout")).isEmpty();
        if (fault.internal()) {
          assertThat(of(entries, "trip").map(entry -> entry.fields().get("breaker")))
              .containsOnly("M", "N");
          assertThat(of(entries, "fault").map(entry -> entry.fields().get("fault")))
              .containsExactly(fault.type());
          assertThat(of(entries, "close").map(entry -> entry.fields().get("breaker")))
              .containsExactly("M", "N");
          assertThat(of(entries, "position").map(Entry::text))
              .containsSubsequence("position of N: open", "position of N: closed");
        } else {
          assertThat(of(entries, "trip", "close")).isEmpty();
        }
      }
    }
  }

  private static Stream<Entry> of(List<Entry> entries, String... types) {
    return entries.stream().filter(entry -> List.of(types).contains(entry.type()));
  }
}
