package org.tripline.gateway.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.Settings;
import org.tripline.sv.StreamHealth;

/** Watches the protection from outside, and says each change of its health once. */
public final class Alarms {
  /** What a source has to say now; {@code active} is false once it is well again. */
  public record Alarm(String source, boolean active, String text) {}

  /** Streams and filters need this long after the start before their state means anything. */
  private static final long SETTLING_NANOS = 150_000_000;

  /** A count that has stood still for this long is over. */
  private static final long QUIET_NANOS = 1_000_000_000;

  private final Protection protection;
  private final List<String> streamNames;
  private final long startNanos;
  private final Consumer<Alarm> listener;
  private final Map<String, String> standing = new HashMap<>();
  private final Map<String, Long> counts = new HashMap<>();
  private final Map<String, Long> risenNanos = new HashMap<>();

  public Alarms(
      Settings settings, Protection protection, long startNanos, Consumer<Alarm> listener) {
    this.protection = protection;
    streamNames = List.copyOf(settings.streams().keySet());
    this.startNanos = startNanos;
    this.listener = listener;
  }

  /** A block lasts over three cycles, so a look every 10 ms misses none. */
  public void look(long nowNanos) {
    if (nowNanos - startNanos < SETTLING_NANOS) {
      return;
    }
    for (int i = 0; i < streamNames.size(); i++) {
      StreamHealth health = protection.subscriber().streams().get(i).health(nowNanos);
      set(
          "stream " + streamNames.get(i),
          health == StreamHealth.GOOD ? null : health.advice(),
          "good");
    }
    for (Zone zone : protection.zones) {
      zone.inspect(this, nowNanos);
    }
    watch(
        "GOOSE",
        protection.sendFailures(),
        "frames cannot be sent. Check that the link is up",
        nowNanos);
  }

  /** Raises an alarm for as long as a count of failures keeps rising. */
  public void watch(String source, long count, String text, long nowNanos) {
    if (count > Objects.requireNonNullElse(counts.put(source, count), 0L)) {
      risenNanos.put(source, nowNanos);
    }
    Long risen = risenNanos.get(source);
    set(
        source,
        risen != null && nowNanos - risen < QUIET_NANOS ? text : null,
        "well again, after " + count + " in all");
  }

  boolean stands(String source) {
    return standing.containsKey(source);
  }

  /** No trouble ends the alarm, with the last text. */
  public void set(String source, @Nullable String trouble, String well) {
    String before = trouble == null ? standing.remove(source) : standing.put(source, trouble);
    if (!Objects.equals(before, trouble)) {
      listener.accept(new Alarm(source, trouble != null, trouble == null ? well : trouble));
    }
  }
}
