package org.tripline.gateway.engine;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Runs {@code FrameBenchmark} of two builds in one JVM, in turns of a few milliseconds, so that a
 * noisy machine slows both alike. Its arguments are their gateway/target folders, and the streams.
 */
public final class FrameComparison {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final int FRAMES_A_TURN = 20_000;
  private static final int TURNS = 400;

  private record Build(Object benchmark, Method step) {
    static Build in(Path target, int streams) throws Exception {
      URL[] path = {
        target.resolve("test-classes").toUri().toURL(),
        target.resolve("tripline.jar").toUri().toURL()
      };
      Class<?> type =
          new URLClassLoader(path, ClassLoader.getPlatformClassLoader())
              .loadClass("org.tripline.gateway.engine.FrameBenchmark");
      Object benchmark = type.getConstructor().newInstance();
      type.getField("streams").set(benchmark, streams);
      type.getMethod("simulate").invoke(benchmark);
      return new Build(benchmark, type.getMethod("frameToDecision"));
    }

    double nanosAFrame() throws Exception {
      Object[] none = {};
      long start = THREADS.getCurrentThreadCpuTime();
      for (int i = 0; i < FRAMES_A_TURN; i++) {
        step.invoke(benchmark, none);
      }
      return (THREADS.getCurrentThreadCpuTime() - start) / (double) FRAMES_A_TURN;
    }
  }

  private FrameComparison() {}

  public static void main(String[] args) throws Exception {
    Build earlier = Build.in(Path.of(args[0]), Integer.parseInt(args[2]));
    Build later = Build.in(Path.of(args[1]), Integer.parseInt(args[2]));
    double[] nanos = new double[TURNS];
    double[] ratios = new double[TURNS];
    // The first round warms up.
    for (int turn = 0; turn < 2 * TURNS; turn++) {
      nanos[turn % TURNS] = earlier.nanosAFrame();
      ratios[turn % TURNS] = later.nanosAFrame() / nanos[turn % TURNS];
    }
    Arrays.sort(nanos);
    Arrays.sort(ratios);
    System.out.printf(
        "first %.0f ns a frame; second / first %.3f, quartiles %.3f and %.3f%n",
        nanos[TURNS / 2], ratios[TURNS / 2], ratios[TURNS / 4], ratios[3 * TURNS / 4]);
  }
}
