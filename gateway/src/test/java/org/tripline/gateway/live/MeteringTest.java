package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.beanit.openiec61850.Fc;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.journal.Change;
import org.tripline.gateway.mms.MmsClient;
import org.tripline.gateway.station.Value;
import org.tripline.testing.Ports;

/** A bay at 110 kV with a known load, as a client sees it. */
class MeteringTest {
  private static final String SETTINGS =
      """
      frequency: 50 Hz
      streams: {B: {}}
      bays:
        B: {ct: 600 A, voltage: 110 kV, overcurrent: {pickup: 900 A}}
      """;
  private static final double AMPS = 500;
  private static final double VOLT_AMPS = Math.sqrt(3) * 110e3 * AMPS;
  private static final double VAH_A_SECOND = VOLT_AMPS / 3600;

  @TempDir Path folder;

  private static void play(Rig rig, double amps, double lagDegrees, double seconds) {
    rig.play(
        stream ->
            (time, values) -> {
              for (int phase = 0; phase < 3; phase++) {
                double angle = 2 * Math.PI * (50 * time - phase / 3.0);
                values[phase] = Math.sqrt(2) * amps * Math.cos(angle - Math.toRadians(lagDegrees));
                values[4 + phase] = Math.sqrt(2.0 / 3) * 110e3 * Math.cos(angle);
              }
            },
        seconds);
  }

