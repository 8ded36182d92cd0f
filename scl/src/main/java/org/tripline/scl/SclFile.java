package org.tripline.scl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The IEDs of an SCL file of any edition, and what they publish. The file need not be valid.
 *
 * @param warnings doubts about the file as a whole, each with its name and line
 */
public record SclFile(List<Ied> ieds, List<String> warnings) {
  /** With no warnings. */
  public SclFile(List<Ied> ieds) {
    this(ieds, List.of());
  }

  /** One IED, with its SV and GOOSE control blocks. */
  public record Ied(String name, String manufacturer, String type, List<Block> blocks) {}

  public static SclFile read(Path file) {
    List<String> warnings = new ArrayList<>();
    Node root = SclParser.parse(file, warnings::add);
    return new SclFile(new Resolver(file, root).ieds(), List.copyOf(warnings));
  }

  public List<Block> streams() {
    return ieds.stream()
        .flatMap(ied -> ied.blocks().stream())
        .filter(block -> block.sampling() != null)
        .toList();
  }
}
