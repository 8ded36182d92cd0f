package org.tripline.gateway.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.station.Controls;
import org.tripline.gateway.station.Station;
import org.tripline.gateway.station.Value;
import org.tripline.testing.Needs;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** Gateways for tests, and simulated events on the line of examples/ehv200.yaml. */
public final class Rigs {
  public static final Recording HEALTHY = record();

  /** From 0.2 s to just after 0.26 s, at 30 % from M. The line is then dead until 0.4 s. */
  public static final Recording BG_FAULT = withDeadTime(record(new Fault("BG", 0.3, 1, 0.2, 0.26)));

  private Rigs() {}

  public static Recording record(Fault... faults) {
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.addAll(List.of(faults));
    return new LineSimulator(scenario).record(1.01);
  }

  /** Fades the line out and in, so that the trip resets and the record ends as it began. */
  private static Recording withDeadTime(Recording recording) {
    for (Recording.Analog channel : recording.analogs()) {
      for (int n = 0; n < channel.values().length; n++) {
        double seconds = recording.seconds()[n];
        double share =
            Math.min(1, Math.max(0, Math.max((0.32 - seconds) / 0.04, (seconds - 0.4) / 0.1)));
        channel.values()[n] *= (1 - Math.cos(Math.PI * share)) / 2;
      }
    }
    return recording;
  }

  /** An example's text, less its servers. */
  public static String text(String example) {
    return Examples.withoutServers(Examples.text(example + ".yaml"));
  }

  public static SettingsFile settings(String text) {
    return SettingsFile.of(Needs.projectFile("examples/test.yaml"), text.getBytes(UTF_8));
  }

  public static Station station(Rig rig) {
    return rig.gateway().view().scada().station();
  }

  public static Value value(Rig rig, String point) {
    return station(rig).model().point(point).orElseThrow().value();
  }

  public static List<Entry> entries(Rig rig, String type) {
    return station(rig).journal().after(0, Integer.MAX_VALUE).stream()
        .filter(entry -> entry.type().matches(type))
        .toList();
  }

  public static Controls.Outcome command(Rig rig, String point, int value, boolean test) {
    return rig.gateway()
        .view()
        .scada()
        .controls()
        .operate(
            new Controls.Order(
                station(rig).model().point(point).orElseThrow(), value, test, "a test"));
  }

  /** Plays healthy samples, a cycle at a time, until another thread has done its part. */
  public static void playUntil(Rig rig, BooleanSupplier done) {
    for (int cycles = 0; !done.getAsBoolean(); cycles++) {
      assertThat(cycles).as("cycles waited").isLessThan(3000);
      rig.play(HEALTHY, 0.02);
      LockSupport.parkNanos(20_000_000);
    }
  }
}
