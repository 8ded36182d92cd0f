package org.tripline.gateway.scl;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.tripline.scl.Channel;

/** A stream's channels under the names and the two scales that settings use. */
final class ChannelMap {
  private static final String PHASES = "ABCN";

  final List<String> names = new ArrayList<>();
  final Set<String> assumptions = new LinkedHashSet<>();
  final double ampsPerCount;
  final double voltsPerCount;

  ChannelMap(List<Channel> channels) {
    ampsPerCount = scale(channels, Channel.Kind.CURRENT, 0.001);
    voltsPerCount = scale(channels, Channel.Kind.VOLTAGE, 0.01);
    for (Channel channel : channels) {
      String stem = stem(channel, channels);
      String name = stem;
      for (int n = 2; names.contains(name); n++) {
        name = stem + "_" + n;
      }
      names.add(name);
    }
  }

  private double scale(List<Channel> channels, Channel.Kind kind, double standard) {
    List<Channel> alike = channels.stream().filter(channel -> channel.kind() == kind).toList();
    Double given =
        alike.stream()
            .map(Channel::unitsPerCount)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    double scale = given == null ? standard : given;
    if (alike.stream().anyMatch(channel -> channel.unitsPerCount() == null)) {
      assumptions.add(
          "a "
              + kind.name().toLowerCase(Locale.ROOT)
              + " has no scale factor, so "
              + plain(scale)
              + " a count is assumed. Check it by injection.");
    }
    return scale;
  }

  private String stem(Channel channel, List<Channel> channels) {
    if (channel.kind() == Channel.Kind.OTHER) {
      return channel.name().isEmpty() ? "other" : channel.name();
    }
    boolean current = channel.kind() == Channel.Kind.CURRENT;
    double scale = current ? ampsPerCount : voltsPerCount;
    if (channel.offset() != 0
        || Math.abs(Objects.requireNonNullElse(channel.unitsPerCount(), scale) / scale - 1)
            > 1e-6) {
      assumptions.add(
          channel.reference() + " has an offset or a scale of its own, so it is left unused.");
      return "other";
    }
    if (!channel.name().isEmpty()) {
      return channel.name();
    }
    String letter = current ? "I" : "V";
    if (!channel.phase().isEmpty()) {
      return letter + channel.phase();
    }
    List<Channel> alike =
        channels.stream().filter(other -> other.kind() == channel.kind()).toList();
    if ((alike.size() == 3 || alike.size() == 4)
        && alike.stream().allMatch(other -> other.phase().isEmpty())) {
      assumptions.add(
          "the file names no phases, so the order A, B, C, N is assumed. Check it by injection.");
      return letter + PHASES.charAt(alike.indexOf(channel));
    }
    return letter + (alike.indexOf(channel) + 1);
  }

  /** Without an exponent or rounding noise. */
  static String plain(double value) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(12))
        .stripTrailingZeros()
        .toPlainString();
  }
}
