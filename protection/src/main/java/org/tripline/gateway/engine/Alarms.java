package org.tripline.gateway.engine;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.sv.StreamHealth;
import org.tripline.sv.Subscription;

/** Says each change of the gateway's health once. Any thread may use it. */
public final class Alarms {
  /** What a source has to say now; {@code active} is false once it is well again. */
  public record Alarm(String source, boolean active, String text) {}

  public static final String GOOSE = "GOOSE";

  /** A count that has stood still for this long is over. */
  private static final long QUIET_NANOS = 1_000_000_000;

  private final Consumer<Alarm> listener;
  private final Map<String, String> standing = new LinkedHashMap<>();
  private final Map<String, Long> counts = new HashMap<>();
  private final Map<String, Long> risenNanos = new HashMap<>();

  /** The listener must not wait. */
  public Alarms(Consumer<Alarm> listener) {
    this.listener = listener;
  }

  /** Inspects zones. Call it about every 10 ms. */
  public void look(List<Zone> zones, long nowNanos) {
    Map<String, @Nullable String> streams = new LinkedHashMap<>();
    long sendFailures = 0;
    for (Zone zone : zones) {
      int index = 0;
      for (String name : zone.settled() ? zone.plan.streams().keySet() : Set.<String>of()) {
        Subscription stream = zone.streams().get(index++);
        StreamHealth health = zone.health(stream);
        streams.putIfAbsent(name, health == StreamHealth.GOOD ? null : stream.explain(health));
      }
      sendFailures += zone.sendFailures();
    }
    streams.forEach((name, trouble) -> set(ZonePlan.streamTitle(name), trouble, "good"));
    for (Zone zone : zones) {
      if (zone.settled()) {
        noteUnseenBlock(zone);
        zone.inspect(this);
      }
    }
    watch(GOOSE, sendFailures, "frames cannot be sent. Check that the link is up", nowNanos);
  }

  /** While the loop catches up, a block can come and go between two looks. */
  private synchronized void noteUnseenBlock(Zone zone) {
    long blocks = zone.blocks();
    String source = zone.plan.title();
    boolean more = blocks > Objects.requireNonNullElse(counts.put(source, blocks), blocks);
    if (more && zone.armed() && !stands(source)) {
      set(source, "it was blocked for a moment by a break in the data", "");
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
    return new LinkedHashMap<>(standing);
  }

  /** Ends an alarm whose source is gone, or starts afresh and raises again what still holds. */
  public void endForReload(String source) {
    set(source, null, "ended by the reload");
  }

  /** No trouble ends the alarm, with the last text. */
  public synchronized void set(String source, @Nullable String trouble, String well) {
    String before = trouble == null ? standing.remove(source) : standing.put(source, trouble);
    if (!Objects.equals(before, trouble)) {
      listener.accept(new Alarm(source, trouble != null, trouble == null ? well : trouble));
    }
  }
}
