package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tripline.gateway.scl.SettingsImport;
import org.tripline.input.BadInputException;
import org.tripline.scl.Block;
import org.tripline.scl.SclFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "import", description = "Print commented settings for an SCL file's SV streams.")
final class SclImportCommand implements Runnable {
  @Mixin private Console console = new Console();

  @Option(
      names = "--stream",
      paramLabel = "NAME",
      description =
          "A stream's svID or reference, or its IED. Repeat it for more; the default is all.")
  private List<String> chosen = new ArrayList<>();

  @Mixin private Frequency frequency = new Frequency();

  @Parameters(paramLabel = "FILE", description = "An SCD, CID, IID or ICD file.")
  private Path file;

  @Override
  public void run() {
    Integer hertz = frequency.hertz();
    SclFile read = SclFile.read(file);
    read.warnings().forEach(console::warn);
    List<Block> all = read.streams();
    if (all.isEmpty()) {
      throw new BadInputException(
          file,
          "no IED in it publishes sampled values. Give the station's SCD or a merging unit's CID.");
    }
    List<Block> streams =
        chosen.isEmpty()
            ? all
            : chosen.stream().flatMap(name -> matching(all, name).stream()).distinct().toList();
    console.out().print(SettingsImport.write(file, streams, hertz, console::warn));
  }

  private List<Block> matching(List<Block> all, String name) {
    List<Block> found =
        all.stream()
            .filter(block -> List.of(block.id(), block.reference(), block.ied()).contains(name))
            .toList();
    if (found.isEmpty()) {
      throw new BadInputException(
          file, "there is no stream '" + name + "'. 'tripline scl list' shows those there are.");
    }
    return found;
  }
}
