package org.tripline.gateway.live;

import java.util.Objects;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.journal.Journal;

/** Copies the journal to the log, on a thread of its own, since standard error can block. */
public final class EventLog implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EventLog.class);
  private static final Set<String> ABNORMAL =
      Set.of("trip", "breaker_failure", "lockout", "fault", "dip", "swell");
  private static final long LOOK_MILLIS = 100;

  private final Journal journal;
  private final Thread thread = new Thread(this::follow, "log");
  private long logged;
  private volatile boolean closed;

  EventLog(Journal journal, long afterSequence) {
    this.journal = journal;
    logged = afterSequence;
    thread.setDaemon(true);
    thread.start();
  }

  private void follow() {
    try {
      while (!closed || logged < journal.newest()) {
        journal.awaitAfter(logged, LOOK_MILLIS);
        for (Entry entry : journal.after(logged, 100)) {
          boolean abnormal =
              ABNORMAL.contains(entry.type())
                  || (entry.type().equals("alarm")
                      && Objects.equals(entry.fields().get("active"), true));
          LOG.atLevel(abnormal ? Level.WARN : Level.INFO)
              .log("{}{}", entry.fields().containsKey("test") ? "(test) " : "", entry.text());
          logged = entry.sequence();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed = true;
    try {
      thread.join(10 * LOOK_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
