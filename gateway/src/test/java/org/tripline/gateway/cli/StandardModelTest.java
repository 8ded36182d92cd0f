package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.export.SclExport;
import org.tripline.gateway.settings.Settings;
import org.tripline.testing.Needs;
import org.tripline.testing.Programs;

/** The export of every example, judged by the IEC's NSD files and by the SCL schema. */
class StandardModelTest {
  /** Runs the checker on each file, and reads the definitions only once. */
  private static final String EACH_FILE =
      """
      import functools, os, sys
      sys.dont_write_bytecode = True
      checker, definitions, *files = sys.argv[1:]
      sys.path.insert(0, os.path.dirname(checker))
      import nsd_check
      nsd_check.Nsd = functools.cache(nsd_check.Nsd)
      for file in files:
          print(os.path.basename(file), end=": ")
          sys.argv[1:] = [file, definitions]
          nsd_check.main()
      """;

  /** What no example has. */
  private static final String UNUSUAL =
      """
      frequency: 50 Hz
      prp_interface: lanb
      streams: {B: {channels: [IA, IB, IC, spare]}}
      bays:
        B: {ct: 600 A, position: {gocb_ref: Pos}, overcurrent: {pickup: 900 A}}
      logic:
        rules:
          Shut: {when: "B.start", point: 1, description: "Öl & <Gas> 温度"}
      mms: {controls: select}
      """;

  @TempDir Path folder;

  @Test
  void everyExportKeepsToTheStandardsDefinitionsAndSchema() throws IOException {
    Path checker = Needs.shared("nsd_check.py");
    Path definitions = Needs.shared("field/scl/nsd");
    Path schema = Needs.shared("field/scl/xsd/SCL2007B4/SCL.xsd");
    List<Path> examples;
    try (Stream<Path> all = Files.list(Needs.projectFile("examples"))) {
      examples =
          new ArrayList<>(all.filter(file -> file.toString().endsWith(".yaml")).sorted().toList());
    }
    examples.add(Files.writeString(folder.resolve("unusual.yaml"), UNUSUAL));
    List<Path> exports = new ArrayList<>();
    for (Path example : examples) {
      Settings settings = Settings.load(example);
      exports.add(
          Files.writeString(
              folder.resolve(example.getFileName() + ".cid"), SclExport.cid(settings)));
      exports.add(
          Files.writeString(
              folder.resolve(example.getFileName() + ".icd"), SclExport.icd(settings)));
    }
    String unusual = Files.readString(folder.resolve("unusual.yaml.icd"));
    assertThat(unusual)
        .contains(
            "name=\"stSeld\"",
            "name=\"RedChLiv\"",
            "<Val>?l &amp; &lt;Gas&gt; ??</Val>",
            "<Val>Öl &amp; &lt;Gas&gt; 温度</Val>");
    Path spoilt =
        Files.writeString(
            folder.resolve("spoilt.icd"), unusual.replace("\"Proxy\"", "\"PwrSupAlm\""));

    List<String> expected =
        new ArrayList<>(
            List.of(
                "spoilt.icd: missing   LPHD.Proxy (M)  [1x, first TEMPLATESystem/LPHD1]",
                "1 violations"));
    exports.forEach(file -> expected.add(file.getFileName() + ": 0 violations"));
    assertThat(exports).hasSizeGreaterThan(60);
    assertThat(
            run(exports, Needs.tool("python3"), "-c", EACH_FILE, checker, definitions, spoilt)
                .lines())
        .containsExactlyElementsOf(expected);
    run(exports, Needs.tool("xmllint"), "--nonet", "--noout", "--schema", schema);
  }

  /** It fails the test unless the program succeeds. */
  private static String run(List<Path> files, Object... words) {
    return Programs.run(
        Stream.concat(Stream.of(words), files.stream()).map(Object::toString).toList());
  }
}
