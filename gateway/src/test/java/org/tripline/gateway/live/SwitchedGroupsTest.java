package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.beanit.openiec61850.BdaInt8U;
import com.beanit.openiec61850.Fc;
import com.beanit.openiec61850.ServiceError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.cli.Cli;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.export.SclExport;
import org.tripline.gateway.iec104.AddressMap;
import org.tripline.gateway.iec104.Master;
import org.tripline.gateway.mms.MmsClient;
import org.tripline.gateway.station.Controls;
import org.tripline.testing.Ports;

/** The example's setting groups in the whole gateway, with third-party clients on loopback. */
class SwitchedGroupsTest {
  private static final String TEXT = Rigs.text("setting-groups");
  private static final String KEY = "PanelIO/LLN0$GO$Keys";
  private static final String ACTIVE = "System/GrpGGIO1.IntIn1";
  private static final String SGCB = "TriplineF1/LLN0.SGCB.";
  private static final String PICKUP = "TriplineF1/PTOC1.StrVal.setMag.f";

  @TempDir Path folder;

  /** Only the maintenance group trips at once for 1 kA. */
  private static void play(Rig rig, double amps, double seconds) {
    rig.play(
        stream ->
            (at, values) ->
                Arrays.setAll(
                    values,
                    i ->
                        i < 3 && stream.equals("F1")
                            ? Math.sqrt(2) * amps * Math.sin(2 * Math.PI * (50 * at - i / 3.0))
                            : 0),
        seconds);
  }

  private static int obeyed(Rig rig) {
    play(rig, 100, 0.02);
    return rig.gateway().loops().zones().get(0).group() + 1;
  }

  private static void write(MmsClient client, String attribute, int number) throws Exception {
    BdaInt8U node = (BdaInt8U) client.node(SGCB + attribute, Fc.SP);
    node.setValue((short) number);
    client.association().setDataValues(node);
  }

  private static List<Object> field(Rig rig, String type, String name) {
    return Rigs.entries(rig, type).stream().map(entry -> entry.fields().get(name)).toList();
  }

  @Test
  void mmsClientSwitchesTheGroupAndReadsItsSettings() throws Exception {
    int port = Ports.free();
    String text = TEXT + "mms: {port: " + port + ", controls: select}\n";
    try (Rig rig = new Rig(Rigs.settings(text), folder);
        MmsClient client = new MmsClient(port)) {
      assertThat(client.read(SGCB + "NumOfSG", Fc.SP)).isEqualTo(3L);
      assertThat(client.read(PICKUP, Fc.SG)).isEqualTo(480f);
      long before = System.currentTimeMillis();
      write(client, "ActSG", 3);
      assertThat(obeyed(rig)).isEqualTo(3);
      assertThat(client.read("TriplineSystem/LLN0.SGCB.ActSG", Fc.SP)).isEqualTo(3L);
      assertThat(client.read(PICKUP, Fc.SG)).isEqualTo(700f);
      assertThat(client.read("TriplineF1/PTOC1.TmMult.setMag.f", Fc.SG)).isEqualTo(0.1f);
      assertThat(((Stamp) client.read(SGCB + "LActTm", Fc.SP)).instant().toEpochMilli())
          .isGreaterThanOrEqualTo(before - 1);
      assertThat(rig.gateway().metrics().text()).contains("\ntripline_setting_group 3");

      assertThatThrownBy(() -> write(client, "ActSG", 4)).isInstanceOf(ServiceError.class);
      assertThatThrownBy(() -> write(client, "ActSG", 0)).isInstanceOf(ServiceError.class);
      assertThatThrownBy(() -> write(client, "EditSG", 1)).isInstanceOf(ServiceError.class);
      assertThatThrownBy(() -> client.write(SGCB + "CnfEdit", Fc.SP, true))
          .isInstanceOf(ServiceError.class);
      assertThatThrownBy(() -> client.association().setDataValues(client.node(PICKUP, Fc.SG)))
          .isInstanceOf(ServiceError.class);
      assertThat(field(rig, "control", "outcome"))
          .containsExactly("done", "bad_value", "bad_value");
      assertThat(field(rig, "setting_group", "origin"))
          .singleElement()
          .asString()
          .startsWith("MMS 127.0.0.1");

      assertThat(rig.gateway().reload(() -> Rigs.settings(text.replace("700 A", "750 A"))))
          .isTrue();
      assertThat(client.read(PICKUP, Fc.SG)).isEqualTo(750f);
    }
  }

