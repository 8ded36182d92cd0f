package org.tripline.gateway.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.yaml.Difference;
import org.tripline.input.BadInputException;

class GroupReaderTest {
  /** A group's keys follow on line 18. */
  private static final String FILE =
      """
      frequency: 50 Hz
      streams: {F: {}, M: {}}
      bays:
        F:
          ct: 400 A
          voltage: 20 kV
          overcurrent: {pickup: 500 A, instantaneous: 4 kA}
          undervoltage: [{pickup: 80 %, delay: 1 s}, {pickup: 50 %, delay: 2 s}]
      lines:
        MN:
          voltage: 500 kV
          length: 200 km
          positive: {r: 0.01273 ohm/km, l: 0.9337 mH/km, c: 12.74 nF/km}
          zero: {r: 0.3864 ohm/km, l: 4.1264 mH/km, c: 7.751 nF/km}
          ends: {M: {ct: 2000 A, distance: {zone1: {reach: 80 %}}}}
      setting_groups:
        groups:
          storm:\s""";

  private static Settings with(String group) {
    return Settings.parse(Path.of("g.yaml"), FILE + group);
  }

  private static List<String> changes(String group) {
    return InForce.ofGroup(with(group), 1).stream().map(Difference::text).toList();
  }

  @Test
  void groupChangesOnlyWhatItGives() {
    assertThat(
            changes(
                "{Bays: {F: {overcurrent: {PICKUP: 2 pu, instantaneous: null}, undervoltage: [{}, {delay: 3 s}]}}}"))
        .containsExactly(
            "bays.F.overcurrent.instantaneous: removed 4000 A",
            "bays.F.overcurrent.pickup: 500 A -> 800 A",
            "bays.F.undervoltage.2.delay: 2 s -> 3 s");
    assertThat(changes("")).isEmpty();
  }

  @Test
  void differencesBetweenFilesReachIntoGroups() {
    String group = "{bays: {F: {overcurrent: {pickup: 700 A}}}}";
    assertThat(InForce.differences(with(group), with(group.replace("700 A", "0.7 kA")))).isEmpty();
    assertThat(InForce.differences(with(group), with(group.replace("700", "750"))))
        .extracting(Difference::text)
        .containsExactly("setting_groups.groups.storm.bays.F.overcurrent.pickup: 700 A -> 750 A");
    assertThat(with(group).zones()).isEqualTo(with(group).zones()).isNotEqualTo(with("").zones());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {bays: {F: {ct: 600 A}}} | bays.F.ct: this cannot differ
      {bays: {F: {overcurrent: {block: {gocb_ref: x}}}}} | overcurrent.block.gocb_ref: this cannot differ
      {bays: {F: {overcurrent: {block: some_rule}}}} | overcurrent.block: this cannot differ
      {bays: {F: {goose: {appid: 9}}}} | cannot differ
      {streams: {F: {appid: 0x4009}}} | cannot differ
      {mms: {}} | mms: this cannot differ
      {setting_groups: {first: a}} | cannot differ
      {lines: {MN: {length: 9 km}}} | cannot differ
      {lines: {MN: {ends: {M: {distance: null}}}}} | cannot differ
      {bays: {G: {}}} | there is no 'G' here
      {bays: {F: {overcurrent: {pikup: 1 A}}}} | Did you mean 'pickup'?
      {bays: {F: {overcurrent: {pickup: }}}} | needs a value
      {bays: {F: {overcurrent: {pickup: 700}}}} | overcurrent.pickup:
      {bays: {F: {undervoltage: {delay: 3 s}}}} | this lists 1 of them, and the main settings 2
      {bays: {F: {overvoltage: {pickup: 120 %, delay: 1 s}}}} | this lists 1 of them, and the main settings 0
      {bays: {F: {undervoltage: [{delay: null}, {}]}}} | 'delay' is missing
      {lines: {MN: {ends: {M: {distance: {zone1: {reach: 95 %}}}}}}} | Set at most 90 %
      {lines: {MN: {ends: {M: {distance: {zone1: {impedance: 9 ohm}}}}}}} | not both
      {lines: {MN: {ends: {M: {distance: {zone3: {delay: 1 s}}}}}}} | '21-3 operate' would exist in only some groups
      &loop {bays: {F: {<<: *loop}}} | into itself
      [1] | needs lines of the form
      """)
  void refusesAtTheGroupsOwnLine(String group, String words) {
    assertThatThrownBy(() -> with(group))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("g.yaml:18: setting_groups.groups.storm")
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      "    Normal: {}" | another group has this name
      "    a: {}~    b: {}~    c: {}~    d: {}~    e: {}" | give 1 to 5 groups
      "  select: {strom: {gocb_ref: x}}" | Did you mean 'storm'?
      "  select: {storm: windy}" | there is no rule 'windy'
      "  select: {storm: {gocb_ref: x}, normal: {gocb_ref: x}}" | the same status
      """)
  void refusesBadNamesAndSelections(String more, String words) {
    assertThatThrownBy(() -> with("{}\n" + more.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void feederThatGatewaysShareCannotDiffer() {
    String group = "\nsetting_groups: {groups: {storm: {feeders: {%s: {pickup: 900 A}}}}}";
    String name = Examples.settings("feeder").feeders().keySet().iterator().next();
    assertThat(
            Settings.parse(Path.of("g.yaml"), Examples.text("feeder.yaml") + group.formatted(name))
                .byGroup())
        .hasSize(2);
    assertThatThrownBy(
            () ->
                Settings.parse(
                    Path.of("g.yaml"), Examples.text("feeder-west.yaml") + group.formatted(name)))
        .hasMessageContaining("cannot switch at one instant");
  }
}
