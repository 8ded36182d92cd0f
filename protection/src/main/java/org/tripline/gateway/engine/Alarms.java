package org.tripline.gateway.engine;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.sv.StreamHealth;
import org.tripline.sv.Subscription;

/** Says each change of the gateway's health once. Any thread may use it. */
public final class Alarms {
  /**
   * What a source has to say now.
   *
   * @param active false once it is well again
   * @param code for programs: a zone's Health, or the place of a stream's {@link StreamHealth};
   *     else 0
   */
  public record Alarm(String source, boolean active, String text, int code) {
    public Alarm(String source, boolean active, String text) {
      this(source, active, text, 0);
    }
  }

  public static final String GOOSE = "GOOSE";

  /** A count that has stood still for this long is over. */
  private static final long QUIET_NANOS = 1_000_000_000;

  private static final List<StreamHealth> STREAM_HEALTHS = List.of(StreamHealth.values());

  private final Consumer<Alarm> listener;
  private final Map<String, Alarm> standing = new LinkedHashMap<>();
  private final Map<String, Long> counts = new HashMap<>();
  private final Map<String, Long> risenNanos = new HashMap<>();

  /** The listener must not wait. */
  public Alarms(Consumer<Alarm> listener) {
    this.listener = listener;
  }

  /** Inspects zones. Call it about every 10 ms. */
  public void look(List<Zone> zones, long nowNanos) {
    look(zones, null, nowNanos);
  }

  /** The same, for a caller that may know of something which keeps every zone from tripping. */
  public void look(List<Zone> zones, @Nullable String gatewayTrouble, long nowNanos) {
    Set<String> seenStreams = new HashSet<>();
    long sendFailures = 0;
    for (Zone zone : zones) {
      int index = 0;
      for (String name : zone.settled() ? zone.plan.streams().keySet() : Set.<String>of()) {
        Subscription stream = zone.streams().get(index++);
        StreamHealth health = zone.health(stream);
        if (health != StreamHealth.GOOD && seenStreams.add(name)) {
          set(
              ZonePlan.streamTitle(name),
              zone.plan.stream(name).isFromLink()
                  ? explainFar(stream, health)
                  : stream.explain(health),
              STREAM_HEALTHS.indexOf(health),
              "");
        }
      }
      sendFailures += zone.sendFailures();
    }
    for (Zone zone : zones) {
      for (String name : zone.settled() ? zone.plan.streams().keySet() : Set.<String>of()) {
        if (seenStreams.add(name)) {
          set(ZonePlan.streamTitle(name), null, "good");
        }
      }
    }
    watch(GOOSE, sendFailures, "frames cannot be sent. Check that the link is up", nowNanos);
    String common =
        gatewayTrouble == null && stands(GOOSE) ? "GOOSE frames cannot be sent" : gatewayTrouble;
    for (Zone zone : zones) {
      if (zone.settled()) {
        inspect(zone, common);
      } else if (zone.followsWatched && !zone.plan.isSystem()) {
        noteBlockInReload(zone, common);
      }
    }
  }

  /** No cable or merging unit here is to blame for the samples of another gateway's end. */
  private static String explainFar(Subscription stream, StreamHealth health) {
    return switch (health) {
      case SILENT ->
          "no samples come from its gateway. See the link's alarms, and that gateway's own";
      case LOSING_SAMPLES ->
          "samples are being lost. See the link's alarms, and that gateway's own";
      case BAD_QUALITY ->
          "its gateway marks its samples as invalid or test. See that gateway's alarms";
      case WRONG_CONF_REV, WRONG_RATE ->
          "it is not sent at "
              + stream.spec().samplesPerSecond()
              + " samples/s. Give both links the same samples_per_second";
      case WRONG_LAYOUT ->
          "it has another number of channels. Give that end's second_breaker in both files, or in neither";
      default -> stream.explain(health);
    };
  }

