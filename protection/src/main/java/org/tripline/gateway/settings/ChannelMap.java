package org.tripline.gateway.settings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.tripline.gateway.yaml.YamlText;
import org.tripline.scl.Channel;

/** An SCL stream's channels under the names and the two scales that settings use. */
final class ChannelMap {
  private static final String PHASES = "ABCN";

  final List<String> names = new ArrayList<>();

  /** What the file does not settle, each with the key that would. */
  final Map<String, String> assumptions = new LinkedHashMap<>();

  final double ampsPerCount;
  final double voltsPerCount;
  private final List<Channel> channels;

  ChannelMap(List<Channel> channels) {
    this.channels = channels;
    ampsPerCount = scale(Channel.Kind.CURRENT, StreamSettings.LE_AMPS, "A");
    voltsPerCount = scale(Channel.Kind.VOLTAGE, StreamSettings.LE_VOLTS, "V");
    for (int i = 0; i < channels.size(); i++) {
      String stem = stem(i);
      String name = stem;
      for (int n = 2; names.contains(name); n++) {
        name = stem + "_" + n;
      }
      names.add(name);
    }
  }

  /** The scale that most have, so that a sensitive neutral input cannot displace the phases. */
  private double scale(Channel.Kind kind, double standard, String unit) {
    List<Double> given = alike(kind).map(Channel::unitsPerCount).filter(Objects::nonNull).toList();
    double scale =
        given.stream()
            .max(Comparator.comparingInt(one -> Collections.frequency(given, one)))
            .orElse(standard);
    if (given.size() < alike(kind).count()) {
      String word = kind.name().toLowerCase(Locale.ROOT);
      assumptions.put(
          "a "
              + word
              + " has no scale factor, so "
              + YamlText.plain(scale)
              + " "
              + unit
              + " a count is assumed. Check it by injection.",
          word + "_scale");
    }
    return scale;
  }

  private String stem(int index) {
    Channel channel = channels.get(index);
    if (channel.kind() == Channel.Kind.OTHER) {
      return channel.name().isEmpty() ? "other" : channel.name();
    }
    boolean current = channel.kind() == Channel.Kind.CURRENT;
    double scale = current ? ampsPerCount : voltsPerCount;
    if (channel.offset() != 0
        || Math.abs(Objects.requireNonNullElse(channel.unitsPerCount(), scale) / scale - 1)
            > 1e-6) {
      assumptions.put(
          channel.reference() + " has an offset or a scale of its own, so it is left unused.", "");
      return "other";
    }
    if (!channel.name().isEmpty()) {
      return channel.name();
    }
    String letter = current ? "I" : "V";
    if (!channel.phase().isEmpty()) {
      return letter + channel.phase();
    }
    int before =
        (int)
            channels.stream().limit(index).filter(other -> other.kind() == channel.kind()).count();
    // A unit that sends its rated delay has two converters a sensor, and sends each phase twice.
    List<String> sensors = alike(channel.kind()).map(ChannelMap::sensor).distinct().toList();
    boolean bySensor =
        sensors.size() > 1 && channels.stream().anyMatch(any -> any.reference().contains(".Delay"));
    long count = bySensor ? sensors.size() : alike(channel.kind()).count();
    if ((count == 3 || count == 4)
        && alike(channel.kind()).allMatch(other -> other.phase().isEmpty())) {
      assumptions.put(
          "the file names no phases, so the order A, B, C, N is assumed. Check it by injection.",
          "channels");
      return letter + PHASES.charAt(bySensor ? sensors.indexOf(sensor(channel)) : before);
    }
    return letter + (before + 1);
  }

  private static String sensor(Channel channel) {
    return channel.reference().replaceFirst("\\..*", "");
  }

  private Stream<Channel> alike(Channel.Kind kind) {
    return channels.stream().filter(channel -> channel.kind() == kind);
  }
}
