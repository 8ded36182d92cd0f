package org.tripline.gateway.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.comtrade.ComtradeWriter;
import org.tripline.comtrade.Recording;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.cli.Cli;
import org.tripline.gateway.live.Rig;
import org.tripline.gateway.live.Rigs;
import org.tripline.sv.SvEncoder;
import org.tripline.testing.Needs;
import org.tripline.testset.inject.StationUnits;
import org.tripline.testset.transients.Substation;
import org.tripline.testset.transients.Substation.Place;

/** The example station in closed loop and simulated time, judged by what its breakers receive. */
class SubstationTest {
  private static final String TEXT =
      Rigs.text("substation") + "recorder: {on_start: false, before: 200 ms, after: 100 ms}\n";
  private static final double SETTLING_SECONDS = 0.2;

  /** Beyond breaker failure, the feeders' backup and distance zone 2. */
  private static final double CLEARING_SECONDS = 0.4;

  private static final Destination SPARE =
      new Destination(MacAddress.parse("01-0C-CD-04-00-10"), 0x4010, 0, 4);

  private static final double STEP_SECONDS = 0.1;

  @TempDir Path folder;
  private Rig rig;
  private StationYard yard;

  @BeforeEach
  void start() {
    rig = new Rig(Rigs.settings(TEXT), folder);
    yard = new StationYard(rig, () -> true);
    yard.run(SETTLING_SECONDS);
  }

  @AfterEach
  void stop() {
    rig.close();
  }

