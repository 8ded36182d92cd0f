package org.tripline.gateway.engine;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.tripline.ethernet.linux.LinkLoop;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.gateway.settings.Examples;
import org.tripline.sv.SvCounter;
import org.tripline.testset.transients.LineSystem;

/** Prints what a real loop allocates on the socket gw, while a line is played on mu. */
public final class LiveAllocation {
  private LiveAllocation() {}

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
  private static final int WARM_UP_SECONDS = 2;
  private static final int MEASURED_SECONDS = 2;

  public static void main(String[] args) {
    byte[][] frames = new SteadyFrames(LineSystem.Preset.EHV200).frames;
    try (PacketSocket gateway = new PacketSocket("gw");
        PacketSocket sender = new PacketSocket("mu")) {
      Protection protection =
          new Protection(Examples.settings("ehv200"), gateway, () -> 0, event -> {});
      AtomicBoolean tagged = new AtomicBoolean(true);
      gateway.receiveWith(
          (frame, length, nowNanos) -> {
            tagged.compareAndSet(true, Arrays.equals(frame, 12, 18, frames[0], 12, 18));
            protection.onFrame(frame, length, nowNanos);
          });
      long bytes;
      LinkLoop loop =
          new LinkLoop(new LinkLoop.Manner(false, 1, () -> {}), protection::poll, gateway);
      try {
        long thread =
            Arrays.stream(THREADS.dumpAllThreads(false, false))
                .filter(info -> info.getThreadName().startsWith(LinkLoop.THREAD_NAME))
                .findFirst()
                .orElseThrow()
                .getThreadId();
        long before = 0;
        long start = System.nanoTime();
        for (int second = 0; second < WARM_UP_SECONDS + MEASURED_SECONDS; second++) {
          for (int i = 0; i < frames.length; i++) {
            LockSupport.parkNanos(
                start + second * 1_000_000_000L + i * 125_000L - System.nanoTime());
            sender.send(frames[i], frames[i].length);
          }
          if (second == WARM_UP_SECONDS - 1) {
            before = THREADS.getThreadAllocatedBytes(thread);
          }
        }
        bytes = THREADS.getThreadAllocatedBytes(thread) - before;
      } finally {
        loop.stop();
      }
      gateway.drain(System.nanoTime());
      System.out.println(
          bytes
              + " bytes, "
              + protection.subscriber().count(SvCounter.FRAMES)
              + " frames, tagged "
              + tagged);
    }
  }
}
