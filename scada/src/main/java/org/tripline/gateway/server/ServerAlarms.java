package org.tripline.gateway.server;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.tripline.gateway.engine.Alarms;

/**
 * A server's alarms. Each keeps its first text until all has been quiet for a while, so that a
 * flood of bad clients makes two journal entries. Any thread may use it.
 */
public final class ServerAlarms {
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(30);

  public enum Kind {
    REFUSED("access"),
    MALFORMED("requests"),
    STALLED("client"),
    FAILED("server");

    private final String word;

    Kind(String word) {
      this.word = word;
    }
  }

  private final String protocol;
  private final Alarms alarms;
  private final LongSupplier clockNanos;
  private final Map<Kind, Long> lastNanos = new EnumMap<>(Kind.class);
  private boolean closed;

  /** Each source starts with the protocol's name. */
  public ServerAlarms(String protocol, Alarms alarms, LongSupplier clockNanos) {
    this.protocol = protocol;
    this.alarms = alarms;
    this.clockNanos = clockNanos;
  }

  /** Returns whether the alarm is new. */
  public synchronized boolean raise(Kind kind, String text) {
    boolean news = !closed && lastNanos.put(kind, clockNanos.getAsLong()) == null;
    if (news) {
      alarms.set(source(kind), text, "");
    }
    return news;
  }

  public synchronized void clearQuietOnes() {
    for (Kind kind : List.copyOf(lastNanos.keySet())) {
      if (clockNanos.getAsLong() - lastNanos.getOrDefault(kind, 0L) > QUIET_NANOS) {
        lastNanos.remove(kind);
        alarms.set(source(kind), null, "well again");
      }
    }
  }

  /** The next server could not clear what this one left standing. */
  public synchronized void close() {
    closed = true;
    lastNanos.keySet().forEach(kind -> alarms.set(source(kind), null, "the server has stopped"));
    lastNanos.clear();
  }

  private String source(Kind kind) {
    return protocol + " " + kind.word;
  }
}
