package org.tripline.gateway.mms;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.function.LongSupplier;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Station;
import org.tripline.gateway.station.Value;

/** The newest integrity reports of one buffered block. Its {@link ReportBuffer} guards it. */
final class IntegrityReports {
  static final int LIMIT_KEPT = 256;

  /**
   * The data set at one instant.
   *
   * @param number counts from 1, without a gap
   * @param sequence the journal entry that it follows
   * @param values one for each of the points
   */
  record Kept(
      long number,
      long sequence,
      long entryId,
      Stamp time,
      List<Point> points,
      List<Value> values) {}

  private final Station station;
  private final LongSupplier clockNanos;
  private final Deque<Kept> kept = new ArrayDeque<>(0);

  private List<Point> points = List.of();
  private long periodNanos;
  private long lastNanos;
  private long taken;
  private long droppedSequence = -1;

  IntegrityReports(Station station, LongSupplier clockNanos) {
    this.station = station;
    this.clockNanos = clockNanos;
  }

  /** Forgets them all, and starts the period that those options ask for, if any. */
  void restart(ReportOptions options) {
    kept.clear();
    droppedSequence = -1;
    points = options.list.points();
    periodNanos = options.integrityNanos();
    lastNanos = clockNanos.getAsLong();
  }

  /** The operator gives the EntryID for a journal entry and a report's number. */
  void takeIfDue(LongBinaryOperator entryIds) {
    long nowNanos = clockNanos.getAsLong();
    if (periodNanos == 0 || nowNanos - lastNanos < periodNanos) {
      return;
    }
    lastNanos = nowNanos - (nowNanos - lastNanos) % periodNanos;
    Station.Snapshot now = station.snapshot(points);
    taken++;
    kept.add(
        new Kept(
            taken,
            now.sequence(),
            entryIds.applyAsLong(now.sequence(), taken),
            Stamp.now(),
            points,
            List.copyOf(now.values().values())));
    if (kept.size() > LIMIT_KEPT) {
      droppedSequence = kept.remove().sequence();
    }
  }

  List<Kept> after(long number) {
    return number >= taken
        ? List.of()
        : kept.stream().filter(report -> report.number() > number).toList();
  }

  /** The number of the last one that is gone. */
  long dropped() {
    return taken - kept.size();
  }

  /** The number of the last one before a journal entry; below {@link #dropped} after a loss. */
  long lastBefore(long sequence) {
    return droppedSequence >= sequence
        ? dropped() - 1
        : dropped() + kept.stream().filter(report -> report.sequence() < sequence).count();
  }
}
