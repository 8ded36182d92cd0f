package org.tripline.ethernet.routable;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.LongConsumer;

/** Prints the processor time and the allocation of each datagram, for a PDU of 120 octets. */
public final class EnvelopeCost {
  private static final int DATAGRAMS = 100_000;
  private static final int ROUNDS = 9;

  private static long tick;

  private EnvelopeCost() {}

  public static void main(String[] args) {
    byte[] pdu = Arrays.copyOf(new byte[] {0x60, 118}, 120);
    for (Security security : Security.values()) {
      Envelope envelope = new Envelope(security, Keys.generate(Instant.EPOCH), 2);
      byte[] good = new byte[Envelope.LARGEST_BYTES];
      int length = envelope.seal(good, 0, 0, 0, 0, true, false, 1, pdu, 0, pdu.length);
      byte[] work = good.clone();
      measure(
          security + " seal",
          n -> envelope.seal(work, n, 1, n, 0, true, false, 1, pdu, 0, pdu.length));
      measure(security + " open", opening(envelope, good, length, Verdict.GOOD));
      if (security != Security.NONE) {
        good[length - 1]++;
        measure(security + " wrong MAC", opening(envelope, good, length, Verdict.BAD_MAC));
        good[25]++;
        measure(security + " unknown key", opening(envelope, good, length, Verdict.UNKNOWN_KEY));
      }
    }
  }

  private static LongConsumer opening(
      Envelope envelope, byte[] datagram, int length, Verdict expected) {
    byte[] work = new byte[length];
    return n -> {
      System.arraycopy(datagram, 0, work, 0, length);
      if (envelope.open(work, length) != expected) {
        throw new AssertionError("not " + expected);
      }
    };
  }

  private static void measure(String name, LongConsumer step) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] nanos = new long[ROUNDS];
    long bytes = 0;
    for (int round = 0; round < ROUNDS; round++) {
      long startNanos = threads.getCurrentThreadCpuTime();
      long startBytes = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < DATAGRAMS; i++) {
        step.accept(++tick);
      }
      bytes = threads.getCurrentThreadAllocatedBytes() - startBytes;
      nanos[round] = threads.getCurrentThreadCpuTime() - startNanos;
    }
    Arrays.sort(nanos);
    System.out.printf(
        "%-18s %6.2f us %6d bytes%n", name, nanos[ROUNDS / 2] / 1e3 / DATAGRAMS, bytes / DATAGRAMS);
  }
}
