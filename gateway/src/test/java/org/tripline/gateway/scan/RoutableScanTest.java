package org.tripline.gateway.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.scan.RoutableFrames.GOOSE;
import static org.tripline.gateway.scan.RoutableFrames.GOOSE_PDU;
import static org.tripline.gateway.scan.RoutableFrames.overIpv4;
import static org.tripline.gateway.scan.RoutableFrames.overIpv6;
import static org.tripline.gateway.scan.RoutableFrames.sealed;
import static org.tripline.testing.CaptureFile.ETHERNET;
import static org.tripline.testing.CaptureFile.hex;
import static org.tripline.testing.CaptureFile.join;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.ethernet.routable.Envelope;
import org.tripline.ethernet.routable.Key;
import org.tripline.ethernet.routable.Keys;
import org.tripline.ethernet.routable.Security;
import org.tripline.gateway.cli.Cli;
import org.tripline.testing.CaptureFile;
import org.tripline.testing.Needs;
import org.tripline.testing.Programs;

class RoutableScanTest {
  private static final Keys KEYS = Keys.generate(Instant.EPOCH);
  private static final String KEY_ID = Key.idText(KEYS.all().get(0).id());

  @TempDir Path folder;

  private static Envelope envelope(Security security) {
    return new Envelope(security, KEYS, 2);
  }

  private static byte[] sv(int smpCnt) {
    return hex(
        "010ccd040001 020000000001 88ba 4001 0033 00000000 6029 800101 a224 3022 80094e6f7274684d4e2f4d"
            + "8202%04x 830400000001 850102 8708000003e800000000".formatted(smpCnt));
  }

  private Path capture(byte[]... frames) {
    CaptureFile file = new CaptureFile().port(ETHERNET, 0);
    for (int i = 0; i < frames.length; i++) {
      file.packet(0, 250L * i, frames[i]);
    }
    return file.write(folder.resolve("capture"));
  }

  private static List<String> rows(Cli run) {
    assertThat(run.status()).as(run.err()).isZero();
    return run.out().replace("\"", "").lines().toList();
  }

  @Test
  void listsEachPathsCopyByItself() {
    Envelope sender = envelope(Security.HMAC);
    byte[][] samples =
        IntStream.range(0, 3).mapToObj(n -> sealed(sender, n, sv(n))).toArray(byte[][]::new);
    Path capture =
        capture(
            overIpv4(102, samples[0]),
            overIpv6(5000, samples[0]),
            overIpv4(102, samples[1]),
            overIpv4(102, samples[2]),
            overIpv6(5000, samples[2]),
            overIpv4(102, sealed(sender, 3, GOOSE)),
            GOOSE);
    Cli run = Cli.run("scan", "--json", capture);
    assertThat(run.err()).isEmpty();
    List<String> rows = rows(run);
    assertThat(rows).hasSize(4);
    assertThat(rows.get(0)).contains("kind:goose", "frames:1").doesNotContain("sender");
    assertThat(rows.get(1))
        .contains(
            "kind:sv,id:NorthMN/M,frames:3,sender:192.0.2.1:40000,destination:192.0.2.2:102,dscp:[46]",
            "session_version:[2],security:signed,key_ids:[" + KEY_ID + "]",
            "appid:0x4001",
            "lost:0",
            "quirks:{}");
    assertThat(rows.get(2))
        .contains("kind:goose,id:R/LLN0$GO$a", "security:signed", "values:[true]");
    assertThat(rows.get(3))
        .contains(
            "frames:2,sender:[2001:db8::1]:40000,destination:[ff15::7]:5000,dscp:[34]",
            "vlan:5,priority:4,outer_vlans:[100]",
            "lost:1");
    assertThat(rows(Cli.run("scan", "--json", "--stream", "NorthMN/M", capture))).hasSize(2);
    assertThat(Cli.run("scan", "--check", capture).err()).contains("routable ones are only listed");
  }

