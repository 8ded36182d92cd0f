package org.tripline.gateway.campaign;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tripline.comtrade.Recording;
import org.tripline.comtrade.Resampler;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.LogicPlan;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.sv.StreamSpec;
import org.tripline.testset.inject.MergingUnits;

/**
 * Some zones and what their merging units measure: load, perhaps an event such as a fault outside,
 * and last a fault inside. A scene is simulated once, and then played many times by any thread.
 */
final class Scene {
  /** When the last fault begins. */
  static final double FAULT_SECONDS = 1.7;

  /** Unless its story says otherwise, that fault must have tripped by this long after. */
  static final double TRIP_SECONDS = 0.08;

  static final double RECORD_SECONDS = FAULT_SECONDS + 0.26;

  /** The judge reads the tape at once, and a long one would cost more than the run. */
  private static final double TAPE_SECONDS = 0.04;

  final Settings settings;
  final Story story;
  final List<ZonePlan> plans;

  /** The same zones after a reload. Their tapes are longer, so each is built anew. */
  final List<ZonePlan> reloadedPlans;

  final int rate;
  final int samplesPerFrame;
  final String title;

  /** That of its example, if it is a line. */
  final String lineName;

  /** When the first event begins; NaN if there is only the last fault. */
  final double outsideSeconds;

  final List<MergingUnits.Unit> units;

  /** By stream: the counts of each sample's channels, one sample after another. */
  final int[][] counts;

  /** By gocbRef, the breaker that each message trips. */
  final Map<String, String> trippedBy = new HashMap<>();

  /** The same for the messages that close one. */
  final Map<String, String> closedBy = new HashMap<>();

  Scene(Settings settings, Recording waves, Story story, int samplesPerFrame) {
    this.settings = settings;
    this.story = story;
    this.samplesPerFrame = samplesPerFrame;
    outsideSeconds = story.eventSeconds;
    lineName = story.name.replaceFirst("^line ", "");
    title = story.title(samplesPerFrame);
    List<ZonePlan> whole =
        settings.zones().stream()
            .filter(zone -> !zone.isSystem() || !zone.logic().equals(LogicPlan.NONE))
            .toList();
    plans = whole.stream().map(zone -> withTape(zone, TAPE_SECONDS)).toList();
    reloadedPlans = whole.stream().map(zone -> withTape(zone, TAPE_SECONDS + 0.001)).toList();
    units = Playback.units(settings, stream -> (seconds, values) -> {});
    rate = units.get(0).stream().samplesPerSecond();
    List<String> streams = List.copyOf(settings.streams().keySet());
    counts = new int[streams.size()][];
    Arrays.setAll(counts, i -> counts(streams.get(i), units.get(i).stream(), waves));
    settings.tripBlocks().forEach((breaker, block) -> trippedBy.put(block.gocbRef(), breaker));
    settings.closeBlocks().forEach((breaker, block) -> closedBy.put(block.gocbRef(), breaker));
    settings.commandBlocks().forEach((breaker, block) -> closedBy.put(block.gocbRef(), breaker));
  }

  /** The first zone of the settings. */
  static ZonePlan planOf(Settings settings) {
    return withTape(
        settings.zones().stream().filter(zone -> !zone.isSystem()).findFirst().orElseThrow(),
        TAPE_SECONDS);
  }

  private static ZonePlan withTape(ZonePlan whole, double seconds) {
    return new ZonePlan(
        whole.gateway(),
        whole.name(),
        whole.scheme(),
        whole.streams(),
        whole.sampling(),
        whole.terminals(),
        whole.inputs(),
        seconds,
        whole.logic(),
        whole.groups());
  }

  int samplesIn(double seconds) {
    return (int) Math.round(seconds * rate);
  }

  private int[] counts(String stream, StreamSpec spec, Recording waves) {
    boolean sameRate = Math.round(1 / waves.seconds()[1]) == rate;
    int samples = sameRate ? waves.seconds().length : samplesIn(waves.durationSeconds()) - 2;
    int[] all = new int[samples * spec.channels()];
    for (int channel = 0; channel < spec.channels(); channel++) {
      double unitsPerCount = spec.unitsPerCount().get(channel);
      for (Recording.Analog found :
          waves.find(stream + " " + settings.stream(stream).channels().get(channel))) {
        Resampler resampler = new Resampler(waves, found, rate);
        for (int n = 0; n < samples; n++) {
          double value = sameRate ? found.values()[n] : resampler.at((double) n / rate);
          all[n * spec.channels() + channel] = (int) Math.rint(value / unitsPerCount);
        }
      }
    }
    return all;
  }
}
