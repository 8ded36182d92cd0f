package org.tripline.gateway.settings;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Spelling;
import org.tripline.input.BadInputException;
import org.tripline.scl.Block;
import org.tripline.scl.SclFile;

/** Fills in the streams that name a control block. Each SCL file is read once. */
final class SclReferences {
  private final Map<Path, List<Block>> files = new HashMap<>();
  private final double nominalHertz;

  private SclReferences(double nominalHertz) {
    this.nominalHertz = nominalHertz;
  }

  static Map<String, StreamSettings> resolve(
      Map<String, StreamSettings> streams, double nominalHertz) {
    SclReferences references = new SclReferences(nominalHertz);
    Map<String, StreamSettings> resolved = new LinkedHashMap<>();
    streams.forEach((name, stream) -> resolved.put(name, references.resolve(name, stream)));
    return Collections.unmodifiableMap(resolved);
  }

  private StreamSettings resolve(String name, StreamSettings given) {
    Path file = given.scl();
    String reference = given.controlBlock();
    if (file == null || reference == null) {
      return given;
    }
    try {
      SclStream described =
          SclStream.of(find(file, reference), nominalHertz, given.samplesPerSecond());
      StreamSettings stream = given.over(described.settings());
      described
          .assumptions()
          .forEach(
              (assumption, key) -> {
                if (!given.gives(key)) {
                  LoggerFactory.getLogger(SclReferences.class)
                      .warn(
                          "stream {}: {}{}",
                          name,
                          assumption,
                          key.isEmpty() ? "" : " Set " + key + " to settle it.");
                }
              });
      return stream;
    } catch (BadInputException unreadable) {
      throw new InvalidSetting(String.valueOf(unreadable.getMessage()), "streams", name, "scl");
    } catch (InvalidSetting problem) {
      throw new InvalidSetting(
          file + ": " + problem.getMessage(), "streams", name, "control_block");
    }
  }

  private static List<Block> streams(Path file) {
    SclFile read = SclFile.read(file);
    read.warnings().forEach(text -> LoggerFactory.getLogger(SclReferences.class).warn("{}", text));
    return read.streams();
  }

  private Block find(Path file, String reference) {
    List<Block> all = files.computeIfAbsent(file, SclReferences::streams);
    // Tools that speak MMS write LLN0$MS$name.
    String dotted = reference.replace("$MS$", ".");
    List<Block> found = all.stream().filter(block -> block.reference().equals(dotted)).toList();
    if (found.isEmpty()) {
      throw new InvalidSetting(
          "there is no SV control block '"
              + reference
              + "'. "
              + Spelling.hint(reference, all.stream().map(Block::reference).toList()));
    }
    InvalidSetting.unless(
        found.size() == 1,
        "several control blocks have this reference. Give each logical device its own ldName.");
    return found.get(0);
  }
}
