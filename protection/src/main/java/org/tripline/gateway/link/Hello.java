package org.tripline.gateway.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.tripline.ethernet.Link;
import org.tripline.gateway.function.Routed;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GoosePublisher;

/**
 * The GOOSE by which gateways prove to each other that they are live. For each other gateway it has
 * three numbers: that one's session, the tick of its last hello, and how long ago that came. An
 * answer with our own session and a tick just past cannot be a recording.
 */
final class Hello {
  static final long PERIOD_MICROS = 20_000;

  private static final int SESSION = 0;
  private static final int TICK = 1;
  private static final int HELD = 2;
  private static final int NUMBERS_AN_ANSWER = 3;

  private final GoosePublisher publisher;
  private final long[] numbers;
  private final int[] member = new int[1];

  Hello(String gateway, int others, Link out) {
    numbers = new long[NUMBERS_AN_ANSWER * others];
    publisher =
        new GoosePublisher(Routed.message(gateway + "System", "hello", 0, numbers.length), out);
  }

  static byte[] nameOf(String gateway) {
    return Routed.message(gateway + "System", "hello", 0, 0).gocbRef().getBytes(UTF_8);
  }

  void answer(int other, long session, long tick, long heldMicros) {
    numbers[NUMBERS_AN_ANSWER * other + SESSION] = session;
    numbers[NUMBERS_AN_ANSWER * other + TICK] = tick;
    numbers[NUMBERS_AN_ANSWER * other + HELD] = Math.max(0, heldMicros);
  }

  void send(long epochNanos, long nowNanos) {
    publisher.setNumbers(numbers);
    publisher.publish(0, true, epochNanos, false, nowNanos);
  }

  /** Our tick after which that hello was sent; −1 if it does not answer our session. */
  long sentAfterMicros(GooseFrame hello, long session, long nowMicros) {
    for (int at = 0; number(hello, at) >= 0; at += NUMBERS_AN_ANSWER) {
      long tick = number(hello, at + TICK);
      long held = number(hello, at + HELD);
      if (number(hello, at + SESSION) == session && tick >= 0 && held >= 0) {
        // A long hold is measured on another clock, so it proves too little.
        return held <= Arrivals.SILENCE_MICROS ? Math.min(tick + held, nowMicros) : -1;
      }
    }
    return -1;
  }

  private long number(GooseFrame hello, int at) {
    member[0] = at;
    return hello.unsignedMember(member);
  }
}
