package org.tripline.gateway.scan;

import java.util.List;
import java.util.stream.IntStream;
import org.tripline.gateway.settings.StreamSettings;

/**
 * What one of a stream's channels is taken to be.
 *
 * @param unit A, V, or counts where nothing says
 */
record Column(String name, String unit, double unitsPerCount) {
  static final String COUNTS = "counts";
  static final List<Column> LE =
      StreamSettings.LE_CHANNELS.stream()
          .map(
              name ->
                  name.startsWith("I")
                      ? new Column(name, "A", StreamSettings.LE_AMPS)
                      : new Column(name, "V", StreamSettings.LE_VOLTS))
          .toList();

  /** Eight channels are taken to be those of 9-2LE. A frame does not say what others are. */
  static List<Column> assumed(int channels) {
    return channels == LE.size()
        ? LE
        : IntStream.rangeClosed(1, channels)
            .mapToObj(n -> new Column("ch" + n, COUNTS, 1))
            .toList();
  }

  static List<Column> of(StreamSettings stream) {
    List<String> currents = stream.channelsOfKind(true);
    List<String> voltages = stream.channelsOfKind(false);
    return stream.channels().stream()
        .map(
            name ->
                currents.contains(name)
                    ? new Column(name, "A", stream.currentScaleAmps())
                    : voltages.contains(name)
                        ? new Column(name, "V", stream.voltageScaleVolts())
                        : new Column(name, COUNTS, 1))
        .toList();
  }
}
