package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Report;
import org.tripline.scl.Block;
import org.tripline.scl.Channel;
import org.tripline.scl.SclFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "list", description = "List the IEDs and their SV and GOOSE control blocks.")
final class SclListCommand implements Runnable {
  @Mixin private Console console = new Console();

  @Option(names = "--json", description = "Print one JSON object a line.")
  private boolean json;

  @Parameters(paramLabel = "FILE", description = "An SCD, CID, IID or ICD file.")
  private Path file;

  @Override
  public void run() {
    SclFile read = SclFile.read(file);
    read.warnings().forEach(console::warn);
    List<SclFile.Ied> ieds = read.ieds();
    if (ieds.isEmpty()) {
      console.warn(file + " describes no IED.");
    }
    for (SclFile.Ied ied : ieds) {
      if (json) {
        console.json(
            Report.named(
                "kind",
                "ied",
                "name",
                ied.name(),
                "manufacturer",
                ied.manufacturer(),
                "type",
                ied.type()));
      } else {
        console.line("%s  %s %s", ied.name(), ied.manufacturer(), ied.type());
      }
      ied.blocks().forEach(this::show);
    }
  }

  private void show(Block block) {
    Block.Samples samples = block.sampling();
    String kind = samples == null ? "goose" : "sv";
    if (!json) {
      console.line(
          "  %-5s %s  '%s'  %s  APPID %s  %s",
          kind,
          block.reference(),
          block.id(),
          Objects.requireNonNullElse(block.mac(), "no address"),
          block.appId() == null ? "none" : "0x%04X".formatted(block.appId()),
          samples == null
              ? block.members().size() + " members"
              : samples.channels().size()
                  + " channels, "
                  + samples.rate()
                  + (samples.perCycle() ? " a cycle" : " a second"));
      block.problems().forEach(problem -> console.line("        %s", problem));
      return;
    }
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("kind", kind);
    fields.put("ied", block.ied());
    fields.put("name", block.name());
    fields.put("reference", block.reference());
    fields.put("id", block.id());
    fields.put("mac", block.mac());
    fields.put("appid", block.appId());
    fields.put("vlan", block.vlan());
    fields.put("conf_rev", block.confRev());
    fields.put("members", block.members());
    fields.put("subscribers", block.subscribers());
    if (samples != null) {
      fields.put(samples.perCycle() ? "samples_per_cycle" : "samples_per_second", samples.rate());
      fields.put("channels", samples.channels().stream().map(Channel::reference).toList());
    }
    fields.put("problems", block.problems());
    console.json(fields);
  }
}
