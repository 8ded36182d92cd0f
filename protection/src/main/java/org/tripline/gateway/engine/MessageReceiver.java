package org.tripline.gateway.engine;

import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Declaration;
import org.tripline.gateway.function.Wiring;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GooseSubscription;

/** The whole of another gateway's message. */
final class MessageReceiver extends GooseInput implements Wiring.Message {
  private final Declaration.Link link;
  private final long[] numbers;
  private final int[] path = new int[1];
  private int flags;
  private boolean valid;
  private boolean heardWhenNew;
  private long receivedNanos;

  MessageReceiver(Declaration.Link link, Outputs outputs) {
    super(new GooseSubscription(link.block().gocbRef(), link.block().confRev(), false), outputs);
    this.link = link;
    numbers = new long[link.block().numbers()];
  }

  @Override
  boolean offer(GooseFrame frame) {
    if (!subscription.offer(frame, outputs.nowNanos)) {
      return false;
    }
    flags = frame.booleans();
    path[0] = link.block().booleans();
    for (int i = 0; i < numbers.length; i++, path[0]++) {
      numbers[i] = frame.unsignedMember(path);
    }
    valid = frame.hasGoodQuality(path);
    subscription.noteTest(frame.hasTestQuality(path));
    // A repeat that is heard first after a break is of a state that may be long past.
    heardWhenNew = frame.sqNum() <= 1;
    receivedNanos = outputs.nowNanos;
    return true;
  }

  @Override
  @Nullable String trouble() {
    GooseSubscription.Health health = subscription.health(outputs.nowNanos);
    if (health != GooseSubscription.Health.GOOD) {
      return health.advice() + link.consequence();
    }
    return valid ? null : link.whenInvalid() + link.consequence();
  }

  @Override
  public boolean alive() {
    return subscription.health(outputs.nowNanos) == GooseSubscription.Health.GOOD;
  }

  @Override
  public boolean valid() {
    return valid;
  }

  @Override
  public long ageNanos() {
    return heardWhenNew ? outputs.nowNanos - receivedNanos : Long.MAX_VALUE;
  }

  @Override
  public boolean flag(int member) {
    return (flags >> member & 1) != 0;
  }

  @Override
  public long number(int index) {
    return numbers[index];
  }
}