  /** How a zone stands, as its alarm says; see {@link ZoneState}. */
  public Condition stateOf(Zone zone) {
    Alarm alarm = of(zone.plan.title()).orElse(null);
    if (alarm == null) {
      return zone.condition().armed() && zone.armed() ? Condition.WELL : Zone.STARTING;
    }
    return alarm.code() == Condition.Level.DEGRADED.health()
        ? Condition.degraded(alarm.text())
        : Condition.blocked(alarm.text());
  }

  private void inspect(Zone zone, @Nullable String gatewayTrouble) {
    if (!zone.plan.isSystem()) {
      zone.functions().forEach(function -> function.stage().diagnose());
      noteUnseenBlock(zone);
      Condition condition = ZoneState.of(zone, gatewayTrouble);
      String source = zone.plan.title();
      if (!condition.passing() || !stands(source)) {
        set(
            source,
            condition.level() == Condition.Level.WELL ? null : condition.text(),
            condition.level().health(),
            zone.links.length > 0 || zone.borrowsBreakers() ? "protected" : "measured");
      }
    }
    if (zone.logic != null) {
      set("user logic", zone.logic.trouble(), "all that it reads is known");
    }
    zone.inputs.bySource.forEach((source, input) -> set(source, input.trouble(), "good"));
  }

  /** A new zone's streams and inputs say nothing yet, but a block must not wait for them. */
  private void noteBlockInReload(Zone zone, @Nullable String gatewayTrouble) {
    noteUnseenBlock(zone);
    String source = zone.plan.title();
    if ((!zone.armed() || zone.behaviour() != Mode.ON) && !stands(source)) {
      Condition condition = ZoneState.of(zone, gatewayTrouble);
      if (condition.level() != Condition.Level.WELL) {
        set(source, condition.text(), condition.level().health(), "");
      }
    }
  }

  /** While the loop catches up, a block can come and go between two looks. */
  private synchronized void noteUnseenBlock(Zone zone) {
    long blocks = zone.blocks();
    String source = zone.plan.title();
    boolean more = blocks > Objects.requireNonNullElse(counts.put(source, blocks), blocks);
    // After a change of mode, the stages say nothing new until their next sample.
    boolean looksWell = zone.armed() || zone.condition().level() == Condition.Level.WELL;
    if (more && looksWell && !stands(source)) {
      set(
          source,
          "it was blocked for a moment by a break in the data",
          Condition.Level.BLOCKED.health(),
          "");
    }
  }

  /** Raises an alarm for as long as a count of failures keeps rising. */
  public synchronized void watch(String source, long count, String text, long nowNanos) {
    if (count > Objects.requireNonNullElse(counts.put(source, count), 0L)) {
      risenNanos.put(source, nowNanos);
    }
    Long risen = risenNanos.get(source);
    if (risen != null && nowNanos - risen < QUIET_NANOS) {
      set(source, text, "");
    } else if (stands(source)) {
      set(source, null, "well again, after " + count + " in all");
    }
  }

  public synchronized boolean stands(String source) {
    return standing.containsKey(source);
  }

  /** The text of each alarm that stands, by source. */
  public synchronized Map<String, String> standing() {
    Map<String, String> texts = new LinkedHashMap<>();
    standing.forEach((source, alarm) -> texts.put(source, alarm.text()));
    return texts;
  }

  /** Empty unless it stands. */
  public synchronized Optional<Alarm> of(String source) {
    return Optional.ofNullable(standing.get(source));
  }

  /** Ends an alarm whose source is gone, or starts afresh and raises again what still holds. */
  public void endForReload(String source) {
    set(source, null, "ended by the reload");
  }

  /** No trouble ends the alarm, with the last text. */
  public void set(String source, @Nullable String trouble, String well) {
    set(source, trouble, 0, well);
  }

  private synchronized void set(String source, @Nullable String trouble, int code, String well) {
    Alarm now = trouble == null ? null : new Alarm(source, true, trouble, code);
    Alarm before = now == null ? standing.remove(source) : standing.put(source, now);
    if (!Objects.equals(before, now)) {
      listener.accept(now == null ? new Alarm(source, false, well) : now);
    }
  }
}
