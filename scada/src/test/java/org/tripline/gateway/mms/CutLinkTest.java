package org.tripline.gateway.mms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tripline.gateway.mms.Rig.BUFFERED;

import com.beanit.openiec61850.ClientSap;
import com.beanit.openiec61850.Fc;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.testing.Namespace;
import org.tripline.testing.Needs;
import org.tripline.testing.Programs;

/** Clients vanish without a word, in a network namespace, under the kernel's own timers. */
class CutLinkTest {
  private static final String FAR = "192.0.2.2";

  @TempDir Path folder;

  @Test
  void theDefaultsFreeABlockWithinThirtySeconds() {
    assertThat(Liveness.MOST_SECONDS + ReportControl.DEFAULT_RESERVATION_SECONDS).isLessThan(30);
  }

  @Test
  void theStandbyGetsTheBlocksAndSelectionsOfACutLinkAndLosesNoEvent() {
    try (Namespace namespace = new Namespace()) {
      namespace.ip("link", "set", "lo", "up");
      namespace.ip("address", "add", FAR + "/32", "dev", "lo");
      // Once that address is gone, what is sent to it leaves by a wire on which nobody answers.
      namespace.addPair("near", "far");
      namespace.ip("link", "set", "near", "arp", "off");
      namespace.ip("route", "add", "192.0.2.0/24", "dev", "near");
      String output =
          namespace.run(
              List.of(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-XX:TieredStopAtLevel=1",
                  "-XX:+UseSerialGC",
                  "-Dtripline.root=" + Needs.projectFile("").toAbsolutePath(),
                  "-cp",
                  System.getProperty("java.class.path"),
                  Inside.class.getName(),
                  folder.toString(),
                  System.getProperty("tripline.idle", "1 s"),
                  System.getProperty("tripline.quietMillis", "0")));
      System.out.print(output);
      assertThat(output).contains("the standby has every event");
    }
  }

  /** The server and its clients. It must run in a namespace that the test has prepared. */
  static final class Inside {
    private static final String QUIET = "TriplineSystem/LLN0.brcbEvents01";
    private static final String TRIGGER = "TriplineMN/RDRE1.RcdTrg";

    private Inside() {}

    public static void main(String[] args) {
      try {
        run(Path.of(args[0]), args[1], Long.parseLong(args[2]));
      } catch (Exception | AssertionError e) {
        e.printStackTrace(System.out);
      }
      // The clients that were cut off would wait for their answers.
      Runtime.getRuntime().halt(0);
    }

    private static void run(Path folder, String idle, long quietMillis) throws Exception {
      Rig rig = new Rig(folder, "ehv200", 1000, ", controls: select, idle_timeout: " + idle);
      MmsClient standby = rig.client();
      MmsClient busy = far(rig, standby);
      MmsClient quiet = far(rig, standby);
      busy.enable(BUFFERED);
      quiet.enable(QUIET);
      assertThat(quiet.select(TRIGGER)).isTrue();
      rig.count(1, 2);
      busy.await(2);
      busy.read(Rig.COUNT, Fc.ST);
      busy.read(Rig.COUNT, Fc.ST);
      assertThatThrownBy(() -> standby.enable(BUFFERED)).hasMessageContaining("unavailable");
      assertThat(standby.select(TRIGGER)).isFalse();

      Files.writeString(Path.of("/proc/sys/net/ipv4/conf/near/route_localnet"), "1");
      Programs.run(List.of("ip", "address", "delete", FAR + "/32", "dev", "lo"));
      long cutNanos = System.nanoTime();
      Thread.sleep(quietMillis);
      rig.count(3, 20);
      for (String block : List.of(QUIET, BUFFERED)) {
        standby.awaitRead(block + ".RptEna", Fc.BR, false);
        System.out.println(
            block + " ended after " + Duration.ofNanos(System.nanoTime() - cutNanos));
      }
      assertThat(busy.reports()).hasSize(2);

      assertThat(standby.read(BUFFERED + ".EntryID", Fc.BR)).isEqualTo("0000000000000002");
      // With a report enabled, the standby is not idle when the clock moves.
      standby.enable("TriplineMN/LLN0.urcbMeasurements01");
      standby.read(Rig.COUNT, Fc.ST);
      rig.pass(Duration.ofSeconds(ReportControl.DEFAULT_RESERVATION_SECONDS));
      standby.enable(QUIET);
      assertThat(standby.select(TRIGGER)).isTrue();
      standby.enable(BUFFERED);
      assertThat(ReportsTest.counts(standby.await(18))).isEqualTo(ReportsTest.range(3, 20));
      System.out.println("the standby has every event");
    }

    private static MmsClient far(Rig rig, MmsClient known) throws Exception {
      return new MmsClient(rig.port, new ClientSap(new FromAddress(FAR)), known.model().copy());
    }
  }
}
