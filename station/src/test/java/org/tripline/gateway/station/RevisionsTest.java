package org.tripline.gateway.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.testing.Needs;

class RevisionsTest {
  @TempDir Path folder;

  private static Model model(String text) {
    return new Model(Settings.parse(Needs.projectFile("examples/test.yaml"), text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "# A 500 kV line | # Another comment | false | false",
        "length: 200 km | length: 200000 m | false | false",
        "version: 1 | deadband: 0.5 % | false | false",
        "M: {ct: 2000 A} | M: {stream: M, ct: 2 kA} | false | false",
        "length: 200 km | length: 201 km | false | true",
        "version: 1 | deadband: 1 % | false | true",
        "M: {ct: 2000 A} | M: {ct: 3000 A} | false | true",
        "single_pole: true | single_pole: false | false | true",
        "M: {ct: 2000 A} | M: {ct: 2000 A, position: {gocb_ref: Pos}} | true | true",
        "M: {ct: 2000 A} | M: {ct: 2000 A, distance: {}} | true | true",
        "port: 10102 | port: 10102, controls: direct | true | true",
        "version: 1 | name: Other | true | true"
      })
  void configRevFollowsTheModelAndParamRevTheMeaningOfTheSettings(
      String from, String to, boolean otherModel, boolean otherMeaning) {
    String text = Examples.text("ehv200.yaml");
    assertThat(text).contains(from);
    Model before = model(text);
    Model after = model(text.replace(from, to));
    assertThat(!after.configRev().equals(before.configRev())).isEqualTo(otherModel);
    assertThat(after.paramRev() != before.paramRev()).isEqualTo(otherMeaning);
    assertThat(after.devices())
        .allSatisfy(
            device ->
                assertThat(device.nodes().get(0).object("NamPlt").constants())
                    .containsEntry("configRev", after.configRev())
                    .containsEntry("paramRev", after.paramRev()));
  }

  @Test
  void networkCountsByItsContentAndNotByItsFolder() throws IOException {
    for (String name : List.of("grid.yaml", "ieee14.m", "ieee14-sequence.m")) {
      Files.writeString(folder.resolve(name), Examples.text(name).replace("\n", "\r\n"));
    }
    int original = new Model(Settings.load(Needs.projectFile("examples/grid.yaml"))).paramRev();
    assertThat(new Model(Settings.load(folder.resolve("grid.yaml"))).paramRev())
        .isEqualTo(original);
    Files.writeString(
        folder.resolve("ieee14.m"), Examples.text("ieee14.m").replace("21.7", "31.7"));
    assertThat(new Model(Settings.load(folder.resolve("grid.yaml"))).paramRev())
        .isNotEqualTo(original);
  }

  /** The numbers are those that this line had before the model gained its later points. */
  @Test
  void reportBlocksKeepTheirConfRev() {
    assertThat(
            model(Examples.text("ehv200.yaml")).devices().stream()
                .flatMap(device -> device.reports().stream())
                .filter(block -> block.name().matches("urcb(Events|Measurements)"))
                .map(LogicalDevice.ReportBlock::confRev))
        .containsExactly(627063709L, 665772954L, 645116217L);
  }
}
