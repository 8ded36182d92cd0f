package org.tripline.gateway.engine;

import org.jspecify.annotations.Nullable;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GooseSubscription;

/** Something that is heard from another device. It belongs to the loop, and outlives zones. */
abstract class GooseInput {
  final GooseSubscription subscription;
  final Outputs outputs;

  GooseInput(GooseSubscription subscription, Outputs outputs) {
    this.subscription = subscription;
    this.outputs = outputs;
  }

  /** Returns whether the frame has changed it. */
  abstract boolean offer(GooseFrame frame);

  /** Why it cannot be relied on; null if it can. */
  abstract @Nullable String trouble();

  /** Notices that it has fallen silent. */
  void poll() {}

  /**
   * The loop has heard nothing at all for a while, so its silence says nothing about its sender.
   */
  void excuseSilence() {}

  void operate(boolean simulation, boolean test) {
    subscription.accept(simulation, test);
  }
}
