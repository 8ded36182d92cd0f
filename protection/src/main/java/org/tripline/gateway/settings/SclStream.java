package org.tripline.gateway.settings;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.YamlText;
import org.tripline.scl.Block;
import org.tripline.scl.Channel;
import org.tripline.sv.StreamSpec;

/**
 * The settings that follow from an SV control block.
 *
 * @param assumptions what the file does not settle, each with the key that would
 */
public record SclStream(StreamSettings settings, Map<String, String> assumptions) {
  /** Throws {@link InvalidSetting} if the block cannot be used. */
  public static SclStream of(Block block, double nominalHertz) {
    return of(block, nominalHertz, null);
  }

  /** A rate that the settings give stands for the file's, which then need not be usable. */
  static SclStream of(Block block, double nominalHertz, @Nullable Integer givenRate) {
    if (!block.problems().isEmpty()) {
      throw new InvalidSetting(block.problems().get(0));
    }
    Block.Samples samples = Objects.requireNonNull(block.sampling());
    int rate = givenRate == null ? rate(samples, nominalHertz) : givenRate;
    InvalidSetting.unless(
        samples.channels().size() <= StreamSettings.LIMIT_CHANNELS,
        "it has more than " + StreamSettings.LIMIT_CHANNELS + " channels. Split its data set.");
    ChannelMap map = new ChannelMap(samples.channels());
    InvalidSetting.unless(
        Math.min(map.ampsPerCount, map.voltsPerCount) >= StreamSettings.LEAST_SCALE
            && map.ampsPerCount <= StreamSettings.MOST_AMPS
            && map.voltsPerCount <= StreamSettings.MOST_VOLTS,
        "a count of "
            + YamlText.plain(map.ampsPerCount)
            + " A and "
            + YamlText.plain(map.voltsPerCount)
            + " V is out of range. Check sVC.scaleFactor and units.multiplier.");
    String mac = block.mac();
    Long appId = block.appId();
    if (mac == null) {
      map.assumptions.put("its MAC address is not in the file, so any is accepted.", "mac");
    }
    if (appId == null) {
      map.assumptions.put("its APPID is not in the file, so any is accepted.", "appid");
    }
    samples.channels().stream()
        .map(Channel::nominalHertz)
        .filter(rated -> rated != null && rated > 0 && rated != nominalHertz)
        .forEach(
            rated ->
                map.assumptions.put(
                    "the file rates it at "
                        + YamlText.plain(rated)
                        + " Hz, but the frequency is "
                        + YamlText.plain(nominalHertz)
                        + " Hz.",
                    ""));
    return new SclStream(
        new StreamSettings(
            null,
            null,
            block.id(),
            appId == null ? null : appId.intValue(),
            mac == null ? null : MacAddress.parse(mac),
            block.confRev(),
            rate,
            map.names,
            map.ampsPerCount,
            map.voltsPerCount,
            ReplaySettings.DEFAULTS),
        map.assumptions);
  }

  private static int rate(Block.Samples samples, double nominalHertz) {
    InvalidSetting.unless(samples.rate() > 0, "it has no smpRate. Give the block one.");
    long rate = samples.rate() * (samples.perCycle() ? (long) nominalHertz : 1);
    if (isSupported(rate)) {
      return (int) rate;
    }
    String cure =
        isSupported(samples.rate())
            ? "smpRate counts samples a cycle. If "
                + samples.rate()
                + " a second is meant, add smpMod=\"SmpPerSec\"."
            : "Set the merging unit to one of "
                + StreamSpec.standardRates()
                    .mapToObj(String::valueOf)
                    .collect(Collectors.joining(", "))
                + " a second, or correct smpRate and smpMod.";
    throw new InvalidSetting(rate + " samples a second is not supported. " + cure);
  }

  private static boolean isSupported(long perSecond) {
    return perSecond == (int) perSecond && StreamSpec.isStandardRate((int) perSecond);
  }
}
