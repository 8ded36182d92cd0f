package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.doctor.Advice;
import org.tripline.gateway.doctor.Doctor;
import org.tripline.gateway.doctor.LinkCheck;
import org.tripline.gateway.doctor.Machine;
import org.tripline.gateway.doctor.Plan;
import org.tripline.gateway.live.SettingsFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "doctor",
    description = {
      "Check that this machine is fit to protect, and say what to change. It changes nothing.",
      "Exit 1 if a check fails; warnings leave it 0."
    })
final class DoctorCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();
  @Mixin private DataFolder data = new DataFolder();
  @Mixin private KeysOption keys = new KeysOption();

  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      description = "The settings to check it against; by default, those of an untuned gateway.")
  private @Nullable Path config;

  @Option(
      names = {"-i", "--interface"},
      paramLabel = "NAME",
      description = "The process-bus interface, in place of the one in the settings.")
  private @Nullable String interfaceName;

  @Option(names = "--json", description = "Print one JSON object a line.")
  private boolean json;

  @Override
  public Integer call() {
    SettingsFile file = config == null ? null : SettingsFile.load(config);
    List<Advice> all = new ArrayList<>(Doctor.examine(Machine.here(), plan(file)));
    if (file != null) {
      all.addAll(LinkCheck.advice(file.settings(), keys.file()));
    }
    all.forEach(this::print);
    return all.stream().anyMatch(advice -> advice.level() == Advice.Level.FAIL) ? 1 : 0;
  }

  private Plan plan(@Nullable SettingsFile file) {
    if (file == null) {
      return Plan.ofDefaults(interfaceName, data.given().orElse(null));
    }
    return Plan.of(file, interfaceName, data.of(file.settings()));
  }

  private void print(Advice advice) {
    String level = advice.level().name().toLowerCase(Locale.ROOT);
    if (json) {
      console.json(new Line(advice.check(), level, advice.found(), advice.change()));
      return;
    }
    console.line("%-8s%s: %s", level, advice.check(), advice.found());
    if (!advice.change().isEmpty()) {
      console.line("%-8s-> %s", "", advice.change());
    }
  }

  record Line(String check, String level, String found, String change) {}
}
