package org.tripline.gateway.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.ethernet.routable.Envelope;
import org.tripline.ethernet.routable.Keys;
import org.tripline.ethernet.routable.Security;
import org.tripline.gateway.cli.Cli;
import org.tripline.testing.CaptureFile;
import org.tripline.testing.Namespace;
import org.tripline.testing.Needs;

/** Live scanning on a veth pair, where the kernel takes the VLAN tag out of each frame. */
class ScanOnTheWireTest {
  @Test
  void hearsEveryFrameWithItsVlan(@TempDir Path folder) throws IOException, InterruptedException {
    Needs.tool("tcpreplay");
    Path capture =
        MergingUnit.capture(
            folder, MergingUnit.with(unit -> unit.smpCnt = n -> n == 2000 ? -1 : n % 4000));
    Envelope envelope = new Envelope(Security.NONE, Keys.NONE, 2);
    byte[] datagram = RoutableFrames.sealed(envelope, 1, RoutableFrames.GOOSE);
    Path routable =
        new CaptureFile()
            .port(CaptureFile.ETHERNET, 0)
            .packet(0, 1, RoutableFrames.overIpv6(5000, datagram))
            .write(folder.resolve("routable"));
    Path log = folder.resolve("scan.log");
    try (Namespace namespace = new Namespace()) {
      namespace.addPair("gw", "mu");
      Process scan =
          namespace.start(
              Cli.processWords("scan", "--json", "--interface", "gw", "--seconds", 15),
              log,
              "listening on gw");
      namespace.run(List.of("tcpreplay", "-i", "mu", capture.toString(), routable.toString()));
      assertThat(scan.waitFor()).isZero();
    }
    assertThat(Files.readString(log).replace("\"", ""))
        .contains(
            "id:TESTMU0101,frames:4399",
            "vlan:5,priority:4",
            "lost:1,",
            "samples_per_second:4000",
            "channel:IA,rms:400.0",
            "id:R/LLN0$GO$a,frames:1,sender:[2001:db8::1]:40000",
            "outer_vlans:[100]");
  }
}
