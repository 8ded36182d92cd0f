package org.tripline.gateway.live;

import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.Recording;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.link.RoutedLink;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Settings;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GoosePublisher;
import org.tripline.sv.StreamSpec;
import org.tripline.testset.inject.MergingUnits;

/**
 * The whole gateway on an in-process bus, with emulated merging units and breaker positions. It
 * belongs to one thread, and its time passes only while it plays.
 */
public final class Rig implements AutoCloseable {
  private static final long TICK_NANOS = 1_000_000;
  private static final long LOOK_NANOS = 10_000_000;
  private static final long SECOND_NANOS = 1_000_000_000;

  private final InProcessBus bus = new InProcessBus();
  private final Link devices = bus.attach();
  private final Settings settings;
  private final Gateway gateway;
  private final @Nullable RoutedLink routed;
  private final Map<String, MergingUnits.Waveform> waveforms = new HashMap<>();
  private final Map<String, GoosePublisher> statuses = new LinkedHashMap<>();
  private final MergingUnits units;
  private long startEpochNanos = System.currentTimeMillis() / 1000 * SECOND_NANOS;
  private long nowNanos;
  private long tickNanos;
  private long fromNanos;
  private boolean paced;

  /** With no link: the ends of other gateways are played on its own bus. */
  public Rig(SettingsFile file, Path dataFolder) {
    this(file, dataFolder, null);
  }

  /** With paths to other gateways, which then send their ends themselves. */
  public Rig(SettingsFile file, Path dataFolder, RoutedLink.@Nullable Opener paths) {
    settings = file.settings();
    LongSupplier clock = () -> startEpochNanos + nowNanos;
    Link own = bus.attach();
    routed = paths == null ? null : new RoutedLink(own, settings, file.keys(), paths, clock);
    gateway = new Gateway(file, dataFolder, List.of(routed == null ? own : routed), clock);
    List<StreamSpec> played = paths == null ? settings.streamSpecs() : settings.busStreamSpecs();
    units =
        new MergingUnits(
            Playback.units(
                    settings,
                    stream ->
                        (seconds, values) ->
                            Objects.requireNonNull(waveforms.get(stream))
                                .at(Math.max(0, seconds - fromNanos / 1e9), values))
                .stream()
                .filter(unit -> played.contains(unit.stream()))
                .toList(),
            false);
  }

  public Gateway gateway() {
    return gateway;
  }

  /** Another port on the bus. */
  public Link attach() {
    return bus.attach();
  }

  /** From now on it keeps to the time of day, and no longer runs as fast as it can. */
  public void pace() {
    paced = true;
    startEpochNanos =
        Math.floorDiv(Stamp.now().epochNanos() - nowNanos, SECOND_NANOS) * SECOND_NANOS
            + SECOND_NANOS;
  }

  /** The time of day that the next sample will have. */
  public Instant now() {
    return Instant.ofEpochSecond(0, startEpochNanos + Math.round(units.nextSeconds() * 1e9));
  }

  /** Publishes another device's status, as the first member of a block with confRev 1. */
  public void setStatus(String gocbRef, boolean on) {
    statuses
        .computeIfAbsent(
            gocbRef,
            name ->
                new GoosePublisher(
                    new ControlBlock(
                        name,
                        name,
                        name,
                        1,
                        new Destination(MacAddress.parse("01-0C-CD-01-01-FF"), 1, 0, 4),
                        1,
                        0,
                        SECOND_NANOS),
                    devices))
        .publish(on ? 1 : 0, true, startEpochNanos + nowNanos, true, nowNanos);
  }

  /** Plays the start of a record that holds every stream. */
  public void play(Recording recording, double seconds) {
    Playback playback =
        new Playback(
            settings, List.of(new Playback.Source(Path.of(recording.station()), recording, 0)));
    play(playback::waveform, seconds);
  }

  /** Each stream's waveform is given the time from the start of this call. */
  public void play(Function<String, MergingUnits.Waveform> ofStream, double seconds) {
    settings.streams().keySet().forEach(stream -> waveforms.put(stream, ofStream.apply(stream)));
    fromNanos = Math.round(units.nextSeconds() * 1e9);
    long untilNanos = fromNanos + Math.round(seconds * 1e9);
    for (long next = fromNanos; next < untilNanos; next = Math.round(units.nextSeconds() * 1e9)) {
      while (tickNanos <= next) {
        tick();
      }
      nowNanos = next;
      bus.setTime(next);
      units.sendNext(devices);
    }
  }

  private void tick() {
    nowNanos = tickNanos;
    tickNanos += TICK_NANOS;
    bus.setTime(nowNanos);
    statuses.values().forEach(status -> status.poll(nowNanos));
    if (routed != null) {
      routed.poll(nowNanos);
    }
    gateway.loops().protections().get(0).poll(nowNanos);
    if (nowNanos % LOOK_NANOS == 0) {
      gateway.look(nowNanos);
      if (paced) {
        // A wall clock that is set back must not stop the play.
        LockSupport.parkNanos(
            Math.min(SECOND_NANOS / 10, startEpochNanos + nowNanos - Stamp.now().epochNanos()));
      }
    }
  }

  @Override
  public void close() {
    gateway.close();
  }
}
