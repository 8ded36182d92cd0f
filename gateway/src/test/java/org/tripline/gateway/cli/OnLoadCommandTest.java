package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tripline.comtrade.ComtradeWriter;
import org.tripline.comtrade.Recording;
import org.tripline.comtrade.Recording.Analog;
import org.tripline.testing.Namespace;
import org.tripline.testing.Needs;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.FeederSimulator;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem.Preset;
import org.tripline.testset.transients.Scenario;

/** The command, on records from the transient simulators. */
class OnLoadCommandTest {
  private static final Recording EHV = new LineSimulator(scenario(Preset.EHV200)).record(0.2);
  private static final Recording FEEDER =
      new FeederSimulator(
              new FeederSimulator.Case(
                  Fault.lasting("AG", 0.5, 1, 0.2),
                  "BC",
                  FeederSimulator.Generation.SYNCHRONOUS,
                  1,
                  50.3,
                  40))
          .record(0.3);

  @TempDir private Path folder;

  private static Scenario scenario(Preset preset) {
    Scenario scenario = new Scenario(preset.system());
    scenario.instrumentError = 0.004;
    scenario.lineDataError = 1;
    scenario.seed = 7;
    return scenario;
  }

  private static Path example(String name) {
    return Needs.projectFile("examples/" + name + ".yaml");
  }

  private Path edited(String name, String from, String to) throws IOException {
    String text = Files.readString(example(name));
    assertThat(text).contains(from);
    return Files.writeString(folder.resolve("edited.yaml"), text.replace(from, to));
  }

  private Path write(Recording recording) {
    return ComtradeWriter.write(recording, folder.resolve("load"));
  }

  /** Changes each channel whose name starts with a match of the pattern. */
  private static Recording changed(Recording was, String pattern, UnaryOperator<Analog> change) {
    List<Analog> analogs =
        was.analogs().stream()
            .map(one -> one.name().matches(pattern + ".*") ? change.apply(one) : one)
            .toList();
    return new Recording(was.station(), was.nominalHertz(), was.seconds(), analogs, List.of());
  }

  private static Recording times(Recording was, String pattern, double factor) {
    return changed(
        was,
        pattern,
        one ->
            new Analog(
                one.name(),
                one.unit(),
                0,
                Arrays.stream(one.values()).map(value -> value * factor).toArray()));
  }

  private static Recording reordered(Recording was, String pattern, String order) {
    return changed(
        was,
        pattern,
        one -> {
          int last = one.name().length() - 1;
          String name = one.name().substring(0, last) + order.charAt(one.name().charAt(last) - 'A');
          return new Analog(one.name(), one.unit(), 0, was.find(name).get(0).values());
        });
  }

  private static Recording late(Recording was, String pattern, int samples) {
    return changed(
        was,
        pattern,
        one -> {
          double[] values = new double[one.values().length];
          Arrays.setAll(values, n -> n < samples ? Double.NaN : one.values()[n - samples]);
          return new Analog(one.name(), one.unit(), 0, values);
        });
  }

  private static Recording miswired(Recording was, String pattern, String mistake) {
    return mistake.matches("[ABC]{3}")
        ? reordered(was, pattern, mistake)
        : mistake.equals("late")
            ? late(was, pattern, 3)
            : times(was, pattern, Double.parseDouble(mistake));
  }

  static List<JsonNode> findings(Path settings, Object... more) {
    List<Object> words = new ArrayList<>(List.of("onload", "--json", "--config", settings));
    words.addAll(List.of(more));
    Cli run = Cli.run(words.toArray());
    List<JsonNode> findings =
        run.jsonLines().stream().filter(one -> one.get("type").asText().equals("finding")).toList();
    assertThat(run.status()).as(run.err()).isEqualTo(findings.isEmpty() ? 0 : 1);
    return findings;
  }

  private static void assertOne(List<JsonNode> found, String cause, String quantity, String text) {
    assertThat(found).hasSize(1);
    assertThat(found.get(0).get("cause").asText()).as("%s", found).isEqualTo(cause);
    assertThat(found.get(0).get("quantity").asText()).isEqualTo(quantity);
    assertThat(found.get(0).get("text").asText()).contains(text);
  }

