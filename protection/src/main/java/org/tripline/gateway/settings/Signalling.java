package org.tripline.gateway.settings;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.MacAddress;
import org.tripline.goose.ControlBlock;

/** The settings of a function that sends its terminal's signals in a GOOSE block of their own. */
public interface Signalling {
  /** The key of its section under an end, which holds that block's under goose. */
  String KEY = "teleprotection";

  /** Its default APPID and address lie this far above those of its breaker's trip. */
  int ABOVE_TRIP = 0x80;

  /** The ends of the names of its blocks, so that a block is never taken for a permission. */
  String PERMITS = "_85prm";

  String BLOCKS = "_85blk";

  /** Whether it is the name of such a block. */
  static boolean isSignal(String gocbRef) {
    return gocbRef.endsWith(PERMITS) || gocbRef.endsWith(BLOCKS);
  }

  /** Null if it sends nothing. */
  @Nullable GooseSettings signalling();

  /** How old a signal that it receives may be, if an older one could make it trip. */
  default double oldestSignalSeconds() {
    return Double.POSITIVE_INFINITY;
  }

  /** The block of that name, in the logical device of the trip. */
  static ControlBlock block(
      GooseSettings set,
      ControlBlock trip,
      String name,
      String defaultGoId,
      int booleans,
      double heartbeatSeconds) {
    String zero = trip.gocbRef().substring(0, trip.gocbRef().indexOf('$'));
    Destination usual = trip.destination();
    return new ControlBlock(
        zero + "$GO$" + name,
        zero + "$" + name,
        Objects.requireNonNullElse(set.goId(), defaultGoId),
        set.confRev(),
        new Destination(
            Objects.requireNonNullElse(set.mac(), macAbove(usual.mac())),
            Objects.requireNonNullElse(set.appid(), (usual.appId() + ABOVE_TRIP) & 0xFFFF),
            set.vlan(),
            set.priority()),
        booleans,
        0,
        Math.round(heartbeatSeconds * 1e9));
  }

  private static MacAddress macAbove(MacAddress mac) {
    return new MacAddress((mac.bits() & ~0xFFFFL) | ((mac.bits() + ABOVE_TRIP) & 0xFFFF));
  }
}
