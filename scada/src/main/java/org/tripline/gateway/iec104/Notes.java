package org.tripline.gateway.iec104;

import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.station.Station;

/**
 * Journals what masters do besides commands, seldom enough that none can push the events out of the
 * journal. Any thread may use it.
 */
final class Notes {
  static final long CLOCK_NANOS = 600_000_000_000L;
  static final long SWITCHOVER_NANOS = 60_000_000_000L;

  /** How many sources of each kind are journalled in one such time. */
  static final int LIMIT_SOURCES = 16;

  private final LongSupplier clockNanos;
  private final Map<String, Long> clocks = new HashMap<>();
  private final Map<String, Long> switchovers = new HashMap<>();

  Notes(LongSupplier clockNanos) {
    this.clockNanos = clockNanos;
  }

  /** The master's time is empty if it is marked invalid. */
  void clock(Station station, Link link, OptionalLong epochMillis) {
    if (!isDue(clocks, link.host(), CLOCK_NANOS)) {
      return;
    }
    Stamp now = Stamp.now();
    Report report =
        Report.of(
            "clock synchronisation from " + link.origin() + " confirmed, and the clock left alone",
            "type",
            "clock_sync",
            "origin",
            link.origin());
    if (epochMillis.isPresent()) {
      long aheadMillis = epochMillis.getAsLong() - now.instant().toEpochMilli();
      report =
          report.with(
              String.format(
                  Locale.ROOT,
                  ": the master is %.3f s %s",
                  Math.abs(aheadMillis) / 1e3,
                  aheadMillis < 0 ? "behind" : "ahead"),
              "master_time",
              Instant.ofEpochMilli(epochMillis.getAsLong()).toString(),
              "ahead_ms",
              aheadMillis);
    } else {
      report = report.with(": the master's time is invalid");
    }
    station.report(now, report, Map.of());
  }

  void switchover(Station station, Peer.Switchover moved) {
    if (isDue(switchovers, moved.toString(), SWITCHOVER_NANOS)) {
      station.report(
          Stamp.now(),
          Report.of(
              "IEC 104 redundancy group "
                  + moved.group()
                  + " has switched from "
                  + moved.from()
                  + " to "
                  + moved.to()
                  + (moved.cutOff() ? "; the old connection had not stopped, and was closed" : ""),
              "type",
              "switchover",
              "group",
              moved.group(),
              "from",
              moved.from(),
              "to",
              moved.to(),
              "cut_off",
              moved.cutOff()),
          Map.of());
    }
  }

  private synchronized boolean isDue(Map<String, Long> noted, String source, long everyNanos) {
    long nowNanos = clockNanos.getAsLong();
    noted.values().removeIf(thenNanos -> nowNanos - thenNanos >= everyNanos);
    return noted.size() < LIMIT_SOURCES && noted.putIfAbsent(source, nowNanos) == null;
  }
}
