package org.tripline.gateway.line;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.tripline.gateway.settings.Line;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.sweep.Bench;
import org.tripline.input.UserFiles;
import org.tripline.testing.Needs;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

/** The example lines, and simulated events on them. */
final class Lines {
  static final double START = 0.205;

  private Lines() {}

  /** An example's line, with pairs of texts replaced in its file. */
  static Line example(LineSystem.Preset system, String... edits) {
    return example(system.name().toLowerCase(Locale.ROOT), edits);
  }

  static Line example(String name, String... edits) {
    Path file = Needs.projectFile("examples/" + name + ".yaml");
    String text = UserFiles.text(file, 1 << 20);
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).contains(edits[i]);
      text = text.replace(edits[i], edits[i + 1]);
    }
    return Settings.parse(file, text).lines().get("MN");
  }

  static Scenario scenario(LineSystem.Preset system, Fault... faults) {
    Scenario scenario = new Scenario(system.system());
    scenario.faults.addAll(List.of(faults));
    scenario.instrumentError = 0.002;
    return scenario;
  }

  static Bench bench(LineSystem.Preset system, Fault... faults) {
    return new Bench(example(system), scenario(system, faults));
  }
}
