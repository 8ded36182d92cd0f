package org.tripline.gateway.drill;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;
import org.tripline.sv.SvEncoder;
import org.tripline.testset.inject.MergingUnits;

/**
 * Some drills as one station: its settings, and the merging units that play the drills one after
 * another. A drill's streams are silent outside its turn. It belongs to one thread.
 */
public final class DrillSet {
  public static final int RATE = 4000;
  public static final long SAMPLE_NANOS = 1_000_000_000 / RATE;
  private static final int SAMPLES_A_TICK = 4;
  private static final int FIRST_APPID = 0x4001;
  private static final int GLOBAL_CLOCK = 2;
  private static final Destination STATUSES =
      new Destination(new MacAddress(0x010C_CD01_01FFL), 0x01FF, 0, 4);

  private final List<Drill> drills;
  private final Drills.Variant variant;
  private final long staggerSamples;
  private final String text;
  private final Settings settings;

  /** Each drill starts that long after the one before, so their turns may overlap. */
  public DrillSet(List<Drill> drills, Drills.Variant variant, double staggerSeconds) {
    this.drills = drills;
    this.variant = variant;
    staggerSamples = Math.round(staggerSeconds * RATE);
    Map<String, List<String>> sections = new TreeMap<>();
    List<String> streams = new ArrayList<>();
    for (Drill drill : drills) {
      for (int stream = 1; stream <= drill.streams(); stream++) {
        streams.add(
            drill.named("@" + stream + ": {appid: " + (FIRST_APPID + streams.size()) + "}"));
      }
      drill.sections.forEach(
          (key, entries) ->
              sections.computeIfAbsent(key, none -> new ArrayList<>()).add(drill.named(entries)));
    }
    sections.put("streams", streams);
    StringBuilder yaml = new StringBuilder("frequency: " + Injection.NOMINAL_HERTZ + " Hz\n");
    sections.forEach(
        (key, entries) ->
            yaml.append(key).append(": {").append(String.join(",\n  ", entries)).append("}\n"));
    text = yaml.toString();
    settings = Settings.parse(Path.of("drills"), text);
  }

  /** The settings, without servers. */
  public String text() {
    return text;
  }

  public Settings settings() {
    return settings;
  }

  public long startSample(Drill drill) {
    return drills.indexOf(drill) * staggerSamples;
  }

  public long endSample(Drill drill) {
    return startSample(drill) + Math.round(drill.seconds() * RATE);
  }

  public long samples() {
    return drills.stream().mapToLong(this::endSample).max().orElse(0);
  }

  /** What sends the frames of a sample on a link. Give it each sample's number in turn. */
  public LongConsumer player(Link link) {
    List<MergingUnits.Unit> units = Playback.units(settings, stream -> (seconds, values) -> {});
    List<LongConsumer> players = new ArrayList<>();
    int first = 0;
    for (Drill drill : drills) {
      players.add(player(drill, units.subList(first, first + drill.streams()), link));
      first += drill.streams();
    }
    return sample -> {
      for (int i = 0; i < players.size(); i++) {
        players.get(i).accept(sample);
      }
    };
  }

  private LongConsumer player(Drill drill, List<MergingUnits.Unit> units, Link link) {
    SvEncoder[] encoders =
        units.stream()
            .map(unit -> new SvEncoder(unit.stream(), unit.destination(), 1, false))
            .toArray(SvEncoder[]::new);
    String reference = drill.named(Drill.STATUS);
    GoosePublisher status =
        new GoosePublisher(
            new ControlBlock(reference, reference, drill.name(), 1, STATUSES, 1, 0, 1_000_000_000),
            link);
    boolean hasStatus = drill.hasStatus();
    long start = startSample(drill);
    long end = endSample(drill);
    double[] values = new double[Injection.CHANNELS];
    return sample -> {
      if (sample < start || sample >= end) {
        return;
      }
      double seconds = (double) (sample - start) / RATE;
      for (int stream = 0; stream < encoders.length; stream++) {
        Arrays.fill(values, 0);
        drill.sample(stream, seconds, variant, values);
        encoders[stream].add((int) (sample % RATE), GLOBAL_CLOCK, values, link);
      }
      if (hasStatus) {
        int on = seconds > Drill.HEALTHY_SECONDS ? 1 : 0;
        if (status.isNews(on, true)) {
          status.publish(on, true, sample * SAMPLE_NANOS, true, sample * SAMPLE_NANOS);
        }
        status.poll(sample * SAMPLE_NANOS);
      }
    };
  }

  /** Plays all of it in simulated time, with a tick in each millisecond. */
  public void play(FrameHandler frames, LongConsumer ticks) {
    InProcessBus bus = new InProcessBus();
    bus.attach().receiveWith(frames);
    LongConsumer player = player(bus.attach());
    for (long sample = 0, end = samples(); sample < end; sample++) {
      bus.setTime(sample * SAMPLE_NANOS);
      player.accept(sample);
      if (sample % SAMPLES_A_TICK == 0) {
        ticks.accept(sample * SAMPLE_NANOS);
      }
    }
  }
}
