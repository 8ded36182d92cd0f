package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.InForce;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.yaml.Difference;
import picocli.CommandLine.Option;

/** The option that compares the settings with an earlier file. */
final class Diff {
  @Option(
      names = "--diff",
      paramLabel = "OLD",
      description =
          "Print only what differs from these earlier settings, by meaning and not by text.")
  private @Nullable Path old;

  /** Returns whether it was asked for. */
  boolean print(Settings next, Console console) {
    if (old == null) {
      return false;
    }
    List<Difference> differences = InForce.differences(Settings.load(old), next);
    differences.forEach(difference -> console.line("%s", difference.text()));
    int count = differences.size();
    console.line(
        "The settings are valid, with %s from %s.",
        count == 0 ? "no difference" : count == 1 ? "1 difference" : count + " differences", old);
    return true;
  }
}
