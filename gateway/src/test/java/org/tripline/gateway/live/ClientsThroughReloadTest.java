package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.beanit.openiec61850.DataSet;
import com.beanit.openiec61850.Fc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.iec104.AddressMap;
import org.tripline.gateway.iec104.Master;
import org.tripline.gateway.mms.MmsClient;
import org.tripline.gateway.station.Station;
import org.tripline.testing.Await;
import org.tripline.testing.Certificates;
import org.tripline.testing.Ports;

class ClientsThroughReloadTest {
  private static final String LINE = Rigs.text("ehv200");
  private static final String LONGER = LINE.replace("200 km", "201 km");
  private static final String BLOCK = "TriplineMN/LLN0.brcbEvents01";
  private static final String COUNT = "MN/RDRE1.FltNum";

  @TempDir Path folder;
  private int mmsPort;
  private int iecPort;

  @BeforeEach
  void choosePorts() throws IOException {
    mmsPort = Ports.free();
    iecPort = Ports.free();
  }

  private SettingsFile settings(String text, String mmsKeys, String iecKeys) {
    return Rigs.settings(
        "%smms: {port: %d%s}\niec104: {port: %d%s}\n"
            .formatted(text, mmsPort, mmsKeys, iecPort, iecKeys));
  }

  private static void reload(Rig rig, SettingsFile next) {
    assertThat(rig.gateway().reload(() -> next)).isTrue();
    rig.play(Rigs.HEALTHY, 0.02);
  }

  private static int address(SettingsFile file, String point) {
    return new AddressMap(file.model(), file.settings().iec104())
        .of(file.model().point(point).orElseThrow())
        .get(0)
        .address();
  }

  private static void count(Rig rig, int number) {
    Station station = Rigs.station(rig);
    station.report(
        Stamp.now(),
        Report.of("counted", "type", "note"),
        Map.of(station.model().point(COUNT).orElseThrow(), number));
  }

  @Test
  void clientsKeepTheirDataSetsAndReportsAndGetEachEventOnce() throws Exception {
    SettingsFile file = settings(LINE, "", "");
    try (Rig rig = new Rig(file, folder);
        MmsClient client = new MmsClient(mmsPort);
        Master master = new Master(iecPort)) {
      client
          .association()
          .createDataSet(
              new DataSet("TriplineMN/LLN0.Mine", List.of(client.node("Tripline" + COUNT, Fc.ST))));
      client.configure(BLOCK, "DatSet", "TriplineMN/LLN0$Mine");
      client.configure(BLOCK, "ResvTms", 77);
      client.configure(BLOCK, "PurgeBuf", true);
      client.enable(BLOCK);
      for (int number = 1; number <= 6; number += 2) {
        count(rig, number);
        reload(rig, settings(number == 3 ? LONGER : LINE, "", ""));
        count(rig, number + 1);
      }

      List<Long> all = LongStream.rangeClosed(1, 6).boxed().toList();
      assertThat(client.await(6))
          .extracting(report -> report.values().get("Tripline" + COUNT + ".stVal"))
          .isEqualTo(all);
      assertThat(client.read(BLOCK + ".ResvTms", Fc.BR)).isEqualTo(77L);
      assertThat(client.read("Tripline" + COUNT + ".stVal", Fc.ST)).isEqualTo(6L);
      int address = address(file, COUNT);
      assertThat(master.interrogate().get(address).number()).isEqualTo(6);
      assertThat(master.readings())
          .filteredOn(each -> each.isSpontaneous() && each.address() == address)
          .extracting(each -> (long) each.number())
          .filteredOn(number -> number > 0)
          .isEqualTo(all);
    }
  }

