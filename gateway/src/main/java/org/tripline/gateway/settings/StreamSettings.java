package org.tripline.gateway.settings;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.sv.StreamSpec;

/** One sampled-value stream. */
public record StreamSettings(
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
                "Names for its channels, in order. A current starts with I, a voltage with V or U; any other is ignored.",
            orElse = "[IA, IB, IC, IN, VA, VB, VC, VN]")
        List<String> channels,
    @Setting(
            doc = "The primary current of one count.",
            unit = Unit.AMPS,
            orElse = "1 mA",
            min = 1e-6,
            max = 10)
        double currentScaleAmps,
    @Setting(
            doc = "The primary voltage of one count.",
            unit = Unit.VOLTS,
            orElse = "10 mV",
            min = 1e-6,
            max = 100)
        double voltageScaleVolts,
    @Setting(doc = "Where replay and inject find this stream in a record.", orElse = "{}")
        ReplaySettings replay) {

  private static final int LIMIT_CHANNELS = 160;

  public StreamSettings {
    InvalidSetting.unless(
        samplesPerSecond == null || StreamSpec.isStandardRate(samplesPerSecond),
        "use 4000, 4800, 5760, 12800, 14400 or 15360.",
        "samples_per_second");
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

  StreamSpec spec(String name, double nominalHertz) {
    List<Double> scales =
        channels.stream()
            .map(channel -> isKind(channel, true) ? currentScaleAmps : voltageScaleVolts)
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
    return channels.stream().filter(channel -> isKind(channel, currents)).toList();
  }

  public int indexOf(String channel) {
    return IntStream.range(0, channels.size())
        .filter(i -> channels.get(i).equalsIgnoreCase(channel))
        .findFirst()
        .orElseThrow();
  }

  private static boolean isKind(String channel, boolean current) {
    return channel.matches(current ? "[Ii].*" : "[VvUu].*");
  }
}