  @Test
  void masterSwitchesTheGroupWhileMmsWithControlsOffCannot() throws Exception {
    int mms = Ports.free();
    int iec = Ports.free();
    SettingsFile file =
        Rigs.settings(
            TEXT + "mms: {port: %d}\niec104: {port: %d, controls: direct}\n".formatted(mms, iec));
    int address =
        new AddressMap(file.model(), file.settings().iec104())
            .of(file.model().point(ACTIVE).orElseThrow())
            .get(0)
            .address();
    try (Rig rig = new Rig(file, folder);
        MmsClient client = new MmsClient(mms);
        Master master = new Master(iec)) {
      assertThatThrownBy(() -> write(client, "ActSG", 2)).isInstanceOf(ServiceError.class);
      assertThat(master.interrogate().get(address).number()).isEqualTo(1);
      play(rig, 1000, 0.2);
      assertThat(Rigs.entries(rig, "trip")).isEmpty();
      assertThat(master.setPoint(address, 7)).isFalse();
      assertThat(master.setPoint(address, 2)).isTrue();
      master.await(
          1, each -> each.isSpontaneous() && each.address() == address && each.number() == 2);
      play(rig, 1000, 0.02);
      assertThat(field(rig, "trip", "element")).containsExactly("50");
      assertThat(field(rig, "control", "outcome")).containsExactly("disabled", "bad_value", "done");
    }
  }

  @Test
  void inputWinsWhileItIsOnAndSeveralAtOnceChangeNothing() {
    String text =
        TEXT.replace("  select:\n", "  select:\n    storm: windy\n")
            + "logic: {inputs: {gale: {gocb_ref: wind}}, rules: {windy: {when: gale}}}\n";
    try (Rig rig = new Rig(Rigs.settings(text), folder)) {
      play(rig, 100, 0.2);
      assertThat(Rigs.command(rig, ACTIVE, 3, false))
          .as("with unknown inputs")
          .isEqualTo(Controls.Outcome.DONE);
      rig.setStatus(KEY, true);
      play(rig, 100, 0.04);
      rig.setStatus(KEY, false);
      play(rig, 100, 0.2);
      assertThat(obeyed(rig)).as("after a passing contact").isEqualTo(3);
      rig.setStatus(KEY, true);
      play(rig, 100, 0.12);
      assertThat(obeyed(rig)).isEqualTo(2);
      assertThat(Rigs.command(rig, ACTIVE, 1, false)).isEqualTo(Controls.Outcome.GROUP_HELD);
      rig.setStatus("wind", true);
      play(rig, 100, 0.2);
      assertThat(obeyed(rig)).isEqualTo(2);
      assertThat(rig.gateway().alarms().standing().get("setting groups"))
          .contains("storm and maintenance");
      rig.setStatus(KEY, false);
      play(rig, 100, 0.2);
      assertThat(obeyed(rig)).isEqualTo(3);
      assertThat(rig.gateway().alarms().stands("setting groups")).isFalse();
      rig.setStatus("wind", false);
      play(rig, 100, 0.2);
      assertThat(Rigs.command(rig, ACTIVE, 1, false)).isEqualTo(Controls.Outcome.DONE);
      assertThat(field(rig, "setting_group", "name"))
          .containsExactly("storm", "maintenance", "storm", "normal");
    }
  }

  @Test
  void groupOutlastsModesReloadsAndARestartByItsName() {
    String renamed = TEXT.replace("storm:", "gale:");
    try (Rig rig = new Rig(Rigs.settings(TEXT), folder)) {
      Rigs.command(rig, "System/LLN0.Mod", 3, false);
      Rigs.command(rig, ACTIVE, 3, false);
      Rigs.command(rig, "System/LLN0.Mod", 1, false);
      assertThat(rig.gateway().reload(() -> Rigs.settings(renamed))).isFalse();
      assertThat(rig.gateway().alarms().standing().get("settings"))
          .contains("'storm' would be gone");
      assertThat(
              rig.gateway()
                  .reload(
                      () ->
                          Rigs.settings(TEXT.replace("  groups:\n", "  groups:\n    spare: {}\n"))))
          .isTrue();
      assertThat(obeyed(rig)).isEqualTo(4);
      assertThat(Rigs.value(rig, ACTIVE).number()).isEqualTo(4);
    }
    try (Rig rig = new Rig(Rigs.settings(TEXT), folder)) {
      assertThat(obeyed(rig)).isEqualTo(3);
      assertThat(rig.gateway().alarms().stands("settings")).isFalse();
    }
    try (Rig rig = new Rig(Rigs.settings(renamed), folder)) {
      assertThat(obeyed(rig)).isEqualTo(1);
      assertThat(rig.gateway().alarms().standing().get("settings"))
          .contains("no setting group 'storm'");
      assertThat(field(rig, "started", "setting_group"))
          .map(String::valueOf)
          .containsExactly("1", "3", "1");
    }
  }