  @ParameterizedTest
  @CsvSource({
    "SOUTH_LINE, ABC, South SouthFar",
    "SECTION_I, BG, North T1H Coupler",
    "SECTION_II, CA, South T2H Coupler",
    "T1_HIGH, CG, T1H T1L",
    "T1_LOW, AG, T1H T1L",
    "T2_HIGH, ABC, T2H T2L",
    "T2_LOW, BC, T2H T2L",
    "MARKET, AG, Market",
    "FARMS, AB, Farms"
  })
  void faultTripsItsOwnZoneAlone(Place place, String type, String breakers) {
    yard.strike(place, type, 0.5);

    assertThat(tripped()).containsOnly(breakers.split(" "));
    assertThat(Rigs.entries(rig, "breaker_failure")).isEmpty();
    assertThat(Rigs.entries(rig, "fault"))
        .filteredOn(entry -> entry.text().startsWith("fault "))
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    ", North, NORTH_LINE, AG, North NorthFar Coupler T1H",
    ", South, SOUTH_LINE, BC, South SouthFar Coupler T2H",
    "T1H, South, SOUTH_LINE, CG, South SouthFar Coupler T1H T2H",
    "T1H, North, NORTH_LINE, ABC, North NorthFar Coupler",
    ", T2H, T2_LOW, ABC, T2H T2L Coupler South",
    ", Coupler, SECTION_I, AG, Coupler North T1H South T2H"
  })
  void stuckBreakerTripsTheSectionThatItIsOn(
      @Nullable String moved, String stuck, Place place, String type, String breakers) {
    if (moved != null) {
      yard.transfer(moved, STEP_SECONDS);
    }
    assertThat(yard.takeCommands()).isEmpty();
    yard.jam(stuck);
    yard.strike(place, type, 1);

    assertThat(tripped()).containsOnly(breakers.split(" "));
    assertThat(Rigs.entries(rig, "breaker_failure"))
        .extracting(entry -> entry.fields().get("breaker"))
        .containsOnly(stuck);
  }

  @Test
  void earthFaultOnTheCoilsNetworkTripsItsCableAfterTheDelay() {
    yard.strike(Place.FOREST, "CG", 10);
    assertThat(tripped()).isEmpty();
    yard.run(0.4);

    assertThat(tripped()).containsOnly("Forest");
  }

  @Test
  void healthyStationRaisesNoAlarmAndPassesTheOnLoadCheck() {
    yard.run(CLEARING_SECONDS);

    assertThat(rig.gateway().alarms().standing()).isEmpty();
    assertThat(Rigs.entries(rig, "trip|trigger|dip_start")).isEmpty();

    Recording load = new Substation().record("load", 0.3);
    Path record =
        ComtradeWriter.write(load, ComtradeWriter.Timing.of(load), folder.resolve("load"));
    Cli check =
        Cli.run("onload", "--config", Needs.projectFile("examples/substation.yaml"), record);
    assertThat(check.out()).contains("line SouthLine: passed", "transformer T2: passed");
    assertThat(check.status()).as(check.out()).isZero();
  }

  @Test
  void busbarFaultFollowsATransferAndTheStationIsRestoredWithoutATrip() {
    yard.transfer("T1H", STEP_SECONDS);
    assertThat(yard.takeCommands()).isEmpty();
    yard.strike(Place.SECTION_II, "AG", 0.5);
    assertThat(tripped()).containsOnly("Coupler", "South", "T1H", "T2H");

    yard.repair();
    yard.restore(STEP_SECONDS);

    assertThat(tripped()).as("trips on the transformers' inrush").isEmpty();
    assertThat(yard.openBreakers()).isEmpty();
    assertThat(rig.gateway().alarms().standing()).isEmpty();
  }

  @Test
  void reloadUnderLoadChangesALineAndAddsABayToTheBusbar() {
    String changed = TEXT.replace("length: 60 km", "length: 60.5 km");
    reload(changed);
    assertThat(tripped()).isEmpty();
    String grown =
        changed
            .replace("\n\n# The busbar and", "\n  Spare: {voltages: []}\n\n# The busbar and")
            .replace("\nstreams:\n", "\nstreams:\n  Spare: {appid: 0x4010}\n")
            .replace("    bays:\n", "    bays:\n      Spare: {section: II}\n");
    SvEncoder spare =
        new SvEncoder(Rigs.settings(grown).settings().streamSpec("Spare"), SPARE, 1, false);
    playBeside(spare);
    reload(grown);
    assertThat(tripped()).isEmpty();

    yard.jam("South");
    yard.strike(Place.SOUTH_LINE, "AB", 1);

    assertThat(tripped()).containsOnly("South", "SouthFar", "Coupler", "T2H");
    assertThat(Rigs.entries(rig, "trip")).anyMatch(trip -> trip.text().startsWith("trip Spare "));
  }

  @Test
  void busbarUnderTestTripsNoBreakerThatIsInService() {
    Rigs.command(rig, "Bus220/LLN0.Mod", 3, false);
    yard.run(SETTLING_SECONDS);
    yard.strike(Place.SECTION_I, "ABC", 0.5);
    yard.run(0.25);

    assertThat(yard.takeCommands()).isEmpty();
    assertThat(Rigs.entries(rig, "start|operate"))
        .anyMatch(entry -> "Bus220".equals(entry.fields().get("zone")));
  }

  @Test
  void busbarsAndTransformersOwnRecordsReplayWithTheStationsSettings() throws IOException {
    yard.run(SETTLING_SECONDS);
    yard.strike(Place.SECTION_I, "BG", 0.5);
    yard.strike(Place.T2_LOW, "BC", 0.5);
    yard.run(SETTLING_SECONDS);
    rig.close();

    assertThat(replayed("Bus220")).containsOnly("North", "T1H", "Coupler");
    assertThat(replayed("T2")).containsOnly("T2H", "T2L");
  }

  /** A merging unit that measures nothing, and sends each sample when the first stream does. */
  private void playBeside(SvEncoder unit) {
    Link port = rig.attach();
    FrameHeader header = new FrameHeader();
    port.receiveWith(
        (frame, length, nanos) -> {
          if (header.wrap(frame, length, FrameHeader.SV) && header.appId() == 0x4001) {
            unit.add((int) (Math.round(nanos / 250e3) % 4000), 2, new double[8], port);
          }
        });
  }

  private List<String> replayed(String zone) throws IOException {
    Path record;
    try (Stream<Path> files = Files.list(folder.resolve("records"))) {
      record =
          files
              .filter(file -> file.getFileName().toString().matches(zone + "_.*cfg"))
              .sorted()
              .findFirst()
              .orElseThrow();
    }
    Cli replay =
        Cli.run(
            "replay", "--json", "--config", Needs.projectFile("examples/substation.yaml"), record);
    assertThat(replay.status()).as(replay.err()).isZero();
    return replay.jsonLines().stream()
        .filter(line -> line.path("type").asText().equals("trip"))
        .map(line -> line.path("breaker").asText())
        .toList();
  }

  private void reload(String text) {
    boolean taken = rig.gateway().reload(() -> Rigs.settings(text));
    assertThat(taken).as("%s", rig.gateway().alarms().standing()).isTrue();
  }

  private List<String> tripped() {
    yard.run(CLEARING_SECONDS);
    return yard.takeCommands().stream()
        .filter(command -> !command.closes())
        .map(StationUnits.Command::breaker)
        .toList();
  }

  /** One line is left to feed it, with less than the pickup that a through fault brings. */
  @Test
  void weakBusbarFaultSoonAfterALineFaultIsTrippedBeforeTheFarEndsZone2() {
    yard.strike(Place.SOUTH_LINE, "BC", 0.3);
    yard.run(0.3);
    yard.takeCommands();
    yard.strike(Place.SECTION_I, "BC", 0.3);
    yard.run(0.05);

    assertThat(yard.takeCommands())
        .extracting(StationUnits.Command::breaker)
        .containsOnly("North", "T1H", "Coupler");
  }
}