  @ParameterizedTest
  @EnumSource(value = Preset.class, mode = EnumSource.Mode.EXCLUDE, names = "DISTANCE400")
  void passesTheLoadBeforeAFaultOffNominalAndMeasuresTheLine(Preset preset) {
    Scenario scenario = scenario(preset);
    scenario.hertz -= 1.5;
    scenario.lineDataError = 0;
    scenario.faults.add(Fault.lasting("BG", 0.4, 300, 0.2));
    Path record = write(new LineSimulator(scenario).record(0.3));
    Cli run =
        Cli.run("onload", "--json", "-c", example(preset.name().toLowerCase(Locale.ROOT)), record);
    assertThat(run.status()).as(run.out()).isZero();
    JsonNode zone = run.jsonLines().get(0);
    assertThat(zone.get("hertz").asDouble()).isCloseTo(scenario.hertz, within(0.01));
    assertThat(zone.get("from_ms").asDouble() + zone.get("steady_ms").asDouble())
        .isBetween(150.0, 201.0);
    assertThat(zone.get("constants"))
        .hasSize(3)
        .allSatisfy(
            constant ->
                assertThat(constant.get("measured").asDouble())
                    .isCloseTo(
                        constant.get("set").asDouble(),
                        within(constant.get("uncertainty").asDouble())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          N I  | -1     | polarity    | current | change `reversed` at N
          M IB | -1     | polarity    | current | `currents: [IA, -IB, IC]` at M
          N V  | -1     | polarity    | voltage | All three voltages at N are reversed
          N V  | ACB    | phase_order | voltage | `voltages: [VA, VC, VB]` at N
          M V  | BCA    | phase_order | voltage | `voltages: [VC, VA, VB]` at M
          M I  | CBA    | phase_order | current | have A and C swapped
          N I  | 0.8    | ratio       | current | at N read 0.80 times
          N IC | 0.5    | ratio       | current | phase C current at N reads 0.5
          N IC | 0      | ratio       | current | next to nothing on C
          M V  | 1.1    | ratio       | voltage | at M read 1.1
          M VB | 0      | ratio       | voltage | blown fuse
          M V  | 0.0002 | secondary   | voltage | `values: secondary`
          N I  | 0.0005 | secondary   | current | `values: secondary`
          N    | late   | skew        | current | from N lag
          """)
  void namesAMistakeInTheWiring(
      String channels, String mistake, String cause, String quantity, String text) {
    Path record = write(miswired(EHV, channels, mistake));
    assertOne(findings(example("ehv200"), record), cause, quantity, text);
  }

  @ParameterizedTest
  @CsvSource({"M V, BCA", "N I, BAC", "N IB, -1"})
  void theCureThatItGivesMendsTheMistake(String channels, String mistake) throws IOException {
    Path record = write(miswired(EHV, channels, mistake));
    String cure = findings(example("ehv200"), record).get(0).get("text").asText().split("`", -1)[1];
    String end = "      " + channels.charAt(0) + ": {";
    assertThat(findings(edited("ehv200", end, end + cure + ", "), record)).isEmpty();
  }

  @Test
  void namesAWrongLengthAndTwoMistakesAtOnce() throws IOException {
    assertOne(
        findings(edited("ehv200", "200 km", "322 km"), write(EHV)),
        "line_data",
        "current",
        "`length`");
    assertThat(findings(example("ehv200"), write(times(reordered(EHV, "M V", "ACB"), "N I", 0.5))))
        .extracting(found -> found.get("cause").asText())
        .containsExactly("phase_order", "ratio");
  }

  @Test
  void followsTheSetRotation() throws IOException {
    Path record = write(reordered(EHV, "", "ACB"));
    assertThat(findings(example("ehv200"), record))
        .hasSize(2)
        .allMatch(found -> found.get("text").asText().contains("`rotation`"));
    assertThat(findings(edited("ehv200", "version: 1", "version: 1\nrotation: acb"), record))
        .isEmpty();
  }

  @Test
  void saysThatAnIdleLineProvesNothing() {
    Scenario idle = scenario(Preset.EHV200);
    idle.leadDegrees = 0;
    Path record = write(new LineSimulator(idle).record(0.2));
    assertOne(findings(example("ehv200"), record), "low_load", "current", "too light to tell");
    record = write(new LineSimulator(idle).record(0.03));
    assertOne(findings(example("ehv200"), record), "low_load", "current", "no steady load");
  }

  @Test
  void judgesTwoRecordsThatShareNoClock() throws IOException {
    Path settings = edited("ehv200", "  N: {appid", "  N: {replay: {file: 2}, appid");
    Path first = write(EHV);
    Path second = ComtradeWriter.write(late(EHV, "N", 30), folder.resolve("other"));
    assertThat(findings(settings, first, second)).isEmpty();
    assertOne(findings(settings, "--offset", 6.5, first, second), "skew", "current", "from N lag");
    ComtradeWriter.write(times(late(EHV, "N", 30), "N I", -1), folder.resolve("other"));
    assertOne(findings(settings, first, second), "polarity", "current", "reversed");
  }

  @ParameterizedTest
  @CsvSource({
    "BA I, -1, polarity",
    "CD I, -1, polarity",
    "IN I, -1, polarity",
    "AF IB, -1, polarity",
    "FG I, BCA, phase_order",
    "AB I, CAB, phase_order",
    "IN I, ACB, phase_order",
    "BA I, 0.8, ratio",
    "DE I, 3, ratio",
    "CD I, 0.00167, secondary",
    "AB I, 0.00167, secondary",
    "BA, late, skew"
  })
  void namesAMistakeOnAFeeder(String channels, String mistake, String cause) {
    Path record = write(miswired(FEEDER, channels, mistake));
    assertOne(findings(example("feeder"), record), cause, "current", channels.substring(0, 2));
  }

  @Test
  void passesASoundFeederAndOneGatewaysShareOfIt() {
    Path record = write(FEEDER);
    for (String name : List.of("feeder", "feeder-west", "feeder-east")) {
      assertThat(findings(example(name), record)).as(name).isEmpty();
    }
  }

  @Test
  void judgesABayByItself() {
    assertThat(findings(example("bay"), write(EHV))).isEmpty();
    assertOne(
        findings(example("bay"), write(reordered(EHV, "M I", "BAC"))),
        "phase_order",
        "current",
        "West");
    assertOne(
        findings(example("bay"), write(times(EHV, "M V", 2e-4))), "secondary", "voltage", "West");
  }

  private Path capture(Recording recording) {
    Path capture = folder.resolve("load.pcap");
    Path settings = example("ehv200");
    Cli inject =
        Cli.run(
            "inject", "-c", settings, "--no-simulation-bit", "--pcap", capture, write(recording));
    assertThat(inject.status()).as(inject.err()).isZero();
    return capture;
  }

  @Test
  void readsACaptureAndWritesAPageInWhichNamesStayText() throws IOException {
    Path capture = Files.move(capture(times(EHV, "N I", -1)), folder.resolve("<b>.pcap"));
    Path page = folder.resolve("protocol.html");
    assertOne(findings(example("ehv200"), "--html", page, capture), "polarity", "current", "at N");
    assertThat(Files.readString(page))
        .contains("&lt;b&gt;.pcap", ">failed<", "Phasors at M", "Phasors at N", "mH/km")
        .doesNotContain("<b>.pcap", "src=", "href=");
  }

  @Test
  void listensLiveAndSendsNothingThoughTheLineWouldTrip() throws IOException, InterruptedException {
    Needs.tool("tcpreplay");
    Path capture = capture(times(new LineSimulator(scenario(Preset.EHV200)).record(1), "N I", -1));
    Path log = folder.resolve("onload.log");
    try (Namespace namespace = new Namespace()) {
      namespace.addPair("gw", "mu");
      namespace.run(List.of("sysctl", "-qw", "net.ipv6.conf.gw.disable_ipv6=1"));
      List<String> sent = List.of("grep", "gw:", "/proc/net/dev");
      Process onload =
          namespace.start(
              Cli.processWords("onload", "-c", example("ehv200"), "-i", "gw", "--seconds", 6),
              log,
              "listening on gw");
      String before = sentBytes(namespace.run(sent));
      namespace.run(List.of("tcpreplay", "-i", "mu", capture.toString()));
      assertThat(onload.waitFor()).as(Files.readString(log)).isEqualTo(1);
      assertThat(sentBytes(namespace.run(sent))).isEqualTo(before);
    }
    assertThat(Files.readString(log)).contains("polarity: All three currents at N are reversed");
  }

  private static String sentBytes(String counters) {
    return counters.strip().split("[:\\s]+", -1)[9];
  }

  @Test
  void refusesWhatItCannotCheck() {
    Path line = example("ehv200");
    Path record = write(EHV);
    assertRefused(Cli.run("onload", "-c", line), "--interface NAME");
    assertRefused(Cli.run("onload", "-c", line, record, record), "give one file");
    assertRefused(Cli.run("onload", "-c", line, "--zone", "NM", record), "no zone 'NM'");
    assertRefused(Cli.run("onload", "-c", example("field-220kv"), record), "Give both");
    assertRefused(Cli.run("onload", "-c", example("feeder"), capture(EHV)), "Stream IN: ");
  }

  private static void assertRefused(Cli run, String why) {
    assertThat(run.status()).as(run.out()).isEqualTo(2);
    assertThat(run.err()).contains(why);
  }
}