  @Test
  void tellsEncryptedFromUnsecuredOnOneRoute() {
    Envelope sender = envelope(Security.GCM);
    Path capture =
        capture(
            overIpv4(102, sealed(sender, 1, sv(0))),
            overIpv4(102, sealed(sender, 2, GOOSE)),
            overIpv4(102, sealed(envelope(Security.NONE), 3, GOOSE)));
    List<String> rows = rows(Cli.run("scan", "--json", capture));
    assertThat(rows).hasSize(2);
    assertThat(rows.get(0))
        .contains(
            "kind:routable,id:192.0.2.1:40000 > 192.0.2.2:102,frames:2",
            "security:encrypted,key_ids:[" + KEY_ID,
            "carries:[goose,sv]");
    assertThat(rows.get(1)).contains("kind:goose", "security:unsecured,key_ids:[]");
    assertThat(Cli.run("scan", capture).out())
        .contains("routable 192.0.2.1:40000 > 192.0.2.2:102", "encrypted", KEY_ID);
  }

  @Test
  void readsVersionOneInBothItsLayouts() {
    String start = "0140 a118 8016 00000000 00000001 0001 00000000 0000";
    String payload = "00000040 81 00 0001 003c" + GOOSE_PDU;
    Path capture =
        capture(
            overIpv4(1, hex(start + "00 02 0000002a" + payload + "8510" + "00".repeat(16))),
            overIpv4(2, hex(start + "01 02 0000002a" + payload + "8510" + "00".repeat(16))),
            overIpv4(3, hex(start + "00000000 00" + payload)));
    List<String> rows = rows(Cli.run("scan", "--json", capture));
    assertThat(rows).hasSize(3).allMatch(row -> row.contains("session_version:[1]"));
    assertThat(rows.get(0)).contains("id:R/LLN0$GO$a", "security:signed,key_ids:[0000002a]");
    assertThat(rows.get(1)).contains("kind:routable", "security:encrypted");
    assertThat(rows.get(2)).contains("id:R/LLN0$GO$a", "security:unsecured");
  }

  @Test
  void accountsForCopiesCutsDamageAndTooManyRoutes() {
    byte[] datagram = sealed(envelope(Security.HMAC), 1, GOOSE);
    byte[] frame = overIpv4(102, datagram);
    CaptureFile file = new CaptureFile().port(ETHERNET, 0).port(ETHERNET, 0);
    file.packet(0, 1, frame).packet(1, 2, frame).cutPacket(0, 3, frame, 96);
    file.packet(0, 4, overIpv4(102, Arrays.copyOf(datagram, 60)));
    IntStream.range(0, 257).forEach(n -> file.packet(0, 5, overIpv4(2000 + n, datagram)));
    Cli run = Cli.run("scan", "--json", file.write(folder.resolve("odd")));
    assertThat(rows(run)).hasSize(256).allMatch(row -> row.contains("frames:1,"));
    assertThat(run.err())
        .contains("3 routable GOOSE", "1 seen already", "1 cut by the snap length", "256 routes");
  }

  @Test
  void listsTheOutsideCase() {
    assertThat(rows(Cli.run("scan", "--json", Needs.shared("cases/routable_goose.pcap"))))
        .singleElement()
        .asString()
        .contains(
            "id:R1LD0/LLN0$GO$gcb1,frames:3,sender:192.0.2.1:40000,destination:239.0.0.1:102");
  }

  /** It cannot decode routable SV, so that PDU is cut out by its offset and put on Ethernet. */
  @Test
  void tsharkReadsWhatIsSent() {
    byte[] samples = sealed(envelope(Security.HMAC), 8, sv(77));
    Path capture =
        capture(
            overIpv4(102, sealed(envelope(Security.NONE), 6, GOOSE)),
            overIpv6(5000, sealed(envelope(Security.HMAC), 7, GOOSE)),
            join(Arrays.copyOf(sv(0), 22), Arrays.copyOfRange(samples, 49, samples.length - 34)));
    List<List<String>> rows =
        Programs.tshark(
            capture,
            "!_ws.malformed",
            "rgoose.spdu_num",
            "rgoose.version",
            "rgoose.key_id",
            "rgoose.init_v_len",
            "rgoose.appid",
            "goose.gocbRef",
            "sv.svID",
            "sv.smpCnt");
    assertThat(rows)
        .containsExactly(
            List.of("6", "0x0002", "0x00000000", "12", "0x0001", "R/LLN0$GO$a", "", ""),
            List.of("7", "0x0002", "0x" + KEY_ID, "12", "0x0001", "R/LLN0$GO$a", "", ""),
            List.of("", "", "", "", "", "", "NorthMN/M", "77"));
  }
}
