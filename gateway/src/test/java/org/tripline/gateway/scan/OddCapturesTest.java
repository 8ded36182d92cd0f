package org.tripline.gateway.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.testing.CaptureFile.COOKED_V1;
import static org.tripline.testing.CaptureFile.COOKED_V2;
import static org.tripline.testing.CaptureFile.ETHERNET;
import static org.tripline.testing.CaptureFile.cooked;
import static org.tripline.testing.CaptureFile.hex;
import static org.tripline.testing.CaptureFile.retagged;
import static org.tripline.testing.CaptureFile.withFcs;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.ethernet.capture.CaptureReader;
import org.tripline.gateway.cli.Cli;
import org.tripline.testing.CaptureFile;

/** Every command that reads a capture gives the same for its odd forms as for the plain one. */
class OddCapturesTest {
  private static final String SETTINGS =
      """
      version: 1
      frequency: 50 Hz
      streams:
        M: {sv_id: TESTMU0101, mac: 01-0C-CD-04-00-01}
        N: {sv_id: TESTMU0201, mac: 01-0C-CD-04-00-02}
      bays:
        One:
          stream: M
          ct: 600 A
          overcurrent: {instantaneous: 2000 A}
        Two:
          stream: N
          ct: 600 A
          overcurrent: {instantaneous: 300 A}
      """;

  @SuppressWarnings("ArrayRecordComponent") // Never compared
  private record Frame(long micros, byte[] bytes) {
    int end() {
      return bytes[5] - 1;
    }
  }

  @TempDir static Path folder;
  private static final List<Frame> FRAMES = new ArrayList<>();

  @BeforeAll
  static void publish() throws IOException {
    Files.writeString(config(), SETTINGS);
    MergingUnit m = new MergingUnit();
    MergingUnit n = new MergingUnit();
    n.svId = "TESTMU0201";
    n.mac = "01-0C-CD-04-00-02";
    for (MergingUnit unit : List.of(m, n)) {
      unit.samples = 1600;
      unit.smpCnt = count -> (count + 3900) % 4000;
    }
    CaptureReader.read(
        MergingUnit.capture(folder, m, n),
        (frame, length, nanos) -> FRAMES.add(new Frame(nanos / 1000, Arrays.copyOf(frame, length))),
        warning -> {});
  }

  private static Path config() {
    return folder.resolve("site.yaml");
  }

  private static Path capture(String form) {
    CaptureFile file = new CaptureFile();
    int type = form.equals("any") ? COOKED_V1 : form.equals("any2") ? COOKED_V2 : ETHERNET;
    file.port(type, 0).port(form.equals("port and any") ? COOKED_V2 : ETHERNET, 0);
    for (Frame frame : FRAMES) {
      byte[] bytes = frame.bytes();
      long at = frame.micros();
      switch (form) {
        case "stacked" -> file.packet(0, at, retagged(bytes, "91000007 88a80064 81008005"));
        case "any", "any2" ->
            file.packet(0, at, cooked(type, 2, bytes))
                .packet(0, at + 2, cooked(type, 3, retagged(bytes, "")));
        case "port and any" ->
            file.packet(1, at, cooked(COOKED_V2, 2, bytes))
                .packet(0, at % 500 == 0 ? at + 1 : at, bytes);
        case "fcs" -> file.packet(0, at, withFcs(bytes));
        case "simple" -> file.simplePacket(bytes, bytes.length);
        case "cut" -> file.cutPacket(0, at, bytes, 96);
        case "half cut" -> file.cutPacket(0, at, bytes, frame.end() == 0 ? bytes.length : 96);
        case "batches" -> {
          if (frame.end() == 0) {
            file.packet(0, at, bytes);
          }
        }
        default -> file.packet(0, at, bytes);
      }
    }
    if (form.equals("batches")) {
      FRAMES.stream()
          .filter(frame -> frame.end() == 1)
          .forEach(frame -> file.packet(1, frame.micros(), frame.bytes()));
    }
    return file.write(folder.resolve("bus.pcapng"));
  }

  private static List<String> results(String form) throws IOException {
    Path capture = capture(form);
    List<String> results = new ArrayList<>();
    Cli scan =
        Cli.run("scan", "--json", "-c", config(), "--comtrade", folder.resolve("r"), capture);
    assertThat(scan.err()).contains("TESTMU0101 matches.", "TESTMU0201 matches.");
    for (JsonNode stream : scan.jsonLines()) {
      for (String field : List.of("id", "frames", "source", "vlan", "lost", "quirks", "measured")) {
        results.add(stream.get(field).toString());
      }
    }
    results.add(Arrays.toString(Files.readAllBytes(folder.resolve("r.dat"))));
    results.add(Cli.run("onload", "-c", config(), capture).out());
    results.add(Cli.run("replay", "-c", config(), capture).out());
    return results;
  }

