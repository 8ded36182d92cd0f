package org.tripline.gateway.scan;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class InteroperabilityTest {
  @TempDir Path folder;

  private JsonNode report(MergingUnit... units) {
    return Scans.reports(MergingUnit.capture(folder, units)).get(0);
  }

  private static Map<String, String> evidenceOf(String result, JsonNode report) {
    Map<String, String> found = new LinkedHashMap<>();
    for (JsonNode check : report.get("checks")) {
      if (check.get("result").asText().equals(result)) {
        found.put(check.get("name").asText(), check.get("evidence").asText());
      }
    }
    return found;
  }

  private static Arguments flaw(String failed, String evidence, Consumer<MergingUnit> change) {
    return Arguments.of(failed, evidence, change);
  }

  static Stream<Arguments> flaws() {
    return Stream.of(
        flaw("destination", "04-02-00", unit -> unit.mac = "01-0C-CD-04-02-00"),
        flaw("priority", "priority 0", unit -> unit.priority = 0),
        flaw("le_appid", "0x4001", unit -> unit.appId = 0x4001),
        flaw("le_appid appid", "0x8000", unit -> unit.appId = 0x8000),
        flaw("le_sv_id", "'Bay1'", unit -> unit.svId = "Bay1"),
        flaw("le_sv_id sv_id", "length 0", unit -> unit.svId = ""),
        flaw("le_conf_rev", "7", unit -> unit.confRev = n -> 7),
        flaw("one_source", "once, in frame 10", unit -> unit.source = n -> n == 9 ? 2 : 1),
        flaw("steady", "confRev changes", unit -> unit.confRev = n -> n < 9 ? 2 : 1),
        flaw("length", "4 bytes short: 4400 times", unit -> unit.lengthError = -4),
        flaw("length", "bytes after", unit -> unit.trailer = new byte[4]),
        flaw("encoding", "confRev has a length of 1, not 4", unit -> unit.confRevBytes = 1),
        flaw("encoding", "noASDU", unit -> unit.asduCountError = 1),
        flaw("encoding synchronised", "smpSynch is left out", unit -> unit.smpSynch = -1),
        flaw(
            "encoding sequence",
            "cannot be read: once, in frame 8",
            unit -> unit.bytesCut = n -> n == 7 ? 9 : 0),
        flaw("le_optional_fields", "smpRate", unit -> unit.sendsSmpRate = true),
        flaw("le_channels", "12", unit -> unit.channels = 12),
        flaw("le_channels channels", "25", unit -> unit.channels = 25),
        flaw(
            "le_variant",
            "F4800S2",
            unit -> {
              unit.rate = 4800;
              unit.asdus = 2;
            }),
        flaw("le_variant variant", "F4000S4", unit -> unit.asdus = 4),
        flaw("wrap", "reaches 4399", unit -> unit.smpCnt = n -> n),
        flaw("pace", "4800.0 a second", unit -> unit.pace = 1.2),
        flaw("sequence", "3 of 4400 lost", unit -> unit.smpCnt = n -> n / 3 == 9 ? -1 : n % 4000),
        flaw("sequence", "restarts, from 79 to 0", unit -> unit.smpCnt = n -> n % 80),
        flaw(
            "sequence",
            "pauses",
            unit -> {
              unit.samples = 9000;
              unit.smpCnt = n -> n >= 500 && n < 4500 ? -1 : n % 4000;
            }),
        flaw("synchronised", "not synchronised", unit -> unit.smpSynch = 0),
        flaw("quality", "VC VN: once, in frame 6", unit -> unit.quality = n -> n == 5 ? 2 : 0),
        flaw("in_service", "test quality", unit -> unit.quality = n -> 0x800),
        flaw("in_service", "simulated", unit -> unit.simulated = true),
        flaw(
            "le_neutral",
            "IN peaks at 0.0 A",
            unit -> {
              unit.sendsNeutral = false;
              unit.phaseAGain = 3;
            }));
  }

  @ParameterizedTest(name = "{0}: {1}")
  @MethodSource("flaws")
  void aFlawFailsItsOwnChecksAndNoOthers(
      String failed, String evidence, Consumer<MergingUnit> change) {
    JsonNode report = report(MergingUnit.with(change));
    Map<String, String> failures = evidenceOf("fail", report);
    assertThat(failures.keySet()).containsExactly(failed.split(" "));
    assertThat(failures.toString()).contains(evidence);
    assertThat(report.at("/verdicts/9-2LE").asText()).isEqualTo("fail");
    assertThat(report.at("/verdicts/IEC 61869-9").asText().equals("fail"))
        .isEqualTo(failures.keySet().stream().anyMatch(name -> !name.startsWith("le_")));
  }

  @Test
  void aSoundUnitPassesWithDerivedQualityAndAPrpTrailer() {
    JsonNode report =
        report(
            MergingUnit.with(
                unit -> {
                  unit.quality = n -> 0x2000;
                  unit.trailer = HexFormat.of().parseHex("0001a07288fb");
                }));
    assertThat(report.get("verdicts").toString())
        .isEqualTo("{\"9-2LE\":\"pass\",\"IEC 61869-9\":\"pass\"}");
  }

  @Test
  void whatTheFramesCannotShowIsNotPassed() {
    JsonNode report = report(MergingUnit.with(unit -> unit.samples = 1));
    assertThat(evidenceOf("undecided", report).keySet())
        .containsExactly("le_variant", "variant", "wrap", "pace", "sequence");
    assertThat(report.at("/verdicts/9-2LE").asText()).isEqualTo("undecided");
  }

  @Test
  void twoStreamsMayNotShareAnSvId() {
    assertThat(
            evidenceOf(
                "fail",
                report(
                    new MergingUnit(), MergingUnit.with(unit -> unit.mac = "01-0C-CD-04-00-02"))))
        .containsOnlyKeys("sv_id");
  }
}
