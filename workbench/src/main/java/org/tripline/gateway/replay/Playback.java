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
import org.tripline.gateway.settings.ZonePlan;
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
  private final ChannelMatch match;
  private double newestUsedSeconds;

  /** There is one source, or one for each end. */
  public Playback(Settings settings, List<Source> sources) {
    this(settings, sources, settings.zones());
  }

  /** Plays the streams of these zones alone. */
  public Playback(Settings settings, List<Source> sources, List<ZonePlan> zones) {
    this(settings, sources, zones, true);
  }

  private Playback(
      Settings settings, List<Source> sources, List<ZonePlan> zones, boolean withFarEnds) {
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
    match = new ChannelMatch(settings, sources, zones, withFarEnds);
    settings.streams().forEach((name, stream) -> channels.put(name, map(name, stream)));
  }

  /** For {@link #busUnits}, so the record may hold every end of a line, or this gateway's alone. */
  public static Playback ofTheBus(Settings settings, Source source, List<ZonePlan> zones) {
    try {
      // Far ends take their channels too, or our end could be given the first in the record.
      return new Playback(settings, List.of(source), zones, true);
    } catch (BadInputException lacksAnEnd) {
      return new Playback(settings, List.of(source), zones, false);
    }
  }

  /**
   * Which channels went where, wherever the names alone did not settle it. The user must be told.
   */
  public List<String> notes() {
    return match.notes();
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
    return unitsOf(match.streams(), simulated);
  }

  /** Those of this gateway's process bus, which other gateways' ends are never on. */
  public MergingUnits busUnits(boolean simulated) {
    return unitsOf(
        match.streams().stream().filter(name -> !settings.stream(name).isFromLink()).toList(),
        simulated);
  }

  private MergingUnits unitsOf(List<String> streams, boolean simulated) {
    List<MergingUnits.Unit> all = units(settings, this::waveform);
    List<String> names = List.copyOf(settings.streams().keySet());
    return new MergingUnits(
        streams.stream().map(name -> all.get(names.indexOf(name))).toList(), simulated);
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

  Source firstSource() {
    return sources.get(0);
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
    Source source = match.sourceOf(name);
    List<String> currents = stream.channelsOfKind(true);
    @Nullable Channel[] mapped = new Channel[stream.channels().size()];
    for (int i = 0; i < mapped.length; i++) {
      Recording.Analog found = match.of(name, i);
      if (found != null) {
        double factor =
            currents.contains(stream.channels().get(i))
                ? replay.currentRatio() * (replay.reversed() ? -1 : 1)
                : replay.voltageRatio();
        mapped[i] =
            new Channel(
                new Resampler(source.recording(), found, rate),
                factor * stream.recordRatio(i),
                source.offsetSeconds());
      }
    }
    return mapped;
  }
}
