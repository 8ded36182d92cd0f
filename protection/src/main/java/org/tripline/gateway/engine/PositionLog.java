package org.tripline.gateway.engine;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.tripline.goose.Position;

/**
 * The last changes of one input, each with its time. Its loop writes it without allocating, and any
 * thread may read it.
 */
public final class PositionLog {
  private static final int CAPACITY = 64;

  /** Changes are numbered from 0. */
  public record Change(long number, Position position, Stamp time) {}

  private final Position[] positions = new Position[CAPACITY];
  private final long[] packedStamps = new long[CAPACITY];
  private volatile Position newest = Position.UNKNOWN;
  private volatile long end;

  PositionLog() {}

  public Position newest() {
    return newest;
  }

  /** The number that the next change will have. */
  public long end() {
    return end;
  }

  /** Oldest first. It starts later than asked if changes have been written over. */
  public List<Change> from(long number) {
    long until = end;
    List<Change> changes = new ArrayList<>();
    for (long at = Math.max(number, Math.max(0, until - CAPACITY)); at < until; at++) {
      int slot = (int) (at % CAPACITY);
      changes.add(new Change(at, positions[slot], Stamp.unpack(packedStamps[slot])));
    }
    // The slots must have been read before we ask which of them the loop may have reached since.
    VarHandle.acquireFence();
    long firstIntact = end + 1 - CAPACITY;
    changes.removeIf(change -> change.number() < firstIntact);
    return changes;
  }

  void add(Position position, long packedStamp) {
    long number = end;
    positions[(int) (number % CAPACITY)] = position;
    packedStamps[(int) (number % CAPACITY)] = packedStamp;
    newest = position;
    end = number + 1;
  }
}
