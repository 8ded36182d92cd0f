package org.tripline.gateway.mms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.mms.RawClient.hex;
import static org.tripline.gateway.mms.RawClient.request;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlternateAccessTest {
  private static final String STATUS = "TriplineMN/PTRC1$ST";

  @TempDir Path folder;

  /** A chain of components, tagged as libiec61850's client tags it. */
  static byte[] components(String... names) {
    byte[] chain = Ber.text(0x81, names[names.length - 1]);
    for (int i = names.length - 2; i >= 0; i--) {
      chain = Ber.of(0xA0, Ber.text(0x80, names[i]), Ber.of(0x30, chain));
    }
    return chain;
  }

  static byte[] variable(String reference, byte[]... access) {
    return Ber.of(
        0xA0, Ber.of(0x30, Ber.of(0xA0, Name.parse(reference).encode()), Ber.of(0xA5, access)));
  }

  static byte[] read(String reference, byte[]... access) {
    return request(Ber.of(0xA4, Ber.of(0xA1, variable(reference, access))));
  }

  @Test
  void aComponentIsReadLikeTheVariableOfThatName() throws Exception {
    try (Rig rig = new Rig(folder);
        Tap tap = new Tap(rig.port, Tap.MMS, folder.resolve("mms.pcap"))) {
      rig.event(Rig.TIME, Map.of("MN/PTRC1.Tr", 0b0101));
      RawClient client = rig.keep(new RawClient(tap.port()));
      String whole = client.ask(RawClient.read(STATUS + "$Tr"));
      assertThat(client.ask(read(STATUS, components("Tr")))).isEqualTo(whole).contains("830101");
      assertThat(client.ask(read("TriplineMN/PTRC1", components("ST", "Tr", "phsB"))))
          .endsWith("a103830101");
      assertThat(client.ask(read(STATUS, components("Tr", "phsA")))).endsWith("a103830100");
      byte[] wanted = variable(STATUS, components("Tr"));
      assertThat(client.ask(request(Ber.of(0xA4, hex("800101"), Ber.of(0xA1, wanted)))))
          .contains(HexFormat.of().formatHex(wanted));
      assertThat(tap.tshark("mms.alternateAccess", "mms.component")).contains(List.of("Tr"));
      assertThat(tap.malformed()).isEmpty();

      byte[] explicit = Ber.of(0xA1, Ber.text(Ber.VISIBLE_STRING, "Tr"));
      assertThat(rig.keep(new RawClient(rig.port)).ask(read(STATUS, explicit))).isEqualTo(whole);
      assertThat(rig.alarms).isEmpty();
    }
  }

  @Test
  void aComponentIsWrittenAndCanBeAMemberOfADataSet() throws Exception {
    try (Rig rig = new Rig(folder);
        RawClient client = new RawClient(rig.port)) {
      byte[] own = Name.parse("TriplineMN/LLN0$Own").encode();
      assertThat(client.ask(request(Ber.of(0xAB, own, variable(STATUS, components("Tr", "phsB"))))))
          .isEqualTo("a1050201078b00");
      byte[] dataSet = variable("TriplineMN/LLN0$BR", components("brcbEvents01", "DatSet"));
      assertThat(
              client.ask(
                  request(
                      Ber.of(0xA5, dataSet, Ber.of(0xA0, MmsData.text("TriplineMN/LLN0$Own"))))))
          .endsWith("8100");
      client.ask(hex("8b00"));

      MmsClient other = rig.client();
      other.enable(Rig.BUFFERED);
      rig.event(Rig.TIME, Map.of("MN/PTRC1.Tr", 0b0101));
      assertThat(other.await(1).get(0).values())
          .isEqualTo(Map.of("TriplineMN/PTRC1.Tr.phsB", true));
      assertThat(rig.alarms).isEmpty();
    }
  }

  @Test
  void whatIsNotSupportedGetsAnErrorAndNoAlarm() throws Exception {
    try (Rig rig = new Rig(folder);
        RawClient client = new RawClient(rig.port)) {
      assertThat(client.ask(read(STATUS, components("Tr", "none")))).endsWith("80010a");
      // An index, a range, all elements, an index and a component, a renaming, two components.
      for (String access :
          List.of(
              "820100",
              "a306800100810102",
              "8400",
              "a009810100300481025472",
              "a50780016181025472",
              "8102547281024f70")) {
        assertThat(client.ask(read(STATUS, hex(access)))).as(access).endsWith("a103800109");
        byte[] variable = variable(STATUS, hex(access));
        assertThat(client.ask(request(Ber.of(0xA5, variable, Ber.of(0xA0, MmsData.flag(true))))))
            .endsWith("a503800109");
        assertThat(client.ask(request(Ber.of(0xAB, Ber.text(0x82, "own"), variable))))
            .isEqualTo("a20a800107a205a003820106");
      }
      assertThat(rig.alarms).isEmpty();
    }
  }
}
