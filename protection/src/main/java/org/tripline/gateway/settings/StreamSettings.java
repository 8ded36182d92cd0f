package org.tripline.gateway.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.function.Routed;
import org.tripline.gateway.yaml.Derived;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.sv.StreamSpec;

/** One sampled-value stream. In {@link Settings}, one that names a control block is filled in. */
public record StreamSettings(
    @Setting(
            doc =
                "An SCD or CID file that describes it, relative to this file. It then supplies each key below that is left out, except replay.")
        @Nullable Path scl,
    @Setting(
            doc =
                "Its control block in that file, as scl list shows it, such as MU1LD/LLN0.MSVCB01.")
        @Nullable String controlBlock,
    @Setting(doc = "Its svID; by default the stream's name.") @Nullable String svId,
    @Setting(doc = "Its APPID, such as 0x4001. Any is accepted if left out.", min = 0, max = 0xFFFF)
        @Nullable Integer appid,
    @Setting(doc = "Its destination address. Any is accepted if left out.")
        @Nullable MacAddress mac,
    @Setting(doc = "Its confRev. Any is accepted if left out.", min = 0, max = 0xFFFF_FFFFL)
        @Nullable Long confRev,
    @Setting(doc = "Its rate; by default 80 samples a cycle.", min = 4000, max = 15_360)
        @Nullable Integer samplesPerSecond,
    @Setting(
            doc =
                "Names for its channels, in order; by default [IA, IB, IC, IN, VA, VB, VC, VN]. A current starts with I, a voltage with V or U; any other is ignored.",
            key = "channels")
        @Nullable List<String> givenChannels,
    @Setting(
            doc = "The current of one count; by default 1 mA.",
            key = "current_scale",
            unit = Unit.AMPS,
            min = StreamSettings.LEAST_SCALE,
            max = StreamSettings.MOST_AMPS)
        @Nullable Double givenScaleAmps,
    @Setting(
            doc = "The voltage of one count; by default 10 mV.",
            key = "voltage_scale",
            unit = Unit.VOLTS,
            min = StreamSettings.LEAST_SCALE,
            max = StreamSettings.MOST_VOLTS)
        @Nullable Double givenScaleVolts,
    @Setting(doc = "Where replay and inject find this stream in a record.", orElse = "{}")
        ReplaySettings replay,
    @Setting(
            doc =
                "Whether its samples, once scaled, are primary values. Secondary ones are multiplied by the ct and vt ratios of the zones that use them.",
            orElse = "primary")
        Values values,
    @Derived List<Double> ratios) {

  public enum Values {
    PRIMARY,
    SECONDARY
  }

  /** The layout and the scales of 9-2LE. */
  public static final List<String> LE_CHANNELS =
      List.of("IA", "IB", "IC", "IN", "VA", "VB", "VC", "VN");

  public static final double LE_AMPS = 0.001;
  public static final double LE_VOLTS = 0.01;
  public static final int LIMIT_CHANNELS = 160;
  static final double LEAST_SCALE = 1e-6;
  static final double MOST_AMPS = 10;
  static final double MOST_VOLTS = 100;

  public StreamSettings {
    InvalidSetting.unless(
        (scl == null) == (controlBlock == null),
        "give both scl and control_block. 'tripline scl list' shows a file's control blocks.");
    InvalidSetting.unless(
        samplesPerSecond == null || StreamSpec.isStandardRate(samplesPerSecond),
        "use 4000, 4800, 5760, 12800, 14400 or 15360.",
        "samples_per_second");
    if (scl == null || givenChannels != null) {
      requireChannels(Objects.requireNonNullElse(givenChannels, LE_CHANNELS), replay);
    }
  }

  /** With primary values. */
  public StreamSettings(
      @Nullable Path scl,
      @Nullable String controlBlock,
      @Nullable String svId,
      @Nullable Integer appid,
      @Nullable MacAddress mac,
      @Nullable Long confRev,
      @Nullable Integer samplesPerSecond,
      @Nullable List<String> givenChannels,
      @Nullable Double givenScaleAmps,
      @Nullable Double givenScaleVolts,
      ReplaySettings replay) {
    this(
        scl,
        controlBlock,
        svId,
        appid,
        mac,
        confRev,
        samplesPerSecond,
        givenChannels,
        givenScaleAmps,
        givenScaleVolts,
        replay,
        Values.PRIMARY,
        List.of());
  }

  private static void requireChannels(List<String> channels, ReplaySettings replay) {
    InvalidSetting.unless(
        !channels.isEmpty() && channels.size() <= LIMIT_CHANNELS,
        "give 1 to " + LIMIT_CHANNELS + " names.",
        "channels");
    List<String> named =
        channels.stream()
            .filter(name -> isKind(name, true) || isKind(name, false))
            .map(name -> name.toUpperCase(Locale.ROOT))
            .toList();
    InvalidSetting.unless(
        Set.copyOf(named).size() == named.size(),
        "a name is given twice. Give each channel its own.",
        "channels");
    long currents = named.stream().filter(name -> isKind(name, true)).count();
    InvalidSetting.unless(
        replay.currents().size() <= currents && replay.voltages().size() <= named.size() - currents,
        "names more channels than the stream has. Remove some.",
        "replay");
  }

  /** These settings, with what they leave out taken from the file's description. */
  StreamSettings over(StreamSettings described) {
    int count = described.channels().size();
    InvalidSetting.unless(
        givenChannels == null || givenChannels.size() == count,
        "its data set has " + count + " channels. Give as many names under channels, or none.");
    return new StreamSettings(
        null,
        null,
        svId == null ? described.svId : svId,
        appid == null ? described.appid : appid,
        mac == null ? described.mac : mac,
        confRev == null ? described.confRev : confRev,
        samplesPerSecond == null ? described.samplesPerSecond : samplesPerSecond,
        givenChannels == null ? described.givenChannels : givenChannels,
        givenScaleAmps == null ? described.givenScaleAmps : givenScaleAmps,
        givenScaleVolts == null ? described.givenScaleVolts : givenScaleVolts,
        replay,
        values,
        ratios);
  }

  /** With its channels where the gateway's own records have them, in primary values. */
  StreamSettings asRecorded() {
    return with(
        values == Values.PRIMARY ? ReplaySettings.DEFAULTS : ReplaySettings.OF_PRIMARY_VALUES,
        ratios);
  }

  StreamSettings withRatios(List<Double> byChannel) {
    return with(replay, byChannel);
  }

  /** What turns the value of the channel at this place into a primary one. */
  public double ratio(int index) {
    return ratios.isEmpty() ? 1 : ratios.get(index);
  }

  /** The same for the value of a record's channel that stands for it. */
  public double recordRatio(int index) {
    return replay.primary() ? 1 : ratio(index);
  }

  private StreamSettings with(ReplaySettings otherReplay, List<Double> otherRatios) {
    return new StreamSettings(
        scl,
        controlBlock,
        svId,
        appid,
        mac,
        confRev,
        samplesPerSecond,
        givenChannels,
        givenScaleAmps,
        givenScaleVolts,
        otherReplay,
        values,
        otherRatios);
  }

  /** Whether it is another gateway's end of a line, and so never on the process bus. */
  public boolean isFromLink() {
    return Routed.ADDRESS.equals(mac);
  }

  /** Whether a key that can settle an assumption is set. */
  boolean gives(String key) {
    return switch (key) {
      case "appid" -> appid != null;
      case "mac" -> mac != null;
      case "channels" -> givenChannels != null;
      case "current_scale" -> givenScaleAmps != null;
      case "voltage_scale" -> givenScaleVolts != null;
      default -> false;
    };
  }

  public List<String> channels() {
    return Objects.requireNonNullElse(givenChannels, LE_CHANNELS);
  }

  public double currentScaleAmps() {
    return Objects.requireNonNullElse(givenScaleAmps, LE_AMPS);
  }

  public double voltageScaleVolts() {
    return Objects.requireNonNullElse(givenScaleVolts, LE_VOLTS);
  }

  StreamSpec spec(String name, double nominalHertz) {
    List<Double> scales =
        IntStream.range(0, channels().size())
            .mapToObj(
                i ->
                    ratio(i)
                        * (isKind(channels().get(i), true)
                            ? currentScaleAmps()
                            : voltageScaleVolts()))
            .toList();
    return new StreamSpec(
        svId == null ? name : svId,
        mac,
        appid,
        confRev,
        samplesPerSecond == null ? (int) (80 * nominalHertz) : samplesPerSecond,
        scales);
  }

  /** The currents, or else the voltages, in order. */
  public List<String> channelsOfKind(boolean currents) {
    return channels().stream().filter(channel -> isKind(channel, currents)).toList();
  }

  public int indexOf(String channel) {
    return IntStream.range(0, channels().size())
        .filter(i -> channels().get(i).equalsIgnoreCase(channel))
        .findFirst()
        .orElseThrow();
  }

  private static boolean isKind(String channel, boolean current) {
    return channel.matches(current ? "[Ii].*" : "[VvUu].*");
  }
}
