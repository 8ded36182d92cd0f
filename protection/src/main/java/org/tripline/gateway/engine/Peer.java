package org.tripline.gateway.engine;

import org.jspecify.annotations.Nullable;
import org.tripline.goose.ControlBlock;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GooseSubscription;
import org.tripline.logic.feeder.FeederInput;
import org.tripline.sv.Clocks;

/** Another gateway of a shared feeder, as its GOOSE shows it. */
final class Peer {
  /** A report older than this could be taken for one of the next second. */
  private static final long FRESH_NANOS = 100_000_000;

  final String name;
  final GooseSubscription subscription;
  private final SchemeMessage message;
  private final int samplesPerSecond;
  private boolean good;
  private long receivedNanos;

  Peer(String name, ControlBlock block, int[] relays, int samplesPerSecond) {
    this.name = name;
    this.samplesPerSecond = samplesPerSecond;
    subscription = new GooseSubscription(block.gocbRef(), block.confRev(), false);
    message = new SchemeMessage(relays);
  }

  void offer(GooseFrame frame, long nowNanos) {
    if (subscription.offer(frame, nowNanos)) {
      good = message.read(frame);
      subscription.noteTest(message.isTest(frame));
      // A repeat that is heard first after a break is of a state that may be long past.
      receivedNanos = frame.sqNum() <= 1 ? nowNanos : nowNanos - FRESH_NANOS;
    }
  }

  /** Puts what it last said into the input, and marks the relays that it has tripped. */
  void fill(FeederInput input, boolean[] tripped, boolean sameClock, long nowNanos) {
    boolean alive = subscription.health(nowNanos) == GooseSubscription.Health.GOOD;
    boolean fresh = alive && good && sameClock && nowNanos - receivedNanos < FRESH_NANOS;
    int age = Clocks.ahead(input.smpCnt, message.smpCnt(), samplesPerSecond);
    fresh &= Math.abs(age) < samplesPerSecond / 10;
    for (int i = 0; i < message.relays.length; i++) {
      int relay = message.relays[i];
      input.peerBlocking[relay] = message.get(i, SchemeMessage.BLOCK);
      input.peerAgeSamples[relay] = fresh ? age : Double.POSITIVE_INFINITY;
      input.peerForward |= alive && message.get(i, SchemeMessage.FORWARD);
      tripped[relay] = alive && good && message.get(i, SchemeMessage.TRIP);
    }
    if (message.relays[0] == 0) {
      input.peerReferenceRadians = fresh ? message.referenceRadians() : Double.NaN;
      input.peerReferenceAgeSamples = age;
    }
  }

  /** Why it cannot be relied on; null if it can. */
  @Nullable String trouble(long nowNanos) {
    GooseSubscription.Health health = subscription.health(nowNanos);
    return health != GooseSubscription.Health.GOOD
        ? health.advice()
        : good ? null : "its scheme is blocked, or has no global clock. See its own alarms";
  }
}
