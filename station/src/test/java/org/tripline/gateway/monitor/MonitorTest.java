package org.tripline.gateway.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.engine.Alarms;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.recorder.Recorder;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Station;
import org.tripline.testing.Needs;

class MonitorTest {
  private final Settings settings =
      Settings.parse(
          Needs.projectFile("examples/test.yaml"),
          Examples.withoutServers(Examples.text("ehv200.yaml")));

  @Test
  void stepThatFailsRaisesAnAlarmAndTheRestIsJournalled() {
    Alarms alarms = new Alarms(alarm -> {});
    Guard guard = new Guard();
    Station station = new Station(new Model(settings), new Journal(100, 1));
    try (Recorder recorder = new Recorder(null, settings.recorder(), alarms)) {
      new Monitor(station, List.of(), settings.recorder(), recorder, new HashMap<>(), guard)
          .look(
              List.of(),
              List.of(
                  new Monitor.Raised(null, Stamp.now()),
                  new Monitor.Raised(new Alarms.Alarm("LAN A", true, "down"), Stamp.now())));
    }
    guard.inspect(alarms, 0);
    assertThat(station.journal().after(0, 9))
        .extracting(Entry::text)
        .containsExactly("alarm: LAN A: down");
    assertThat(alarms.standing().get("monitor")).contains("NullPointerException");
  }
}
