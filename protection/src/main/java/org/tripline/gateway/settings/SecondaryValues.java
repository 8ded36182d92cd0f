package org.tripline.gateway.settings;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.InvalidSetting;

/** Gives each stream of secondary values the ratios of the CTs and VTs that its channels carry. */
final class SecondaryValues {
  private final Map<String, StreamSettings> streams;

  /** By stream, then by the channel's place in it. */
  private final Map<String, Map<Integer, Double>> ratios = new HashMap<>();

  SecondaryValues(Map<String, StreamSettings> streams) {
    this.streams = streams;
  }

  /** Notes the ratios of a terminal whose channels have been checked. */
  void add(Terminal terminal, CtRatio ct, @Nullable VtRatio vt, String... place) {
    for (Cts set : terminal.ctSets()) {
      add(
          set.stream(),
          set.channels(),
          Objects.requireNonNullElse(set.ct(), ct).ratio(),
          "Write ct as a ratio, such as 2000/1.",
          place);
    }
    add(
        terminal.voltageStream(),
        terminal.voltageChannels(),
        vt == null ? Double.NaN : vt.ratio(),
        "Add vt, such as 500 kV/100 V.",
        place);
    for (SingleVoltage across : terminal.acrossBreaker().toList()) {
      add(
          across.streamAt(terminal),
          List.of(across.channelName()),
          across.vt() == null ? Double.NaN : across.vt().ratio(),
          "Add vt to the voltage under reclose or control, such as 500 kV/100 V.",
          place);
    }
  }

  void add(SingleCurrent single, String... place) {
    add(
        single.streamName(),
        List.of(Polarity.channel(single.channel())),
        single.ct() == null ? Double.NaN : single.ct().ratio(),
        "Give this current its ct as a ratio, such as 300/1.",
        place);
  }

  private void add(String name, List<String> channels, double ratio, String cure, String... place) {
    StreamSettings stream = Objects.requireNonNull(streams.get(name));
    if (stream.values() == StreamSettings.Values.PRIMARY) {
      return;
    }
    for (String channel : channels) {
      InvalidSetting.unless(
          !Double.isNaN(ratio), "stream '" + name + "' has secondary values. " + cure, place);
      Double before =
          ratios
              .computeIfAbsent(name, first -> new HashMap<>())
              .put(stream.indexOf(channel), ratio);
      InvalidSetting.unless(
          before == null || Math.abs(before / ratio - 1) < 1e-9,
          "channel "
              + channel
              + " of stream "
              + name
              + " has another ratio elsewhere. Make them agree.",
          place);
    }
  }

  Map<String, StreamSettings> scaledStreams() {
    Map<String, StreamSettings> scaled = new LinkedHashMap<>(streams);
    ratios.forEach(
        (name, known) -> {
          StreamSettings stream = Objects.requireNonNull(streams.get(name));
          scaled.put(
              name,
              stream.withRatios(
                  stream.channels().stream()
                      .map(channel -> ratio(stream, channel, known))
                      .toList()));
        });
    return Collections.unmodifiableMap(scaled);
  }

  /** A channel that is only recorded, such as IN, takes its kind's ratio if there is just one. */
  private static double ratio(StreamSettings stream, String channel, Map<Integer, Double> known) {
    Set<Double> ofKind =
        stream.channelsOfKind(stream.channelsOfKind(true).contains(channel)).stream()
            .map(other -> known.get(stream.indexOf(other)))
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    return known.getOrDefault(
        stream.indexOf(channel), ofKind.size() == 1 ? ofKind.iterator().next() : 1);
  }
}
