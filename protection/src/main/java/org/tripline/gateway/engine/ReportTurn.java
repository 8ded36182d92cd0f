package org.tripline.gateway.engine;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Lets only one of a zone's main protection, on its loop, and its {@link FaultWatch}, off it,
 * report a fault. Whoever comes first has it.
 */
final class ReportTurn {
  private static final long WATCH_HAS_IT = Long.MAX_VALUE;
  private static final long NEVER = Long.MIN_VALUE;

  /** The tape's row at the main protection's last report. */
  private final AtomicLong mainRow = new AtomicLong(NEVER);

  boolean takeForMain(long row) {
    long last = mainRow.get();
    return last != WATCH_HAS_IT && mainRow.compareAndSet(last, row);
  }

  boolean isTakenSince(long row) {
    return mainRow.get() >= row;
  }

  /** For a fault that began at that row. It is held until {@link #release}. */
  boolean takeForWatch(long row) {
    long last = mainRow.get();
    return last < row && mainRow.compareAndSet(last, WATCH_HAS_IT);
  }

  void release() {
    mainRow.compareAndSet(WATCH_HAS_IT, NEVER);
  }
}
