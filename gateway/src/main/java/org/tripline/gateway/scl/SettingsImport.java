package org.tripline.gateway.scl;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.input.BadInputException;
import org.tripline.scl.Block;
import org.tripline.scl.Channel;
import org.tripline.sv.StreamSpec;

/** Writes commented settings for streams that an SCL file describes. */
public final class SettingsImport {
  /** Stands for what SCL does not hold. No setting accepts it, so none can be overlooked. */
  private static final String BLANK = "FILL_IN";

  private final Path file;
  private final Consumer<String> warnings;
  private final StringBuilder yaml = new StringBuilder();

  private SettingsImport(Path file, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
  }

  /** The frequency may be null if the file gives it. */
  public static String write(
      Path file, List<Block> streams, @Nullable Integer hertz, Consumer<String> warnings) {
    return new SettingsImport(file, warnings).settings(streams, hertz);
  }

  private String settings(List<Block> streams, @Nullable Integer givenHertz) {
    for (Block block : streams) {
      if (!block.problems().isEmpty()) {
        throw refusal(block, block.problems().get(0));
      }
    }
    int hertz = frequency(streams, givenHertz);
    yaml.append(
        "# Imported from SCL. Replace each "
            + BLANK
            + ", then run: tripline check --config FILE\n");
    yaml.append("version: 1\nfrequency: " + hertz + " Hz\n\nstreams:\n");
    List<String> names = new ArrayList<>();
    for (Block block : streams) {
      boolean alone =
          streams.stream().filter(other -> other.ied().equals(block.ied())).count() == 1;
      String name = alone ? block.ied() : block.ied() + "_" + block.name();
      names.add(names.contains(name) ? block.reference() : name);
      stream(names.get(names.size() - 1), block, hertz);
    }
    line(streams, names);
    return yaml.toString();
  }

  private int frequency(List<Block> streams, @Nullable Integer given) {
    Set<Double> rated =
        streams.stream()
            .flatMap(block -> samples(block).channels().stream())
            .map(Channel::nominalHertz)
            .filter(hertz -> hertz != null && hertz > 0)
            .collect(Collectors.toSet());
    if (given != null) {
      if (rated.stream().anyMatch(hertz -> hertz != given.doubleValue())) {
        warnings.accept(
            "the file rates its sensors at " + rated + " Hz, but --frequency is " + given + ".");
      }
      return given;
    }
    if (!rated.equals(Set.of(50.0)) && !rated.equals(Set.of(60.0))) {
      throw new BadInputException(
          file,
          "the streams do not give one frequency of 50 or 60 Hz (HzRtg). Add --frequency 50 or --frequency 60.");
    }
    return rated.iterator().next().intValue();
  }

  private void stream(String name, Block block, int hertz) {
    Block.Samples samples = samples(block);
    long rate = samples.rate() * (samples.perCycle() ? hertz : 1);
    if (rate != (int) rate || !StreamSpec.isStandardRate((int) rate)) {
      throw refusal(
          block,
          rate
              + " samples a second is not a rate of 9-2LE or IEC 61869-9. Check smpRate and smpMod.");
    }
    ChannelMap map = new ChannelMap(samples.channels());
    if (block.mac() == null || block.appId() == null) {
      map.assumptions.add("its MAC address or APPID is not in the file, so any is accepted.");
    }
    yaml.append(
        "  "
            + quoted(name)
            + ":  # "
            + escaped(block.reference())
            + (block.vlan() == null ? "" : ", VLAN " + block.vlan())
            + "\n");
    for (String assumption : map.assumptions) {
      warnings.accept(block.reference() + ": " + assumption);
      yaml.append("    # Note: " + escaped(assumption) + "\n");
    }
    key("sv_id", quoted(block.id()));
    key("appid", block.appId() == null ? null : "0x%04X".formatted(block.appId()));
    key("mac", block.mac());
    key("conf_rev", block.confRev());
    key("samples_per_second", rate);
    key("current_scale", ChannelMap.plain(map.ampsPerCount) + " A");
    key("voltage_scale", ChannelMap.plain(map.voltsPerCount) + " V");
    yaml.append("    channels:\n");
    for (int i = 0; i < map.names.size(); i++) {
      yaml.append(
          "      - "
              + quoted(map.names.get(i))
              + "  # "
              + escaped(samples.channels().get(i).reference())
              + "\n");
    }
  }

  /** Only a choice of two streams says which they are that measure one line. */
  private void line(List<Block> streams, List<String> names) {
    boolean pair = streams.size() == 2;
    yaml.append(
        "\n# One entry for each line. Check that its two streams measure the ends of that line.\nlines:\n  Line1:\n");
    key(
        "voltage",
        (pair ? known(streams.get(0), Channel::levelVolts, " V") : BLANK)
            + "  # phase to phase, such as 220 kV");
    key("length", BLANK + "  # such as 80 km");
    yaml.append("    ends:\n");
    for (int end = 0; end < 2; end++) {
      yaml.append(
          "      End"
              + (end + 1)
              + ":\n        stream: "
              + (pair ? quoted(names.get(end)) : BLANK));
      yaml.append(
          "\n        ct: "
              + (pair ? known(streams.get(end), Channel::ratedAmps, " A") : BLANK)
              + "  # the primary rating\n");
    }
  }

  private static String known(
      Block block, Function<Channel, @Nullable Double> figure, String unit) {
    for (Channel channel : samples(block).channels()) {
      Double value = figure.apply(channel);
      if (value != null && value > 0) {
        return ChannelMap.plain(value) + unit;
      }
    }
    return BLANK;
  }

  private void key(String key, @Nullable Object value) {
    if (value != null) {
      yaml.append("    " + key + ": " + value + "\n");
    }
  }

  private static Block.Samples samples(Block block) {
    return Objects.requireNonNull(block.sampling());
  }

  private static String quoted(String text) {
    return '"' + escaped(text) + '"';
  }

  /** Keeps the file's text inside its scalar or comment. */
  private static String escaped(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                c >= ' ' && c <= '~' && c != '"' && c != '\\'
                    ? Character.toString(c)
                    : (c > 0xFFFF ? "\\U%08X" : "\\u%04X").formatted(c))
        .collect(Collectors.joining());
  }

  private BadInputException refusal(Block block, String problem) {
    return new BadInputException(
        file, block.reference() + ": " + problem + " Or choose other streams with --stream.");
  }
}
