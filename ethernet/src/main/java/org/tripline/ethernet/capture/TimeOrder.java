package org.tripline.ethernet.capture;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/**
 * Merges the packets of several interfaces by their times. A capturing program writes a batch from
 * each in turn, which would look like one end of a line being late. Each interface keeps its own
 * order, even if its clock steps back.
 */
final class TimeOrder {
  private static final long MOST_HELD_BYTES = 16L << 20;
  private static final int OVERHEAD_BYTES = 80;

  private final Consumer<Packet> next;
  private final Map<Packet.Port, Deque<Packet>> waiting = new HashMap<>();
  private final PriorityQueue<Deque<Packet>> byFirst =
      new PriorityQueue<>(
          Comparator.<Deque<Packet>>comparingLong(queue -> queue.getFirst().epochNanos())
              .thenComparingLong(queue -> queue.getFirst().number()));
  private long heldBytes;

  TimeOrder(Consumer<Packet> next) {
    this.next = next;
  }

  void add(Packet packet) {
    Deque<Packet> queue = waiting.computeIfAbsent(packet.port(), port -> new ArrayDeque<>());
    queue.add(packet);
    if (queue.size() == 1) {
      byFirst.add(queue);
    }
    heldBytes += packet.bytes().length + OVERHEAD_BYTES;
    releaseDownTo(MOST_HELD_BYTES);
  }

  void flush() {
    releaseDownTo(0);
    waiting.clear();
  }

  private void releaseDownTo(long bytes) {
    while (heldBytes > bytes) {
      Deque<Packet> queue = byFirst.remove();
      Packet packet = queue.remove();
      if (!queue.isEmpty()) {
        byFirst.add(queue);
      }
      heldBytes -= packet.bytes().length + OVERHEAD_BYTES;
      next.accept(packet);
    }
  }
}
