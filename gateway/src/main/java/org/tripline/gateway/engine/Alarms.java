package org.tripline.gateway.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.settings.Settings;
import org.tripline.logic.line.LineState;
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
    for (LineZone zone : protection.zones()) {
      LineState state = zone.differential().state();
      if (state != LineState.ARMING || !standing.containsKey("line " + zone.name())) {
        set("line " + zone.name(), advice(state), "protected");
      }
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

  private static @Nullable String advice(LineState state) {
    return switch (state) {
      case PROTECTED -> null;
      case CURRENTS_ONLY ->
          "differential on currents alone, with raised thresholds. Check the VT fuses, the voltages' quality and any reactor's status input";
      case ARMING -> "differential blocked while its filters fill after a break in the data";
      case NO_CURRENTS ->
          "differential blocked: an end's currents are missing, invalid, or later than remote_wait";
      case NOT_ALIGNED ->
          "differential blocked: the ends do not share a clock. Check their synchronisation (smpSynch), or see shared_local_clock";
      case CT_OPEN -> "differential blocked: a CT circuit seems open. Check it at once";
    };
  }

  private void set(String source, @Nullable String trouble, String well) {
    String before = trouble == null ? standing.remove(source) : standing.put(source, trouble);
    if (!Objects.equals(before, trouble)) {
      listener.accept(new Alarm(source, trouble != null, trouble == null ? well : trouble));
    }
  }
}
