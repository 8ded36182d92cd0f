package org.tripline.gateway.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.cli.Cli;

/** The point list, as the commands points and check show it. */
class PointCommandsTest {
  @TempDir Path folder;

  private Cli run(String command, String text) throws IOException {
    return Cli.run(command, "-c", Files.writeString(folder.resolve("station.yaml"), text));
  }

  @Test
  void pointsListsEveryAddressAsCsv() throws IOException {
    Cli points = run("points", Rig.text(""));
    assertThat(points.err()).isEmpty();
    assertThat(
            points
                .out()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .collect(Collectors.toMap(cells -> cells[2], cells -> Integer.parseInt(cells[1]))))
        .isEqualTo(PointListTest.addresses(Rig.text("")));
    assertThat(points.out())
        .startsWith(
            "common_address,address,point,meaning,unit,type,event_type,command_types,deadband,reference,interrogation_group,counter_group\n")
        .contains(
            "1,14335204,breaker M/4,\"trip, phase C\",,M_SP_NA_1,M_SP_TB_1,,,MN/PTRC1.Tr,3,\n",
            "1,3,system/3,reset the trip indication,,M_SP_NA_1,M_SP_TB_1,C_SC_NA_1 C_SC_TA_1,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "blocks: {breaker M: 10, breaker N: 10} | both have the address 1001. Give",
        "addresses: {breaker M/1: 97} | 'system/99' and 'breaker M/3'",
        "addresses: {breaker M/1: 16777214} | would follow the last address",
        "addresses: {zone MN/4: 80, system/80: 80} | both have the address 80. Give",
        "addresses: {breaker M/1: 0} | out of range",
        "blocks: {breaker X: 10} | there is no 'breaker X'",
        "addresses: {breaker M/98: 10} | there is no 'breaker M/98'",
        "interrogation_groups: {breaker X: 6} | there is no 'breaker X'",
        "interrogation_groups: {breaker M: 17} | out of range",
        "counter_groups: {system/1: 2} | there is no 'system/1'",
        "redundancy_groups: {centre: []} | list its masters",
        "redundancy_groups: {centre: [10.0.0.0/24]} | is a subnet",
        "redundancy_groups: {a: [10.0.0.1], b: [10.0.0.1]} | is listed twice",
        "allow: [10.0.0.1], redundancy_groups: {a: [10.0.0.1, 10.0.0.2]} | 10.0.0.2 could never",
        "time_zone: Berlin | is no time zone"
      },
      quoteCharacter = '"')
  void checkRefusesWithTheFileAndTheCure(String keys, String words) throws IOException {
    Cli check = run("check", Rig.text(keys));
    assertThat(check.status()).isEqualTo(2);
    assertThat(check.err()).contains("station.yaml", words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"check", "points"})
  void pointThatGivesWayIsToldOfWithTheCure(String command) throws IOException {
    Cli crowded = run(command, Rig.text("addresses: {zone MN/4: 80}"));

    assertThat(crowded.status()).isZero();
    assertThat(crowded.out()).doesNotContain("system/80");
    assertThat(crowded.err())
        .contains("'system/80'", "left off IEC 104", "'zone MN/4' has", "iec104.addresses");
    assertThat(run(command, Rig.text("addresses: {zone MN/4: 80, system/80: 500}")).err())
        .doesNotContain("left off");
  }
}
