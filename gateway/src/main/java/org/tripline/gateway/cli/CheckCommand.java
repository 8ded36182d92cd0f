package org.tripline.gateway.cli;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.iec104.AddressMap;
import org.tripline.gateway.live.MemoryNeed;
import org.tripline.gateway.live.SettingsFile;
import org.tripline.gateway.settings.Iec104Settings;
import org.tripline.gateway.settings.InForce;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Plausibility;
import org.tripline.gateway.settings.ReadBack;
import org.tripline.gateway.settings.SettingGroups;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.Status;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.gateway.settings.ZoneSignal;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.yaml.Difference;
import org.tripline.logic.signal.Rotation;
import org.tripline.sv.StreamSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "check", description = "Validate settings, and show what follows from them.")
final class CheckCommand implements Runnable {
  @Mixin private Console console = new Console();
  @Mixin private Config config = new Config();
  @Mixin private Diff diff = new Diff();
  @Mixin private KeysOption keys = new KeysOption();

  @Option(names = "--signals", description = "List the signals that the user logic can read.")
  private boolean signals;

  @Override
  public void run() {
    SettingsFile file = SettingsFile.load(config.file());
    MemoryNeed.of(file).warning().ifPresent(console::warn);
    Settings settings = file.settings();
    if (diff.print(settings, console)) {
      warn(settings);
      return;
    }
    if (signals) {
      settings.zones().stream()
          .filter(plan -> !plan.isSystem())
          .flatMap(plan -> ZoneSignal.of(plan).keySet().stream())
          .forEach(signal -> console.line("%s", signal.name()));
      return;
    }
    for (StreamSpec stream : settings.busStreamSpecs()) {
      console.line(
          "stream %s: %d channels at %d samples/s, APPID %s, to %s, confRev %s",
          stream.svId(),
          stream.channels(),
          stream.samplesPerSecond(),
          stream.appId() == null ? "any" : String.format("0x%04X", stream.appId()),
          Objects.toString(stream.mac(), "any address"),
          Objects.toString(stream.confRev(), "any"));
    }
    if (settings.rotation() != Rotation.ABC) {
      console.line("phase rotation: %s", settings.rotation());
    }
    settings.zones().forEach(this::describe);
    describeGroups(settings);
    Stream.of(
            settings.tripBlocks().values(),
            settings.closeBlocks().values(),
            settings.commandBlocks().values(),
            settings.ruleBlocks())
        .flatMap(Collection::stream)
        .forEach(
            block ->
                console.line(
                    "GOOSE %s: %s, APPID 0x%04X, to %s, VLAN %d priority %d",
                    block.goId(),
                    block.gocbRef(),
                    block.destination().appId(),
                    block.destination().mac(),
                    block.destination().vlan(),
                    block.destination().priority()));
    LinkSummary.print(file, keys.file(), console);
    Iec104Settings iec104 = settings.iec104();
    if (iec104 != null) {
      AddressMap addresses = SettingsFile.addresses(config.file(), new Model(settings), iec104);
      console.line(
          "IEC 104: %d addresses, which 'tripline points' lists", addresses.signals().size());
      addresses.warnings().forEach(console::warn);
    }
    warn(settings);
    console.line("The settings are valid.");
  }

  private void warn(Settings settings) {
    List<String> ofFirst = doubts(settings);
    ofFirst.forEach(console::warn);
    for (int index = 1; index < settings.groupNames().size(); index++) {
      String group = "in setting group " + settings.groupNames().get(index) + ", ";
      doubts(settings.byGroup().get(index)).stream()
          .filter(doubt -> !ofFirst.contains(doubt))
          .forEach(doubt -> console.warn(group + doubt));
    }
    if (settings.mode() != Mode.ON) {
      console.warn(
          "the mode is " + settings.mode().word() + ", so no relay in service gets a trip.");
    }
    if (settings.simulation()) {
      console.warn("simulation is on: frames from a test set will trip.");
    }
  }

  private static List<String> doubts(Settings settings) {
    return settings.zones().stream().flatMap(plan -> Plausibility.doubts(plan).stream()).toList();
  }

  private void describeGroups(Settings settings) {
    SettingGroups groups = settings.settingGroups();
    for (int index = 0; groups != null && index < groups.names().size(); index++) {
      String name = groups.names().get(index);
      Status input = groups.select().get(name);
      List<Difference> changes = InForce.ofGroup(settings, index);
      console.line(
          "setting group %d, %s%s: %s",
          index + 1,
          name,
          input == null
              ? ""
              : ", selected by "
                  + (input.rule() == null
                      ? "member " + input.member() + " of " + input.gocbRef()
                      : "rule " + input.rule()),
          changes.isEmpty() ? "as above" : "as above, except");
      changes.forEach(change -> console.line("  %s", change.text()));
    }
  }

  private void describe(ZonePlan plan) {
    List<String> lines = plan.design().describe(plan);
    for (int i = 0; i < lines.size(); i++) {
      console.line("%s%s", i == 0 ? plan.title() + ": " : "  ", lines.get(i));
    }
    plan.logic().rules().forEach(step -> console.line("%s", step.words()));
    ReadBack.of(plan).forEach(line -> console.line("  %s", line));
    for (Declaration function : plan.declarations()) {
      String place =
          function.terminal() == Declaration.ZONE ? "" : plan.nameOf(function.terminal()) + ": ";
      function.summary().forEach(line -> console.line("  %s%s", place, line));
    }
  }
}
