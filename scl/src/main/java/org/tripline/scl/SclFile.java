package org.tripline.scl;

import java.nio.file.Path;
import java.util.List;

/** The IEDs of an SCL file of any edition, and what they publish. The file need not be valid. */
public record SclFile(List<Ied> ieds) {
  /** One IED, with its SV and GOOSE control blocks. */
  public record Ied(String name, String manufacturer, String type, List<Block> blocks) {}

  public static SclFile read(Path file) {
    return new SclFile(new Resolver(file, SclParser.parse(file)).ieds());
  }

  public List<Block> streams() {
    return ieds.stream()
        .flatMap(ied -> ied.blocks().stream())
        .filter(block -> block.sampling() != null)
        .toList();
  }
}
