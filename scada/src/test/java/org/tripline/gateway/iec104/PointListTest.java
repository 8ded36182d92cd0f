package org.tripline.gateway.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.station.Model;
import org.tripline.testing.Needs;

class PointListTest {
  static Map<String, Integer> addresses(String text) {
    Settings settings = Settings.parse(Path.of("station.yaml"), text);
    return new AddressMap(new Model(settings), settings.iec104())
        .signals().stream().collect(Collectors.toMap(Signal::name, Signal::address));
  }

  /** The hashes are those of Python's zlib.crc32. */
  @Test
  void theAddressesAreThoseThatWerePromised() {
    assertThat(addresses(Rig.text("")))
        .containsAllEntriesOf(
            Map.of(
                "system/1",
                1,
                "system/99",
                99,
                "breaker M/1",
                14335201,
                "breaker M/4",
                14335204,
                "zone MN/22",
                13462222));
  }

  @Test
  void addingAZoneInFrontAndSwappingEndsMovesNothing() {
    String text = Rig.text("");
    String line = text.substring(text.indexOf("  MN:"), text.indexOf("iec104"));
    String grown =
        text.replace(", N: {ct: 2000 A}}", "}")
            .replace("ends: {", "ends: {N: {ct: 2000 A}, ")
            .replace("streams: {", "streams: {P: {appid: 0x4003}, Q: {appid: 0x4004}, ")
            .replace(
                "lines:\n",
                "lines:\n" + line.replace("MN:", "PQ:").replace("M:", "P:").replace("N:", "Q:"));
    assertThat(addresses(grown)).containsKey("breaker P/1").containsAllEntriesOf(addresses(text));
  }

  @Test
  void settingsGiveBlocksAndAddressesAndPhasesFollowTheirTrip() {
    assertThat(
            addresses(
                Rig.text(
                    "blocks: {breaker M: 10}, addresses: {breaker N/1: 7001, breaker N/4: 8000, system/99: 500}")))
        .containsAllEntriesOf(
            Map.of(
                "breaker M/1",
                1001,
                "breaker M/20",
                1020,
                "breaker N/1",
                7001,
                "breaker N/3",
                7003,
                "breaker N/4",
                8000,
                "system/99",
                500));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ehv200", "feeder", "feeder-east", "feeder-west", "uhv600r"})
  void theExamplesHaveNoClash(String name) {
    Settings settings = Settings.load(Needs.projectFile("examples/" + name + ".yaml"));
    Model model = new Model(settings);
    AddressMap map =
        new AddressMap(model, Settings.parse(Path.of("rig.yaml"), Rig.text("")).iec104());
    assertThat(map.signals().stream().map(Signal::name))
        .hasSizeGreaterThan(model.points().size())
        .doesNotHaveDuplicates();
  }

  /** Those of the first release, for a line. Any other came later, and nobody asked for it. */
  private static final String FIRST =
      "system/([1-5]|2\\d|3[01]|99)|zone MN/([1-4]|1[0-4]|2[0-3])|breaker [MN]/([1-5]?\\d|6[01])"
          + "|stream [MN]/[1-3]|line MN input position of M/[12]";

  @Test
  void everyPointThatAFileGainedUnaskedGivesWayToOneThatItPlaces() {
    Map<String, Integer> usual = addresses(Rig.text(""));
    List<String> gained = usual.keySet().stream().filter(name -> !name.matches(FIRST)).toList();

    assertThat(gained).contains("system/80", "zone MN/35", "breaker M/71", "breaker N/83");
    for (String name : gained) {
      assertThat(addresses(Rig.text("addresses: {zone MN/4: " + usual.get(name) + "}")))
          .containsEntry("zone MN/4", usual.get(name))
          .doesNotContainKey(name)
          .hasSize(usual.size() - 1);
    }
  }

  @Test
  void masterIsServedWhileAnEventAndAMeasurandHaveNoAddress() throws Exception {
    try (Rig rig = new Rig("addresses: {zone MN/4: 80, zone MN/3: 14335272}");
        Master master = new Master(rig.port)) {
      master.interrogate();
      rig.set(rig.station.model().system().clock.disciplined(), 1);
      rig.station.measure(
          rig.station.model().point("MN/MMXU1.TotVA").orElseThrow(), 1e9, 0, Stamp.now());
      rig.count(2);

      assertThat(rig.counts(master)).containsExactly(1, 2);
      assertThat(master.readings()).noneMatch(reading -> reading.number() == 1e9);
    }
  }
}
