package org.tripline.gateway.campaign;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;

/**
 * One variant of a family while it is drawn. The odd ones have an event before the last fault, and
 * every second pair has streams of 4800 samples/s with two samples a frame.
 */
final class Take {
  final SplittableRandom random;

  /** NaN if it has no event. */
  final double eventSeconds;

  /** From 0 to 3: what else sets it apart, as its family sees fit. */
  final int style;

  final int variant;
  private final boolean fast;

  Take(int variant) {
    this.variant = variant;
    random = new SplittableRandom(variant).split();
    eventSeconds =
        variant % 2 == 0 ? Double.NaN : Scene.FAULT_SECONDS - random.nextDouble(0.26, 0.34);
    fast = variant / 2 % 2 == 1;
    style = variant / 4;
  }

  boolean hasEvent() {
    return !Double.isNaN(eventSeconds);
  }

  /** The start of a settings file of 50 Hz. */
  static String streams(String... names) {
    StringBuilder text = new StringBuilder("version: 1\nfrequency: 50 Hz\nstreams:\n");
    for (int i = 0; i < names.length; i++) {
      text.append("  %s: {appid: 0x400%d, mac: 01-0C-CD-04-00-0%<d}\n".formatted(names[i], i + 1));
    }
    return text.toString();
  }

  static String example(String name) {
    return Examples.withoutServers(Examples.text(name + ".yaml"));
  }

  /** Each stream of the settings must begin with its APPID. */
  Scene scene(String settings, Recording waves, Story story) {
    String text =
        fast ? settings.replace("{appid: 0x4", "{samples_per_second: 4800, appid: 0x4") : settings;
    return new Scene(Settings.parse(Path.of("scene.yaml"), text), waves, story, fast ? 2 : 1);
  }

  /** The same waves, and one more. */
  static Recording with(Recording waves, String channel, double[] values) {
    List<Recording.Analog> all = new ArrayList<>(waves.analogs());
    all.add(new Recording.Analog(channel, channel.contains(" I") ? "A" : "V", 0, values));
    return new Recording("scene", 50, waves.seconds(), all, List.of());
  }
}
