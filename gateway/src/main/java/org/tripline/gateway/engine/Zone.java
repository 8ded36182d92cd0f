package org.tripline.gateway.engine;

import java.util.ArrayList;
import java.util.List;
import org.tripline.goose.GooseFrame;
import org.tripline.goose.GoosePublisher;

/** A protected line or feeder, from its aligned samples to its GOOSE. It belongs to one loop. */
abstract class Zone {
  final List<GoosePublisher> publishers = new ArrayList<>();

  /** How often the zone's fast protection has been blocked after it was armed. */
  long blocks;

  private boolean wasArmed;

  abstract void offer(GooseFrame frame);

  /** Says how each of its parts stands. It may be called from another thread. */
  abstract void inspect(Alarms alarms, long nowNanos);

  final void countBlocks(boolean armed) {
    blocks += wasArmed && !armed ? 1 : 0;
    wasArmed = armed;
  }
}
