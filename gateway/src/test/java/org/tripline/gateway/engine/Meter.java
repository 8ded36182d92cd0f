package org.tripline.gateway.engine;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Adds up what a case allocates on the loop. As a program, it runs every case and prints that. */
public final class Meter {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private long bytes;

  /** By this thread, so far. */
  static long allocated() {
    return THREADS.getCurrentThreadAllocatedBytes();
  }

  void add(long more) {
    bytes += more;
  }

  static List<Method> cases() {
    return Stream.of(SteadyAllocations.class, FaultAllocations.class)
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(method -> !Modifier.isPrivate(method.getModifiers()) && !method.isSynthetic())
        .sorted(Comparator.comparing(Method::getName))
        .toList();
  }

  public static void main(String[] args) throws IllegalAccessException {
    for (Method each : cases()) {
      String result;
      try {
        each.invoke(null, new Meter());
        Meter measured = new Meter();
        each.invoke(null, measured);
        result = measured.bytes + " bytes";
      } catch (InvocationTargetException e) {
        result = String.valueOf(e.getCause()).replace('\n', ' ');
      }
      System.out.println(each.getName() + ": " + result);
    }
  }
}
