package org.tripline.gateway.function.control;

import java.util.Comparator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One select or operate, on its way from a client's thread to the loop. It only ever moves forward,
 * each step by one atomic exchange, so it is sent at most once, and never after it was called off.
 *
 * <pre>offered → waiting for synchronism → sent → ended</pre>
 */
public final class BreakerCommand {
  private static final Hindrance[] ENDS =
      Stream.of(Hindrance.values())
          .sorted(Comparator.comparingInt(Hindrance::code))
          .toArray(Hindrance[]::new);
  private static final int OFFERED = -3;
  private static final int WAITING = -2;
  private static final int SENT = -1;

  final boolean closes;
  final boolean test;

  /** A select: it is judged as an operate would be, but for the voltages, and sends nothing. */
  final boolean trial;

  /** By the loop's clock. What has happened since then can spoil an operate. */
  final long selectedNanos;

  /** One of the three steps, or the code of its end. */
  private final AtomicInteger state = new AtomicInteger(OFFERED);

  private volatile boolean accepted;
  private volatile long sentStamp;
  private volatile boolean sent;

  public BreakerCommand(boolean closes, boolean test, boolean trial, long selectedNanos) {
    this.closes = closes;
    this.test = test;
    this.trial = trial;
    this.selectedNanos = selectedNanos;
  }

  /** Whether the loop has yet to judge it. */
  public boolean isOffered() {
    return state.get() == OFFERED;
  }

  /** Whether an operate passed the checks that are made at once, whatever came of it then. */
  public boolean wasAccepted() {
    return accepted;
  }

  public boolean wasSent() {
    return sent;
  }

  /** When its pulse began, packed as the loop's notices have it. */
  public long sentStamp() {
    return sentStamp;
  }

  /** Null while it is under way. */
  public @Nullable Hindrance end() {
    int now = state.get();
    return now < 0 ? null : ENDS[now];
  }

  /** Ends it unless it has been sent or has ended. Returns whether it did. */
  public boolean callOff(Hindrance why) {
    return advance(SENT, why.code());
  }

  /** Ends it wherever it is. A pulse that stands is withdrawn at the loop's next tick. */
  public void finish(Hindrance why) {
    advance(0, why.code());
  }

  void accept() {
    accepted = true;
  }

  void await() {
    advance(WAITING, WAITING);
  }

  /** Returns whether the pulse may begin. */
  boolean send(long stamp) {
    sentStamp = stamp;
    sent = advance(SENT, SENT);
    return sent;
  }

  private boolean advance(int onlyBefore, int next) {
    for (int now = state.get(); now < onlyBefore; now = state.get()) {
      if (state.compareAndSet(now, next)) {
        return true;
      }
    }
    return false;
  }
}
