package org.tripline.gateway.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.live.Rig;
import org.tripline.gateway.live.Rigs;
import org.tripline.gateway.live.SettingsFile;
import org.tripline.testing.Await;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** A gateway on the ehv200 line, with its server on a free port of loopback. */
final class Site extends LocalSite {
  final Rig rig;

  /** The keys are added to those of 'web'. */
  Site(Path folder, String keys) throws IOException {
    this(folder, keys, UnaryOperator.identity());
  }

  Site(Path folder, String keys, UnaryOperator<String> edit) throws IOException {
    rig = new Rig(settings(folder, "port: " + port + ", " + keys, edit), folder);
  }

  static SettingsFile settings(Path folder, String keys, UnaryOperator<String> edit)
      throws IOException {
    String text = Rigs.text("ehv200");
    return SettingsFile.of(
        folder.resolve("site.yaml"), (edit.apply(text) + "web: {" + keys + "}\n").getBytes(UTF_8));
  }

  /** Plays the line. A stream other than M and N is sent as invalid. */
  void play(double seconds, Fault... faults) {
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.faults.addAll(List.of(faults));
    List<Recording.Analog> channels = new LineSimulator(scenario).record(seconds).analogs();
    rig.play(
        stream ->
            (at, values) -> {
              int end = List.of("M", "N").indexOf(stream);
              Arrays.fill(values, end < 0 ? Double.NaN : 0);
              for (int i = 0; end >= 0 && i < 6; i++) {
                values[i + i / 3] = channels.get(6 * end + i).values()[(int) Math.round(at * 4000)];
              }
            },
        seconds);
  }

  /** Plays a dead line. */
  void playDead(double seconds) {
    rig.play(stream -> (at, values) -> Arrays.fill(values, 0), seconds);
  }

  /** Keeps a healthy line running. */
  void playUntil(BooleanSupplier done) {
    Await.until(
        done,
        () -> {
          play(0.1);
          LockSupport.parkNanos(50_000_000);
        });
  }

  @Override
  public void close() {
    rig.close();
  }
}
