package org.tripline.gateway.engine;

import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;

/** Keeps the frames that are sent on its link until they are asked for, and allocates nothing. */
final class Mailbox {
  private final byte[][] frames = new byte[200][Link.LARGEST_FRAME_BYTES];
  private final int[] lengths = new int[frames.length];
  private int waiting;

  Link link() {
    InProcessBus bus = new InProcessBus();
    bus.attach()
        .receiveWith(
            (frame, length, nowNanos) -> {
              System.arraycopy(frame, 0, frames[waiting], 0, length);
              lengths[waiting++] = length;
            });
    return bus.attach();
  }

  void deliverTo(FrameHandler handler) {
    for (int i = 0; i < waiting; i++) {
      handler.onFrame(frames[i], lengths[i], 0);
    }
    waiting = 0;
  }
}
