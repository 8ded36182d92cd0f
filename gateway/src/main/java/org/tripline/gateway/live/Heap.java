package org.tripline.gateway.live;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * A Java heap of some largest size, as the gateway's collector fills it.
 *
 * @param bytes as -Xmx gives it
 */
record Heap(long bytes) {
  private static final String AIM = "SoftMaxHeapSize";

  /** The collector keeps a twentieth of the largest size free, to move objects into. */
  private static final int RESERVE_DIVISOR = 20;

  /** Beside the reserve, as the launcher sets it. */
  private static final long LEAST_AIM_BYTES = 134 << 20;

  private static final int REGIONS = 2048;
  private static final long LEAST_REGION_BYTES = 256 << 10;
  private static final long MOST_REGION_BYTES = 32 << 20;
  private static final int ARRAY_HEADER_BYTES = 16;

  /** Not Runtime.maxMemory, which differs between the collectors of 'check' and 'run'. */
  static Heap ofThisProcess() {
    return new Heap(Long.parseLong(options().getVMOption("MaxHeapSize").getValue()));
  }

  boolean holds(long liveBytes) {
    return liveBytes <= bytes - bytes / RESERVE_DIVISOR;
  }

  /** A large array takes whole regions, and a smaller one never lies across two. */
  long arrayBytes(long contentBytes) {
    long region =
        Math.max(
            LEAST_REGION_BYTES, Math.min(Long.highestOneBit(bytes / REGIONS), MOST_REGION_BYTES));
    long size = contentBytes + ARRAY_HEADER_BYTES;
    return size > region ? (size + region - 1) / region * region : region / (region / size);
  }

  /** The collector never rests while what is live and its reserve exceed the size it aims at. */
  void aimAtLeastAt(long wantedBytes) {
    long aimBytes =
        Math.min(Math.max(wantedBytes, LEAST_AIM_BYTES) + bytes / RESERVE_DIVISOR, bytes);
    if (aimBytes > Long.parseLong(options().getVMOption(AIM).getValue())) {
      options().setVMOption(AIM, Long.toString(aimBytes));
    }
  }

  private static HotSpotDiagnosticMXBean options() {
    return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
  }
}
