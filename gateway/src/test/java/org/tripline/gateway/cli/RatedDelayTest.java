package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.ethernet.Destination;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.MacAddress;
import org.tripline.gateway.settings.Settings;
import org.tripline.sv.GroupSpec;
import org.tripline.sv.StreamSpec;
import org.tripline.sv.SvEncoder;
import org.tripline.sv.SvSubscriber;

/** A merging unit that sends its rated delay first, and then two converters of each sensor. */
class RatedDelayTest {
  private static final String RATE = "smpRate='80'";

  @TempDir Path folder;

  /** It has three VTs, and a CT for each description. */
  private Path unit(String rate, String... descriptions) throws IOException {
    StringBuilder members = new StringBuilder();
    StringBuilder nodes = new StringBuilder();
    for (int n = 0; n < descriptions.length + 3; n++) {
      boolean ct = n < descriptions.length;
      String type = ct ? "TCTR" : "TVTR";
      nodes.append(
          "<LN lnClass='%s' inst='%s' lnType='T' desc='%s'/>"
              .formatted(type, n, ct ? descriptions[n] : ""));
      for (String object : ct ? List.of("Amp1", "Amp2") : List.of("Vol1", "Vol2")) {
        members.append(
            "<FCDA ldInst='LD' lnClass='%s' lnInst='%s' doName='%s' fc='MX'/>"
                .formatted(type, n, object));
      }
    }
    return Files.writeString(
        folder.resolve("unit.scd"),
        """
        <SCL><IED name='MU'><AccessPoint><Server><LDevice inst='LD'><LN0 lnType='T'>
        <DataSet name='D'><FCDA ldInst='LD' lnClass='LLN0' doName='DelayTRtg' fc='MX'/>%s</DataSet>
        <SampledValueControl name='CB' datSet='D' smvID='unit' confRev='1' %s/></LN0>%s
        </LDevice></Server></AccessPoint></IED>
        <DataTypeTemplates><LNodeType id='T'><DO name='DelayTRtg' type='S'/><DO name='Amp1' type='S'/>
        <DO name='Amp2' type='S'/><DO name='Vol1' type='S'/><DO name='Vol2' type='S'/></LNodeType>
        <DOType id='S'><DA name='i' fc='MX' bType='INT32'/><DA name='q' fc='MX' bType='Quality'/></DOType>
        </DataTypeTemplates></SCL>
        """
            .formatted(members, rate, nodes));
  }

  private Path imported(Path scl) throws IOException {
    return Files.writeString(
        folder.resolve("s.yaml"), Cli.run("scl", "import", "--frequency", 50, scl).out());
  }

  @Test
  void itImportsChecksAndDecodesEachPhaseFromItsFirstConverter() throws IOException {
    Path file = imported(unit(RATE, "", "", ""));
    assertThat(Cli.run("check", "-c", file).status()).isZero();
    Settings settings = Settings.load(file);
    assertThat(String.join(" ", settings.stream("MU").channels()))
        .isEqualTo("other IA IA_2 IB IB_2 IC IC_2 VA VA_2 VB VB_2 VC VC_2");

    SvSubscriber subscriber = new SvSubscriber(settings.streamSpecs(), false);
    List<Long> seen = new ArrayList<>();
    subscriber.addGroup(
        new GroupSpec(
            Stream.of("IA", "IB", "IC", "VA", "VB", "VC")
                .map(channel -> new GroupSpec.Input(0, settings.stream("MU").indexOf(channel)))
                .toList(),
            4000,
            0,
            false),
        sample -> IntStream.range(0, 6).forEach(n -> seen.add(Math.round(sample.value(n)))));
    InProcessBus bus = new InProcessBus();
    Link link = bus.attach();
    AtomicLong nanos = new AtomicLong();
    bus.attach()
        .receiveWith(
            (frame, length, unused) -> subscriber.onFrame(frame, length, nanos.addAndGet(250_000)));
    SvEncoder sender =
        new SvEncoder(
            new StreamSpec("unit", null, null, 1L, 4000, Collections.nCopies(13, 1.0)),
            new Destination(MacAddress.parse("01-0C-CD-04-00-01"), 0x4000, 0, 4),
            1,
            false);
    double[] thousandTimesItsPlace = IntStream.range(0, 13).mapToDouble(n -> 1e3 * n).toArray();
    for (int n = 0; n < 100; n++) {
      sender.add(n, 2, thousandTimesItsPlace, link);
    }
    assertThat(seen).endsWith(1L, 3L, 5L, 70L, 90L, 110L);
  }

  @Test
  void descriptionsGiveThePhasesOfTheProtectionCoresAlone() throws IOException {
    Path scl = unit(RATE, "A相测量电流", "反极性A相保护电流", "C相保护电流", "B相保护电流", "A相保护电流");
    assertThat(String.join(" ", Settings.load(imported(scl)).stream("MU").channels()))
        .startsWith("other I1 I2 I3 I4 IC IC_2 IB IB_2 IA IA_2 VA");
  }

  @Test
  void twoSensorsAreNotTakenForFourPhases() throws IOException {
    assertThat(Cli.run("scl", "import", "--frequency", 50, unit(RATE, "", "")).err())
        .contains("no stream is known to have IA, IB and IC");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "smpRate='96000' smpMod='SmpPerSec' | 96000 samples a second is not supported. Set the",
        "smpRate='200' | 10000 samples a second is not supported",
        "smpRate='4000' | If 4000 a second is meant, add smpMod",
        "smpRate='1' smpMod='SecPerSmp' | 'SecPerSmp' is not supported",
        "nofASDU='1' | it has no smpRate"
      })
  void anUnusableRateIsRefusedWithItsCure(String rate, String message) throws IOException {
    Cli refused = Cli.run("scl", "import", "--frequency", 50, unit(rate, "", "", ""));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(message);
  }

  @Test
  void aRateInTheSettingsOverridesAnUnusableOne() throws IOException {
    unit("smpRate='4000'", "", "", "");
    String text =
        """
        frequency: 50 Hz
        streams: {MU: {scl: unit.scd, control_block: MULD/LLN0.CB, samples_per_second: 4000}}
        bays: {MU: {}}
        """;
    assertThat(Settings.parse(folder.resolve("s.yaml"), text).stream("MU").samplesPerSecond())
        .isEqualTo(4000);
  }
}
