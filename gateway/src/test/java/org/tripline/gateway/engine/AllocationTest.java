package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.tripline.ethernet.linux.LinkLoop;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.gateway.cli.Cli;
import org.tripline.gateway.function.Condition;
import org.tripline.gateway.settings.Examples;
import org.tripline.sv.SvCounter;
import org.tripline.testing.Namespace;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.FeederSimulator;
import org.tripline.testset.transients.LineSystem;

/** Public, with a main method, because the live half runs as a process in a namespace. */
public class AllocationTest {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @Test
  void steadySecondAllocatesNothing() {
    SteadyFrames steady = new SteadyFrames(LineSystem.Preset.UHV600R);
    assertAllocatesNothing(steady);
    assertThat(steady.protection.zones().get(0).condition()).isEqualTo(Condition.WELL);
  }

  @Test
  void steadySecondOfASharedFeederAllocatesNothing() {
    FeederSimulator.Case healthy =
        new FeederSimulator.Case(
            Fault.lasting("AG", 0, 1, 99), "grid", FeederSimulator.Generation.INVERTER, 1, 50, 0);
    assertAllocatesNothing(
        new SteadyFrames("feeder-west", new FeederSimulator(healthy).record(1.1)));
  }

  private static void assertAllocatesNothing(SteadyFrames steady) {
    long least = Long.MAX_VALUE;
    // The first seconds load classes, and the compiler may allocate on the thread's behalf.
    for (int second = 0; second < 6; second++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < steady.frames.length; i++) {
        steady.step();
      }
      least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
    assertThat(steady.events).isEmpty();
  }

  @Test
  void steadySecondAllocatesNothingOnTheLiveLoop() {
    try (Namespace namespace = new Namespace()) {
      namespace.addPair("gw", "mu");

      assertThat(namespace.run(Cli.javaWords(AllocationTest.class)).strip())
          .isEqualTo("0 bytes, 48000 frames, tagged true");
    }
  }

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
      long least = Long.MAX_VALUE;
      LinkLoop loop =
          new LinkLoop(new LinkLoop.Manner(false, 1, () -> {}), protection::poll, gateway);
      try {
        long thread =
            Arrays.stream(THREADS.dumpAllThreads(false, false))
                .filter(info -> info.getThreadName().startsWith(LinkLoop.THREAD_NAME))
                .findFirst()
                .orElseThrow()
                .getThreadId();
        long start = System.nanoTime();
        for (int second = 0; second < 6; second++) {
          long before = THREADS.getThreadAllocatedBytes(thread);
          for (int i = 0; i < frames.length; i++) {
            LockSupport.parkNanos(
                start + second * 1_000_000_000L + i * 125_000L - System.nanoTime());
            sender.send(frames[i], frames[i].length);
          }
          least = Math.min(least, THREADS.getThreadAllocatedBytes(thread) - before);
        }
      } finally {
        loop.stop();
      }
      gateway.drain(System.nanoTime());
      System.out.println(
          least
              + " bytes, "
              + protection.subscriber().count(SvCounter.FRAMES)
              + " frames, tagged "
              + tagged);
    }
  }
}
