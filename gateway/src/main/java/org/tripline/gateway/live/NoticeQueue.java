package org.tripline.gateway.live;

import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jctools.queues.atomic.SpscAtomicArrayQueue;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Event;
import org.tripline.gateway.engine.Notice;
import org.tripline.gateway.engine.NoticeSink;
import org.tripline.gateway.settings.Mode;

/**
 * Carries one loop's notices to the monitor, in slots that go back and forth so that the loop
 * allocates none. When they are all in use, the newest notices are counted and lost.
 */
final class NoticeQueue implements NoticeSink {
  private static final int CAPACITY = 8192;

  private static final class Slot {
    private @Nullable Event event;
    private long packedStamp;
    private Mode mode = Mode.ON;
  }

  private final Queue<Slot> free = new SpscAtomicArrayQueue<>(CAPACITY);
  private final Queue<Slot> filled = new SpscAtomicArrayQueue<>(CAPACITY);
  private final AtomicLong lost = new AtomicLong();

  NoticeQueue() {
    Stream.generate(Slot::new).limit(CAPACITY).forEach(free::add);
  }

  @Override
  public void accept(Event event, long packedStamp, Mode mode) {
    Slot slot = free.poll();
    if (slot == null) {
      lost.incrementAndGet();
    } else {
      slot.event = event;
      slot.packedStamp = packedStamp;
      slot.mode = mode;
      filled.add(slot);
    }
  }

  void drainTo(List<Notice> notices) {
    for (Slot slot = filled.poll(); slot != null; slot = filled.poll()) {
      notices.add(Notice.of(Objects.requireNonNull(slot.event), slot.packedStamp, slot.mode));
      slot.event = null;
      free.add(slot);
    }
  }

  long lost() {
    return lost.get();
  }
}