  @Test
  void clientsThatStayedSeeAndCommandTheNewSettings() throws Exception {
    String direct = ", controls: direct";
    SettingsFile file = settings(LINE, direct, direct);
    try (Rig rig = new Rig(file, folder);
        MmsClient client = new MmsClient(mmsPort);
        Master master = new Master(iecPort)) {
      rig.play(Rigs.HEALTHY, 0.3);
      client.operate("TriplineSystem/LPHD1.Sim", true, false);
      reload(rig, settings(LONGER + "deadband: 7 %\n", direct, direct));
      rig.play(Rigs.HEALTHY, 0.3);

      assertThat(client.read("TriplineSystem/LPHD1.Sim.stVal", Fc.ST)).isEqualTo(true);
      client.operate("TriplineSystem/LPHD1.Sim", false, false);
      assertThat(rig.gateway().view().scada().controls().operation().simulation()).isFalse();
      assertThat(master.command(address(file, "MN/RDRE1.RcdTrg"), false)).isTrue();
      rig.play(Rigs.HEALTHY, 0.02);
      assertThat(Rigs.entries(rig, "trigger")).hasSize(1);
      assertThat(Rigs.station(rig).model().point("MN/MMXU1.A.phsA").orElseThrow().deadband())
          .isCloseTo(140, within(1e-6));
    }
  }

  @Test
  void valuesOfAZoneWhoseNewStreamsNeverComeAreNotLeftValid() {
    try (Rig rig = new Rig(Rigs.settings(LINE), folder)) {
      rig.play(Rigs.HEALTHY, 1);
      assertThat(Rigs.value(rig, "MN/MMXU1.A.phsA").valid()).isTrue();
      Station before = Rigs.station(rig);
      reload(rig, Rigs.settings(LINE.replace("appid: 0x400", "appid: 0x410")));
      IntStream.range(0, 3).forEach(second -> rig.play(Rigs.HEALTHY, 1));

      assertThat(Rigs.station(rig)).isSameAs(before);
      assertThat(Rigs.value(rig, "MN/MMXU1.A.phsA").valid()).isFalse();
    }
  }

  @Test
  void aChangedModelDropsEveryClient() throws Exception {
    try (Rig rig = new Rig(settings(LINE, "", ""), folder);
        MmsClient client = new MmsClient(mmsPort);
        Master master = new Master(iecPort)) {
      reload(rig, settings(LINE + "bays:\n  Spur: {stream: M}\n", "", ""));

      assertThatThrownBy(master::interrogate).hasMessageContaining("the connection ended");
      Await.until(() -> !client.association().isOpen());
      try (MmsClient next = new MmsClient(mmsPort)) {
        assertThat(next.model().getChild("TriplineSpur")).isNotNull();
      }
    }
  }

  @Test
  void aChangedAllowListIsEnforcedAndDropsOnlyThatServersClients() throws Exception {
    try (Rig rig = new Rig(settings(LINE, "", ""), folder);
        MmsClient client = new MmsClient(mmsPort);
        Master master = new Master(iecPort)) {
      reload(rig, settings(LINE, ", allow: [127.0.0.2]", ""));

      Await.until(() -> !client.association().isOpen());
      assertThatThrownBy(() -> new MmsClient(mmsPort)).isInstanceOf(IOException.class);
      assertThat(master.interrogate()).isNotEmpty();
    }
  }

  @Test
  void aCertificateThatIsReplacedInItsFileIsEnforced() throws Exception {
    Certificates certificates = new Certificates(folder);
    String tls = ", tls: " + certificates.settings();
    try (Rig rig = new Rig(settings(LINE, "", tls), folder.resolve("data"));
        Master master = new Master(iecPort, "127.0.0.1", certificates.trusted())) {
      reload(rig, settings(LINE, "", tls));
      assertThat(master.interrogate()).isNotEmpty();

      Files.copy(
          folder.resolve("server.pem"),
          folder.resolve("client.pem"),
          StandardCopyOption.REPLACE_EXISTING);
      reload(rig, settings(LINE, "", tls));
      assertThatThrownBy(master::interrogate).hasMessageContaining("the connection ended");
      assertThatThrownBy(() -> new Master(iecPort, "127.0.0.1", certificates.trusted()))
          .hasMessageContaining("the connection ended");
    }
  }
}
