package org.tripline.gateway.scl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.Draft;
import org.tripline.gateway.settings.SclStream;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.input.BadInputException;
import org.tripline.scl.Block;
import org.tripline.scl.Channel;

/** Writes commented settings for streams that an SCL file describes. */
public final class SettingsImport {
  private SettingsImport() {}

  /**
   * Two streams of different IEDs make a line, and others bays. The frequency may be null if the
   * file gives it.
   */
  public static String write(
      Path file, List<Block> streams, @Nullable Integer givenHertz, Consumer<String> warnings) {
    for (Block block : streams) {
      if (!block.problems().isEmpty()) {
        throw refusal(file, block, block.problems().get(0));
      }
    }
    int hertz = givenHertz == null ? ratedHertz(file, streams) : givenHertz;
    Map<String, Long> perIed =
        streams.stream().collect(Collectors.groupingBy(Block::ied, Collectors.counting()));
    List<Draft.Entry> entries = new ArrayList<>();
    for (Block block : streams) {
      SclStream described;
      try {
        described = SclStream.of(block, hertz);
      } catch (InvalidSetting problem) {
        throw refusal(file, block, String.valueOf(problem.getMessage()));
      }
      Set<String> notes = described.assumptions().keySet();
      notes.forEach(note -> warnings.accept(block.reference() + ": " + note));
      entries.add(
          new Draft.Entry(
              Objects.equals(perIed.get(block.ied()), 1L)
                  ? block.ied()
                  : block.ied() + "_" + block.name(),
              block.reference() + (block.vlan() == null ? "" : ", VLAN " + block.vlan()),
              notes,
              described.settings(),
              channels(block).map(Channel::reference).toList(),
              known(block, Channel::ratedAmps).findFirst().orElse(null),
              known(block, Channel::levelVolts).findFirst().orElse(null)));
    }
    Draft draft = new Draft("Imported from SCL", hertz, entries);
    return streams.size() == 2 && perIed.size() == 2 ? draft.withLine() : draft.withBays(warnings);
  }

  private static int ratedHertz(Path file, List<Block> streams) {
    Set<Double> rated =
        streams.stream()
            .flatMap(block -> known(block, Channel::nominalHertz))
            .collect(Collectors.toSet());
    if (!rated.equals(Set.of(50.0)) && !rated.equals(Set.of(60.0))) {
      throw new BadInputException(
          file,
          "the streams do not give one frequency of 50 or 60 Hz (HzRtg). Add --frequency 50 or --frequency 60.");
    }
    return rated.iterator().next().intValue();
  }

  private static Stream<Double> known(Block block, Function<Channel, @Nullable Double> figure) {
    return channels(block).map(figure).filter(value -> value != null && value > 0);
  }

  private static Stream<Channel> channels(Block block) {
    return Objects.requireNonNull(block.sampling()).channels().stream();
  }

  private static BadInputException refusal(Path file, Block block, String problem) {
    return new BadInputException(
        file, block.reference() + ": " + problem + " Or choose other streams with --stream.");
  }
}
