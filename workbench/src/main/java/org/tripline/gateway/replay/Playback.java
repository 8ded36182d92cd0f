package org.tripline.gateway.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.Recording;
import org.tripline.comtrade.Resampler;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.settings.ReplaySettings;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.StreamSettings;
import org.tripline.input.BadInputException;
import org.tripline.sv.StreamSpec;
import org.tripline.testset.inject.MergingUnits;

/** Records as the waveforms of the settings' streams. */
public final class Playback {
  private static final long FIRST_MAC = 0x01_0C_CD_04_00_00L;
  private static final int FIRST_APPID = 0x4000;
  private static final int PRIORITY = 4;
  private static final double LIMIT_SECONDS = 3600;

  /** A record, and the time in it at which the playback starts. */
  public record Source(Path file, Recording recording, double offsetSeconds) {}

  private record Channel(Resampler samples, double factor, double offsetSeconds) {}

  private final Settings settings;
  private final List<Source> sources;
  private final Map<String, @Nullable Channel[]> channels = new LinkedHashMap<>();
  private double newestUsedSeconds;

  /** There is one source, or one for each end. */
  public Playback(Settings settings, List<Source> sources) {
    this.settings = settings;
    this.sources = sources;
    for (Source source : sources) {
      double hertz = source.recording().nominalHertz();
      if (hertz > 0 && Math.abs(hertz - settings.nominalHertz()) > 5.5) {
        throw new BadInputException(
            source.file(),
            "is from a " + Math.round(hertz) + " Hz grid. Use settings with that frequency.");
      }
      if (source.recording().durationSeconds() > LIMIT_SECONDS) {
        throw new BadInputException(
            source.file(), "lasts over an hour. Check its sample rate, or export a shorter part.");
      }
    }
    settings.streams().forEach((name, stream) -> channels.put(name, map(name, stream)));
  }

  /** How many files make one event with these settings. */
  public static int filesPerEvent(Settings settings) {
    return settings.streams().values().stream()
        .mapToInt(stream -> stream.replay().file())
        .max()
        .orElse(1);
  }

  /** Merging units for the settings' streams, at their addresses or else at numbered ones. */
  public static List<MergingUnits.Unit> units(
      Settings settings, Function<String, MergingUnits.Waveform> waveforms) {
    List<MergingUnits.Unit> units = new ArrayList<>();
    for (String name : settings.streams().keySet()) {
      StreamSpec spec = settings.streamSpec(name);
      int number = units.size() + 1;
      Destination to =
          new Destination(
              Objects.requireNonNullElse(spec.mac(), new MacAddress(FIRST_MAC + number)),
              Objects.requireNonNullElse(spec.appId(), FIRST_APPID + number),
              0,
              PRIORITY);

      int fitting =
          Link.LARGEST_FRAME_BYTES
              / (8 * spec.channels() + spec.svId().getBytes(UTF_8).length + 64);
      units.add(
          new MergingUnits.Unit(
              spec, to, Math.max(1, Math.min(spec.usualAsdus(), fitting)), waveforms.apply(name)));
    }
    return units;
  }

  public MergingUnits mergingUnits(boolean simulated) {
    return new MergingUnits(units(settings, this::waveform), simulated);
  }

  public MergingUnits.Waveform waveform(String stream) {
    return (seconds, values) -> Arrays.setAll(values, channel -> value(stream, channel, seconds));
  }

  public double durationSeconds() {
    return sources.stream()
        .mapToDouble(source -> source.recording().durationSeconds() - source.offsetSeconds())
        .min()
        .orElseThrow();
  }

  /** The time of the newest recorded sample that has gone into the playback. */
  double newestUsedSeconds() {
    return newestUsedSeconds;
  }

  /** A channel that the records lack reads NaN, which is sent as invalid. */
  double value(String stream, int index, double seconds) {
    Channel channel = Objects.requireNonNull(channels.get(stream))[index];
    if (channel == null) {
      return Double.NaN;
    }
    double value = channel.factor() * channel.samples().at(seconds + channel.offsetSeconds());
    newestUsedSeconds =
        Math.max(
            newestUsedSeconds,
            Double.isNaN(value)
                ? seconds
                : channel.samples().newestUsedSeconds() - channel.offsetSeconds());
    return value;
  }

  private @Nullable Channel[] map(String name, StreamSettings stream) {
    int rate = settings.streamSpec(name).samplesPerSecond();
    ReplaySettings replay = stream.replay();
    Source source = sources.get(Math.min(replay.file(), sources.size()) - 1);
    @Nullable Channel[] mapped = new Channel[stream.channels().size()];
    for (boolean currents : List.of(true, false)) {
      List<String> own = stream.channelsOfKind(currents);
      List<String> given = currents ? replay.currents() : replay.voltages();
      double factor =
          currents ? replay.currentRatio() * (replay.reversed() ? -1 : 1) : replay.voltageRatio();
      for (int i = 0; i < (given.isEmpty() ? own.size() : given.size()); i++) {
        String wanted = given.isEmpty() ? name + " " + own.get(i) : given.get(i);
        List<Recording.Analog> found = source.recording().find(wanted);
        if (found.size() == 1) {
          mapped[stream.indexOf(own.get(i))] =
              new Channel(
                  new Resampler(source.recording(), found.get(0), rate),
                  factor * stream.recordRatio(stream.indexOf(own.get(i))),
                  source.offsetSeconds());
        } else if (!found.isEmpty()
            || !given.isEmpty()
            || (currents && isProtecting(name, own.get(i)))) {
          throw new BadInputException(
              source.file(),
              "has "
                  + (found.isEmpty() ? "no channel '" : "several channels named '")
                  + wanted
                  + "'. List its channels with 'tripline record', and give their numbers under streams."
                  + name
                  + ".replay in the settings.");
        }
      }
    }
    return mapped;
  }

  private boolean isProtecting(String stream, String channel) {
    return settings.terminals().stream()
        .flatMap(terminal -> terminal.ctSets().stream())
        .anyMatch(
            cts ->
                cts.stream().equals(stream)
                    && cts.channels().stream().anyMatch(channel::equalsIgnoreCase));
  }
}
