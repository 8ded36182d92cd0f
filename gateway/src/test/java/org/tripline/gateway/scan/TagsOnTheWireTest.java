package org.tripline.gateway.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.testing.CaptureFile.hex;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.MacAddress;
import org.tripline.ethernet.capture.PassedOver;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.gateway.cli.Cli;
import org.tripline.testing.Namespace;

class TagsOnTheWireTest {
  private static final List<String> STACKS =
      List.of(
          "",
          "81000005",
          "88a80064 81000005",
          "81000064 88a80005",
          "91000064 81000005",
          "892f00300001 81000005",
          "88a80064 81000005 892f00300001",
          "91000001 91000002 88a80003 81000005");

  @Test
  void theKernelsFilterLooksBehindStackedTags() {
    try (Namespace namespace = new Namespace()) {
      namespace.addPair("gw0", "mu0");
      String vlans = "[[], [5], [100, 5], [100, 5], [100, 5], [5], [100, 5], [1, 2, 3, 5]]";
      assertThat(namespace.run(Cli.javaWords(Listener.class)).lines())
          .containsExactly(
              // Only HSR frames are let in whatever they carry.
              "all SV: ours " + vlans + ", other SV 8, GOOSE 8, PTP 2",
              "one group: ours " + vlans + ", other SV 2, GOOSE 8, PTP 2",
              "everything: ours " + vlans + ", other SV 8, GOOSE 8, PTP 8");
    }
  }

  /** Sends each kind of frame under each stack, and says what each filter lets in. */
  public static final class Listener {
    private static final String OURS = "010ccd040001";
    private static final String LAST = "010ccd0101ff";

    private final FrameHeader header = new FrameHeader();
    private final PassedOver passedOver = new PassedOver();
    private final List<List<Integer>> ours = new ArrayList<>();
    private int others;
    private int goose;
    private boolean ended;

    private Listener() {}

    public static void main(String[] args) {
      try (PacketSocket in = new PacketSocket("gw0");
          PacketSocket out = new PacketSocket("mu0")) {
        System.out.println("all SV: " + new Listener().hear(in, out));
        in.takeSvOnlyTo(List.of(new MacAddress(7), new MacAddress(Long.parseLong(OURS, 16))));
        System.out.println("one group: " + new Listener().hear(in, out));
        in.takeEverything();
        System.out.println("everything: " + new Listener().hear(in, out));
      }
    }

    private String hear(PacketSocket in, PacketSocket out) {
      in.receiveWith((frame, length, nanos) -> count(frame, length));
      for (String stack : STACKS) {
        send(out, OURS, stack + "88ba");
        send(out, "010ccd040002", stack + "88ba");
        send(out, "010ccd010001", stack + "88b8");
        send(out, "011b19000000", stack + "88f7");
      }
      send(out, LAST, "88b8");
      for (int i = 0; i < 10_000 && !ended; i++) {
        in.drain(0);
        LockSupport.parkNanos(1_000_000);
      }
      return "ours %s, other SV %d, GOOSE %d, PTP %d"
          .formatted(ours, others, goose, passedOver.counts().get("PTP"));
    }

    private static void send(PacketSocket out, String to, String types) {
      byte[] frame = hex(to + "020000000001" + types + "00".repeat(60));
      out.send(frame, frame.length);
    }

    private void count(byte[] frame, int length) {
      if (!passedOver.admits(frame, length)) {
        return;
      }
      if (header.wrap(frame, length, FrameHeader.GOOSE)) {
        ended = header.destination() == Long.parseLong(LAST, 16);
        goose += ended ? 0 : 1;
      } else if (header.destination() == Long.parseLong(OURS, 16)) {
        ours.add(header.vlans());
      } else {
        others++;
      }
    }
  }
}