  private static double[] energy(Rig rig) {
    return Stream.of("DmdWh", "SupWh", "DmdVArh", "SupVArh")
        .mapToDouble(name -> Rigs.value(rig, "B/MMTR1." + name).number())
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"30", "150", "210", "330"})
  void eachQuadrantHasItsCountersAndItsPowerFactor(double lagDegrees) {
    try (Rig rig = new Rig(Rigs.settings(SETTINGS), folder)) {
      play(rig, AMPS, lagDegrees, 1.1);
      double wh = VAH_A_SECOND * Math.cos(Math.toRadians(lagDegrees));
      double varh = VAH_A_SECOND * Math.sin(Math.toRadians(lagDegrees));
      assertThat(energy(rig))
          .containsExactly(
              new double[] {
                Math.max(0, wh), Math.max(0, -wh), Math.max(0, varh), Math.max(0, -varh)
              },
              within(2.0));
      assertThat(Rigs.value(rig, "B/MMXU1.TotPF").number())
          .isCloseTo(wh / VAH_A_SECOND, within(1e-4));
      assertThat(Rigs.value(rig, "B/MMXU1.TotVA").number()).isCloseTo(VOLT_AMPS, within(1e4));
      Value bc = Rigs.value(rig, "B/MMXU1.PPV.phsBC");
      assertThat(bc.number()).isCloseTo(110e3, within(10.0));
      assertThat(bc.degrees()).isCloseTo(-90, within(0.01));
    }
  }

  @Test
  void energyOutlastsAReloadAndARestartAndIsNeitherJournalledNorCountedInTest() {
    try (Rig rig = new Rig(Rigs.settings(SETTINGS), folder)) {
      play(rig, AMPS, 0, 0.52);
      String grown = SETTINGS.replace("{ct:", "{position: {gocb_ref: Pos}, ct:");
      assertThat(rig.gateway().reload(() -> Rigs.settings(grown))).isTrue();
      assertThat(energy(rig)[0]).isCloseTo(VAH_A_SECOND / 2, within(2.0));
      play(rig, AMPS, 0, 0.52);
      Rigs.command(rig, "System/LLN0.Mod", 3, false);
      play(rig, AMPS, 0, 0.52);
      Rigs.command(rig, "System/LLN0.Mod", 1, false);
      assertThat(Rigs.entries(rig, ".*").stream().flatMap(entry -> entry.changes().stream()))
          .isNotEmpty()
          .noneMatch(change -> change.point().contains("MMTR"));
    }
    try (Rig rig = new Rig(Rigs.settings(SETTINGS), folder)) {
      assertThat(energy(rig)).containsExactly(new double[] {VAH_A_SECOND, 0, 0, 0}, within(2.0));
      play(rig, 1, 0, 0.52);
      assertThat(energy(rig)[0]).as("noise does not creep").isCloseTo(VAH_A_SECOND, within(2.0));
      assertThat(Rigs.value(rig, "B/MMXU1.TotPF").valid()).isFalse();
    }
  }

  @Test
  void clientReadsMeaningsUnitsDeadbandsAndRevisions() throws Exception {
    int port = Ports.free();
    SettingsFile file = Rigs.settings(SETTINGS + "mms: {port: " + port + "}\n");
    try (Rig rig = new Rig(file, folder);
        MmsClient client = new MmsClient(port)) {
      play(rig, AMPS, 0, 0.52);
      assertThat(client.read("TriplineSystem/GGIO1.Alm4.d", Fc.DC)).isEqualTo("alarm: LAN A");
      assertThat(client.read("TriplineB/MMXU1.A.phsA.units.SIUnit", Fc.CF)).isEqualTo(5L);
      assertThat(client.read("TriplineB/MMXU1.A.phsA.db", Fc.CF)).isEqualTo(500L);
      assertThat(client.read("TriplineB/MMXU1.A.phsA.dbRef", Fc.CF)).isEqualTo(600f);
      assertThat(client.read("TriplineB/QVVR1.VVa.units.multiplier", Fc.CF)).isEqualTo(-2L);
      assertThat(client.read("TriplineB/MMTR1.DmdWh.units.SIUnit", Fc.CF)).isEqualTo(72L);
      assertThat((Long) client.read("TriplineB/MMTR1.DmdWh.actVal", Fc.ST))
          .isCloseTo((long) VAH_A_SECOND / 2, within(2L));
      assertThat(client.read("TriplineB/LLN0.NamPlt.configRev", Fc.DC))
          .isEqualTo(file.model().configRev());
      assertThat(client.read("TriplineB/LLN0.NamPlt.paramRev", Fc.ST))
          .isEqualTo((long) file.model().paramRev());
    }
  }

  @Test
  void generalStartFollowsTheElementsInTheirOwnEntries() {
    try (Rig rig = new Rig(Rigs.settings(SETTINGS), folder)) {
      play(rig, AMPS, 0, 0.3);
      play(rig, 1100, 0, 0.06);
      play(rig, AMPS, 0, 0.3);
      assertThat(
              Rigs.entries(rig, "start").stream()
                  .flatMap(entry -> entry.changes().stream())
                  .filter(change -> change.point().equals("B/PTRC1.Str"))
                  .map(Change::number))
          .containsExactly(1.0, 0.0);
    }
  }

  @Test
  void processBusIsAliveOnEachLanThatBringsSamples() {
    try (Rig rig = new Rig(Rigs.settings(SETTINGS + "prp_interface: lanb\n"), folder)) {
      play(rig, AMPS, 0, 0.3);
      assertThat(lans(rig)).containsExactly(1.0, 1.0);
      rig.gateway().alarms().set("LAN B", "no frames arrive", "good");
      play(rig, AMPS, 0, 0.02);
      assertThat(lans(rig)).containsExactly(1.0, 0.0);
      assertThat(
              rig.gateway()
                  .reload(
                      () ->
                          Rigs.settings(
                              SETTINGS.replace("{B: {}}", "{B: {sv_id: other}}")
                                  + "prp_interface: lanb\n")))
          .isTrue();
      play(rig, AMPS, 0, 0.5);
      assertThat(lans(rig)).containsExactly(0.0, 0.0);
    }
  }

  private static Stream<Double> lans(Rig rig) {
    return Stream.of("ChLiv", "RedChLiv")
        .map(name -> Rigs.value(rig, "System/BusLCCH1." + name).number());
  }
}
