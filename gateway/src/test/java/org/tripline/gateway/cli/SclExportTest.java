package org.tripline.gateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.live.Rig;
import org.tripline.gateway.live.SettingsFile;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.StreamSettings;
import org.tripline.goose.GooseFrame;
import org.tripline.scl.Block;
import org.tripline.scl.SclFile;
import org.tripline.testing.Needs;
import org.tripline.testing.Programs;

class SclExportTest {
  private static final String AWKWARD =
      """
      frequency: 60 Hz
      streams:
        "west <1>": {sv_id: "a&<\\"b", samples_per_second: 14400, current_scale: 10 mA, channels: [IC, spare, IA, IB, "U&1"]}
        Tripline: {appid: 0x4002, voltage_scale: 0.1 V}
      lines:
        L:
          voltage: 110 kV
          length: 9 km
          block: {gocb_ref: "<far>"}
          ends:
            W: {ct: 600 A, stream: "west <1>", goose: {go_id: "<w>", vlan: 26}}
            E: {ct: 600 A, stream: Tripline}
      mms: {controls: select}
      """;

  @TempDir Path folder;

  private Path settings(String name) throws IOException {
    return name.equals("awkward")
        ? Files.writeString(folder.resolve("awkward.yaml"), AWKWARD)
        : Needs.projectFile("examples/" + name + ".yaml");
  }

  private Path export(String name, String... options) throws IOException {
    Cli cli =
        Cli.run(
            Stream.concat(Stream.of("scl", "export", "-c", settings(name)), Stream.of(options))
                .toArray());
    assertThat(cli.err()).isEmpty();
    return Files.writeString(folder.resolve("gateway.cid"), cli.out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "awkward",
        "ehv200",
        "field-275kv",
        "feeder",
        "feeder-east",
        "link-m",
        "bay",
        "grid",
        "aided-n",
        "shedding"
      })
  void isValidEdition21(String name) throws IOException {
    List<String> judge =
        List.of(
            Needs.tool("xmllint").toString(),
            "--nonet",
            "--schema",
            Needs.shared("field/scl/xsd/SCL2007B4/SCL.xsd").toString());
    assertThat(
            Programs.run(
                Stream.concat(judge.stream(), Stream.of(export(name).toString())).toList()))
        .contains("<GSEControl", "<SampledValueControl");
    assertThat(
            Programs.run(
                Stream.concat(judge.stream(), Stream.of(export(name, "--icd").toString()))
                    .toList()))
        .contains("name=\"TEMPLATE\"")
        .doesNotContain("<SampledValueControl");
  }

  @ParameterizedTest
  @ValueSource(strings = {"awkward", "ehv200", "field-275kv", "feeder", "grid"})
  void importsAgainToTheSameSubscriptions(String name) throws IOException {
    Settings before = Settings.load(settings(name));
    String text = Cli.run("scl", "import", export(name)).out();
    Settings after =
        Settings.parse(
            Path.of(name),
            text.replace("voltage: FILL_IN", "voltage: 110 kV")
                .replace("length: FILL_IN", "length: 9 km")
                .replace("ct: FILL_IN", "ct: 600 A"));
    assertThat(after.streamSpecs()).isEqualTo(before.streamSpecs());
    assertThat(after.streams().values().stream().map(StreamSettings::channels))
        .isEqualTo(before.streams().values().stream().map(StreamSettings::channels).toList());
  }

  @Test
  void hasEveryClassOfNode() throws IOException {
    String text = Files.readString(export("grid")) + Files.readString(export("feeder"));
    for (String lnClass :
        "LLN0 LPHD PDIF PTOC RDIR PTRC RBRF RFLO RDRE MMXU MSQI MHAI QVVR LSVS LGOS"
            .split(" ", -1)) {
      assertThat(text).containsPattern("<LN0? lnClass=\"" + lnClass + "\"");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"awkward", "feeder-west"})
  void describesEachGooseAsItIsSent(String name) throws IOException {
    List<Block> described = SclFile.read(export(name)).ieds().get(0).blocks();
    Map<String, List<Object>> sent = new HashMap<>();
    try (Rig rig =
        new Rig(
            SettingsFile.of(
                folder, Examples.withoutServers(Files.readString(settings(name))).getBytes(UTF_8)),
            folder)) {
      GooseFrame goose = new GooseFrame();
      rig.attach()
          .receiveWith(
              (frame, length, nanos) -> {
                if (goose.wrap(frame, length)) {
                  sent.put(
                      goose.gocbRef().replace("$GO$", "."),
                      List.of(
                          goose.goId(),
                          (long) goose.header().appId(),
                          (long) goose.header().vlan(),
                          goose.confRev(),
                          goose.values().size()));
                }
              });
      rig.play(stream -> (seconds, values) -> {}, 0.1);
    }
    assertThat(
            described.stream()
                .collect(
                    Collectors.toMap(
                        Block::reference,
                        block ->
                            List.<Object>of(
                                block.id(),
                                block.appId(),
                                block.vlan(),
                                block.confRev(),
                                block.members().size()))))
        .isNotEmpty()
        .isEqualTo(sent);
    assertThat(described.get(0).members().get(0)).endsWith(".Tr.general");
  }
}