  @Test
  void recordReplaysInItsOwnGroupUnlessAnotherIsNamed() throws IOException {
    try (Rig rig = new Rig(Rigs.settings(TEXT), folder)) {
      Rigs.command(rig, ACTIVE, 2, false);
      play(rig, 100, 0.4);
      play(rig, 1000, 0.06);
      play(rig, 0, 0.2);
    }
    Path config = Files.writeString(folder.resolve("site.yaml"), TEXT);
    try (Stream<Path> files = Files.list(folder.resolve("records"))) {
      Path record =
          files.filter(file -> file.toString().endsWith(".cfg")).findFirst().orElseThrow();
      Cli own = Cli.run("replay", "-c", config, record);
      assertThat(own.err()).contains("began in setting group 2");
      assertThat(own.out()).contains("trip F1 poles ABC by 50");
      assertThat(Cli.run("replay", "-c", config, "--group", "Storm", record).out())
          .contains("end")
          .doesNotContain("trip F1");
      Cli wrong = Cli.run("replay", "-c", config, "--group", "4", record);
      assertThat(wrong.status()).isEqualTo(2);
      assertThat(wrong.err()).contains("Give 1 to 3");
    }
    assertThat(Cli.run("check", "-c", config).out())
        .contains(
            "setting group 3, storm: as above, except",
            "  bays.F1.overcurrent.pickup: 480 A -> 700 A");
  }

  @Test
  void settingsWithNoGroupsAreReadUnderSpAndOfferNoSwitch() throws Exception {
    int port = Ports.free();
    String text = Rigs.text("distance400") + "mms: {port: " + port + ", controls: direct}\n";
    try (Rig rig = new Rig(Rigs.settings(text), folder);
        MmsClient client = new MmsClient(port)) {
      assertThat(client.read("TriplineMN/Z2PDIS1.OpDlTmms.setVal", Fc.SP)).isEqualTo(300L);
      assertThat((Float) client.read("TriplineMN/Z1PDIS1.PoRch.setMag.f", Fc.SP))
          .isBetween(27.9f, 28f);
      assertThatThrownBy(
              () ->
                  client
                      .association()
                      .setDataValues(client.node("TriplineMN/Z2PDIS1.OpDlTmms.setVal", Fc.SP)))
          .isInstanceOf(ServiceError.class);
      assertThat(client.model().findModelNode("TriplineMN/LLN0.SGCB", Fc.SP)).isNull();
      assertThat(Rigs.station(rig).model().point(ACTIVE)).isEmpty();
    }
  }

  @Test
  void exportGivesEachGroupsValues() {
    assertThat(SclExport.icd(Rigs.settings(TEXT).settings()))
        .contains(
            "<SettingControl numOfSGs=\"3\"",
            "<Val sGroup=\"2\">800</Val>",
            "<Val sGroup=\"3\">700</Val>");
  }

  @Test
  void reloadThatWouldPutAnotherGroupInThePlaceOfTheActiveFirstIsRefused() {
    String swapped = TEXT.replace("first: normal", "first: storm").replace("storm:", "normal:");
    try (Rig rig = new Rig(Rigs.settings(TEXT), folder)) {
      assertThat(rig.gateway().reload(() -> Rigs.settings(swapped))).isFalse();
      assertThat(rig.gateway().alarms().standing().get("settings"))
          .contains("'normal' would become group 3");
      assertThat(rig.gateway().reload(() -> Rigs.settings(TEXT.replace(": normal", ": usual"))))
          .isTrue();
    }
  }
}
