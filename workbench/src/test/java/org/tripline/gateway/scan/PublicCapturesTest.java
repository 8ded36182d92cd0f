package org.tripline.gateway.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.ethernet.MacAddress;
import org.tripline.testing.Needs;
import org.tripline.testing.Programs;

/** Captures of other makers' devices, against tshark and against what is documented of them. */
class PublicCapturesTest {

  @ParameterizedTest
  @CsvSource({"sv, sv.svID", "goose, goose.gocbRef"})
  void agreesWithTsharkOnStreamsAndFrames(String kind, String idField) throws IOException {
    try (Stream<Path> files = Files.list(Needs.shared("field/" + kind))) {
      for (Path capture : files.toList()) {
        // tshark gives up on this one before it reaches the svID, so the addresses must do.
        boolean named = !capture.endsWith("le_length_field_short.pcap");
        Map<String, Long> judged =
            Programs.tshark(capture, kind, "eth.dst", kind + ".appid", "vlan.id", idField).stream()
                .collect(
                    Collectors.groupingBy(
                        row ->
                            identity(
                                row.get(0),
                                row.get(1),
                                row.get(2),
                                named ? row.get(3).split(",", -1)[0] : ""),
                        Collectors.counting()));
        assertThat(
                Scans.streams(capture).stream()
                    .collect(
                        Collectors.toMap(
                            stream ->
                                identity(
                                    stream.get("mac").asText(),
                                    stream.get("appid").asText(),
                                    stream.path("vlan").asText(),
                                    named ? stream.get("id").asText() : ""),
                            stream -> stream.get("frames").asLong())))
            .as("%s", capture)
            .isNotEmpty()
            .isEqualTo(judged);
      }
    }
  }

  private static String identity(String mac, String appId, String vlan, String id) {
    return MacAddress.parse(mac) + " " + Integer.decode(appId) + " " + vlan + " " + id;
  }

  /** The facts are parted by semicolons, and written as in JSON without its quotes. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sv/le_60hz_4800_vlan.pcap | vlan:1,priority:4; samples_per_second:4800; smp_synch:[2]; quality:[0x0000,0x2000]; lost:0; quirks:{}
          sv/rtds_50hz_fault_abg_1.pcap | samples_per_second:4000; smp_synch:[1]; lost:0; IN is always zero; VN is always zero
          sv/abb_rex640_50hz.pcapng | conf_rev:100; frequency_hz:50.0; smp_synch:[1]; lost:0; quirks:{}
          sv/abb_rex640_50hz_harmonics.pcapng | conf_rev:100; samples_per_second:4000; lost:0; quirks:{}
          sv/xj_20streams_5asdu_12ch.pcap | asdus:5,channels:12; vlan:29; smpCnt is beyond; not synchronised
          sv/le_length_field_short.pcap | id:xxxxMUnn01; vlan:0,priority:4; Length field is 4 bytes short:10; not synchronised
          sv/le_prp_one_frame.pcap | PRP trailer; quality:[0x0000,0x0001,0x2000]; invalid or questionable
          sv/soft_gap_trailer.pcap | conf_rev:0; bytes after the PDU:73; lost:7; not sent in real time
          sv/soft_bad_quality.pcap | conf_rev:2000; 0x0000,0x0001,0x0002,0x0003; invalid or questionable; bytes after the PDU:80
          sv/soft_4800hz_2asdu_3streams.pcapng | asdus:2; samples_per_second:4800; lost:2; Length field is 2 bytes long; APPID is outside; shares its APPID with other streams:2; smpRate has a length of 1; not synchronised
          goose/lab_ekra_rtds_14streams.pcap | appid:0x8022; changed:2005; its clock is; time_to_live_ms:[12,; not written with $GO$; shares its APPID
          goose/ge_f650.pcap.gz | frames:8; changed:2000
          goose/abb_goose_and_mms.pcap | frames:32; states:8
          goose/iedscout_simulation_bit.pcapng | marked as simulated:63; vlan:0; states:5; conf_rev:100; time_to_live_ms:[8,20000]
          """)
  void reportsWhatIsKnownOfEach(String capture, String facts) {
    assertThat(Scans.streams(Needs.shared("field/" + capture)).toString().replace("\"", ""))
        .contains(facts.split("; "));
  }

  @Test
  void harmonicsAreThoseThatTheCaptureDocuments() {
    JsonNode measured =
        Scans.streams(Needs.shared("field/sv/abb_rex640_50hz_harmonics.pcapng"))
            .get(0)
            .get("measured");
    Map<Integer, Double> documented =
        Map.of(3, 7.0, 5, 5.0, 7, 3.0, 9, 1.0, 11, 5.0, 13, 1.0, 15, 1.0, 17, 0.5);
    for (int phase = 0; phase < 3; phase++) {
      for (int order = 2; order <= 25; order++) {
        assertThat(measured.get(phase).at("/harmonics_percent/" + order).asDouble())
            .as("phase %d, order %d", phase, order)
            .isCloseTo(documented.getOrDefault(order, 0.0), within(0.2));
      }
    }
  }
}