  @Test
  void eachFormScansReplaysAndChecksOnLoadLikeThePlainOne() throws IOException {
    List<String> plain = results("plain");
    assertThat(plain.get(plain.size() - 1)).contains("trip Two").doesNotContain("trip One");
    assertThat(plain.get(plain.size() - 2)).contains("One", "Two");
    for (String form :
        List.of("stacked", "any", "any2", "port and any", "fcs", "simple", "batches")) {
      assertThat(results(form)).as(form).isEqualTo(plain);
    }
  }

  @Test
  void whatTheCaptureDidNotKeepIsNotMadeUp() {
    assertThat(Cli.run("scan", "--json", capture("stacked")).out())
        .contains("\"vlan\":5,\"priority\":4,\"outer_vlans\":[7,100]");
    Path any = capture("any");
    Cli listed = Cli.run("scan", "--json", any);
    assertThat(listed.jsonLines()).hasSize(2).noneMatch(stream -> stream.has("mac"));
    assertThat(listed.err()).contains("3200 seen already", "mac is not checked");
    assertThat(Cli.run("scan", "--settings", any).out())
        .contains("TESTMU0101")
        .doesNotContain("mac");
    assertThat(Cli.run("scan", "--check", any).out())
        .containsPattern("(?i)undecided +The destination")
        .contains("passed_over");
    Cli untimed = Cli.run("scan", "--json", capture("simple"));
    assertThat(untimed.jsonLines()).hasSize(2).noneMatch(stream -> stream.has("jitter_us"));
    assertThat(untimed.err()).contains("no time for 3200");
  }

  @Test
  void streamsThatOnlyTheirAddressesTellApartAreNotGuessedAt() throws IOException {
    Path twins = Files.writeString(folder.resolve("twins.yaml"), SETTINGS.replace("0201", "0101"));
    Cli replay = Cli.run("replay", "-c", twins, capture("any"));
    assertThat(replay.status()).isEqualTo(2);
    assertThat(replay.err()).contains("apart by mac alone");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cut", "half cut"})
  void aSnapLengthIsNeverBlamedOnTheCable(String form) {
    Path capture = capture(form);
    for (Cli run :
        List.of(
            Cli.run("scan", "-c", config(), capture),
            Cli.run("scan", "--stream", "TESTMU0201", capture),
            Cli.run("scan", "--check", capture),
            Cli.run("scan", "--settings", capture),
            Cli.run("replay", "-c", config(), capture),
            Cli.run("replay", "--json", "-c", config(), capture),
            Cli.run("onload", "-c", config(), capture),
            Cli.run("onload", "--zone", "Two", "-c", config(), capture))) {
      assertThat(run.out() + run.err())
          .contains("snap length of 96 bytes, and they had up to 126", "tcpdump -s 0")
          .doesNotContain("cable", "Did you mean");
    }
  }

  @Test
  void theAlarmOfAStreamThatWasCutSaysSo() {
    Path capture = capture("half cut");
    assertThat(Cli.run("replay", "-c", config(), capture).out()).contains("no whole frames");
    assertThat(Cli.run("onload", "-c", config(), capture).out()).contains("no whole frames");
  }

  @Test
  void aCaptureWithNoStreamSaysWhatItHoldsInstead() {
    byte[] routable =
        hex(
            "01005e000001 020000000001 0800 45000022 00000000 40110000 c0000201 ef000001"
                + "9c400066 000e0000 0140a117 8015");
    Path capture =
        new CaptureFile()
            .port(ETHERNET, 0)
            .packet(0, 1, routable)
            .packet(0, 2, routable)
            .write(folder.resolve("routable"));
    for (String command : List.of("scan", "replay", "onload")) {
      Cli run = Cli.run(command, "-c", config(), capture);
      assertThat(run.err()).contains("2 routable GOOSE", "are not supported");
      assertThat(run.status()).isEqualTo(command.equals("scan") ? 0 : 2);
    }
    Path empty = new CaptureFile().write(folder.resolve("empty"));
    assertThat(Cli.run("scan", empty).err()).contains("no frames at all", "0 streams");
  }
}
