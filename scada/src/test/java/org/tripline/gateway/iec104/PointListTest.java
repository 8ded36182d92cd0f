package org.tripline.gateway.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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
}
