package org.tripline.gateway.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.beanit.openiec61850.Fc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.cli.Cli;
import org.tripline.gateway.iec104.AddressMap;
import org.tripline.gateway.iec104.Master;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.mms.MmsClient;
import org.tripline.gateway.settings.Iec104Settings;
import org.tripline.gateway.station.Model;
import org.tripline.testing.Needs;
import org.tripline.testing.Ports;
import org.tripline.testing.Programs;

/** A function that nothing outside its own folders knows of shows wherever a user looks. */
class DeclaredFunctionTest {
  @TempDir Path folder;

  private static String text(String more) {
    return """
        frequency: 50 Hz
        streams: {F: {}}
        bays:
          F: {voltages: [], negative_sequence: {pickup: 100 A, time_multiplier: 0.1}}
        """
        + more;
  }

  @Test
  void inCheckThePointListAndSclThatPassesTheSchema() throws IOException {
    Path file = Files.writeString(folder.resolve("bay.yaml"), text("iec104: {}\n"));
    assertThat(Cli.run("check", "--config", file).out())
        .contains("F: 46-1 negative sequence above 100 A, after 100 ms", "GOOSE F-trip");
    assertThat(Cli.run("points", "--config", file).out())
        .contains("F/Neg1PTOC1.Str", "F/Neg1PTOC1.Op", "17 46");
    Path cid =
        Files.writeString(
            folder.resolve("bay.cid"), Cli.run("scl", "export", "--config", file).out());
    assertThat(cid).content().containsPattern("<LN [^>]*prefix=\"Neg1\"");
    Programs.run(
        List.of(
            Needs.tool("xmllint").toString(),
            "--nonet",
            "--noout",
            "--schema",
            Needs.shared("field/scl/xsd/SCL2007B4/SCL.xsd").toString(),
            cid.toString()));
  }

  @Test
  void byMmsAndIec104AndInTheJournalItsRecordAndThatRecordsPlot() throws Exception {
    int mmsPort = Ports.free();
    int iecPort = Ports.free();
    String text = text("mms: {port: %d}\niec104: {port: %d}\n".formatted(mmsPort, iecPort));
    try (Rig rig = new Rig(Rigs.settings(text), folder);
        MmsClient client = new MmsClient(mmsPort);
        Master master = new Master(iecPort)) {
      client.enable("TriplineF/LLN0.brcbEvents01");
      rig.play(
          stream ->
              (seconds, values) ->
                  values[0] =
                      seconds > 0.6 && seconds < 0.8 ? 900 * Math.sin(100 * Math.PI * seconds) : 0,
          1.5);

      client.await("TriplineF/Neg1PTOC1.Op.general", true);
      client.awaitRead("TriplineF/PTRC1.TrElm.stVal", Fc.ST, 17L);
      Model model = Rigs.station(rig).model();
      Iec104Settings iec104 = Rigs.settings(text).settings().iec104();
      int address =
          new AddressMap(model, iec104)
              .of(model.point("F/Neg1PTOC1.Op").orElseThrow())
              .get(0)
              .address();
      assertThat(address % 100).isEqualTo(52);
      master.await(
          1,
          reading ->
              reading.address() == address && reading.isSpontaneous() && reading.number() == 1);
      assertThat(Rigs.entries(rig, "start|operate|trip"))
          .extracting(Entry::text)
          .containsSubsequence(
              "negative sequence stage 1 at F started",
              "negative sequence stage 1 at F operated",
              "trip F poles ABC by 46",
              "negative sequence stage 1 at F reset");
    }
    Path record;
    try (Stream<Path> files = Files.list(folder.resolve("records"))) {
      record = files.filter(each -> each.toString().endsWith(".cfg")).findAny().orElseThrow();
    }
    assertThat(record).content().contains("F 46-1 start", "F 46-1 operate");
    Path page = folder.resolve("plot.html");
    assertThat(
            Cli.run(
                    "replay",
                    "--config",
                    Files.writeString(folder.resolve("bay.yaml"), text),
                    "--plot",
                    page,
                    record)
                .out())
        .contains("trip F poles ABC by 46");
    assertThat(page)
        .content()
        .contains("46-1 negative sequence stage 1, against its pickup", "46-1 operate")
        .doesNotContain("NaN", "Infinity");
  }
}
