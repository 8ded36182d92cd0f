package org.tripline.gateway.bench;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.settings.Examples;

/**
 * Whether a gateway that is held to one processor takes so many streams without loss, and at what
 * cost.
 */
public final class Capacity {
  /** Addresses end in the stream's number, which must fit in one byte. */
  public static final int LIMIT_STREAMS = 254;

  private static final double SETTLING_SECONDS = 3;

  /** After so long without frames, a gateway rightly blocks. */
  private static final double KEPT_PACE_SECONDS = 0.1;

  /** The example whose lines and streams are repeated. */
  public enum Like {
    /** 9-2LE streams, with differential and overcurrent. */
    STATION60(1),
    /** IEC 61869-9 streams, with distance, directional earth fault and reclose too. */
    STATION120(2);

    private final int asdus;

    Like(int asdus) {
      this.asdus = asdus;
    }
  }

  private Capacity() {}

  /** Settings like those of examples/station60.yaml, for an even number of streams. */
  public static String settingsText(int streams) {
    return settingsText(Like.STATION60, streams);
  }

  /** The example's first stream and first two lines are the pattern for the rest. */
  static String settingsText(Like like, int streams) {
    String example =
        Examples.withoutServers(Examples.text(like.name().toLowerCase(Locale.ROOT) + ".yaml"));
    String stream = lineOf(example, "  M01: {appid");
    String line = lineOf(example, "  L02:");
    StringBuilder text = new StringBuilder(example.substring(0, example.indexOf(stream)));
    for (int n = 1; n <= streams; n++) {
      text.append(
          stream
              .replace("0x4001", "0x%04X".formatted(0x4000 + n))
              .replace("00-01,", "00-%02X,".formatted(n))
              .replace("M01", (n % 2 == 1 ? "M" : "N") + twoDigits((n + 1) / 2)));
    }
    text.append(example, example.indexOf("\nlines:"), example.indexOf(line));
    for (int n = 2; n <= streams / 2; n++) {
      text.append(line.replace("02", twoDigits(n)));
    }
    return text.toString();
  }

  private static String lineOf(String text, String start) {
    return text.substring(text.indexOf(start), text.indexOf('\n', text.indexOf(start)) + 1);
  }

  private static String twoDigits(int number) {
    return String.format(Locale.ROOT, "%02d", number);
  }

  /** With the streams of station60.yaml. */
  public static Report measure(Lab lab, Class<?> main, int streams, double seconds)
      throws IOException {
    return measure(lab, main, Like.STATION60, streams, seconds);
  }

  /** The field "held" says whether nothing was lost, and "paced" whether the test set kept up. */
  public static Report measure(Lab lab, Class<?> main, Like like, int streams, double seconds)
      throws IOException {
    Lab.Wire wire = lab.addWire();
    try (Subject subject =
            new Subject(
                lab,
                wire,
                settingsText(like, streams),
                new Subject.Start(main, false, true, List.of()));
        Crowd crowd = new Crowd(wire, subject.settings, like.asdus)) {
      double[] cpu = new double[2];
      // It never sleeps, so at a real-time priority the kernel would stop it for 50 ms each second.
      double lagSeconds =
          TestSet.drive(
                  lab,
                  false,
                  () -> {
                    crowd.play(SETTLING_SECONDS);
                    cpu[0] = -subject.cpuSeconds();
                    cpu[1] = -subject.loopCpuSeconds();
                    double lag = crowd.play(seconds);
                    cpu[0] += subject.cpuSeconds();
                    cpu[1] += subject.loopCpuSeconds();
                    return lag;
                  })
              .join();
      long megabytes = subject.residentMegabytes("VmHWM");
      LockSupport.parkNanos(500_000_000);
      Map<String, Double> metrics = subject.metrics();
      // Losses count from the first frame, the settling included.
      long lost = crowd.sent() - count(metrics, "sv_frames_total");
      long trips = count(metrics, "trips_total");
      boolean paced = lagSeconds < KEPT_PACE_SECONDS && crowd.sent() == crowd.frames();
      double loopNanos = cpu[1] / (crowd.frames() * seconds / (seconds + SETTLING_SECONDS)) * 1e9;
      return Report.of(
          String.format(
              Locale.ROOT,
              "%3d streams on one core: %d of %d frames lost (%d for want of room in the ring), %d trips; processor %.0f %%, of which the loop %.0f %% (%.0f ns a frame); peak %d MB resident%s",
              streams,
              lost,
              crowd.sent(),
              count(metrics, "kernel_drops_total"),
              trips,
              100 * cpu[0] / seconds,
              100 * cpu[1] / seconds,
              loopNanos,
              megabytes,
              paced ? "" : "; the test set could not keep this pace"),
          "bench",
          "capacity",
          "streams",
          streams,
          "asdus",
          like.asdus,
          "frames",
          crowd.sent(),
          "lost",
          lost,
          "ring_drops",
          count(metrics, "kernel_drops_total"),
          "trips",
          trips,
          "held",
          lost == 0,
          "paced",
          paced,
          "cpu",
          Report.rounded(cpu[0] / seconds, 3),
          "loop_ns_a_frame",
          Math.round(loopNanos),
          "peak_mb",
          megabytes);
    }
  }

  private static long count(Map<String, Double> metrics, String name) {
    return Math.round(Objects.requireNonNull(metrics.get(name), name));
  }
}
