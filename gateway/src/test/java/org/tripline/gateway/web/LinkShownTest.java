package org.tripline.gateway.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import com.beanit.openiec61850.Fc;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;
import org.tripline.ethernet.routable.Key;
import org.tripline.ethernet.routable.KeyFile;
import org.tripline.ethernet.routable.Keys;
import org.tripline.gateway.cli.Cli;
import org.tripline.gateway.iec104.AddressMap;
import org.tripline.gateway.iec104.Master;
import org.tripline.gateway.journal.Entry;
import org.tripline.gateway.live.EventLog;
import org.tripline.gateway.live.Rigs;
import org.tripline.gateway.mms.MmsClient;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Point;
import org.tripline.gateway.station.Scada;
import org.tripline.testing.Await;
import org.tripline.testing.Needs;
import org.tripline.testset.inject.Wan;
import org.tripline.testset.transients.Fault;

/** A routed link as SCADA, the page and the journal show it. */
class LinkShownTest {
  private static final Keys KEYS = Keys.generate(Instant.EPOCH);
  private static final String KEY_ID = Key.idText(KEYS.all().get(0).id());
  private static final String PATH_A = "{link=\"South\",gateway=\"South\",path=\"A\"} ";

  @TempDir Path folder;

  private static int address(LinkedSite site, String point) {
    Scada scada = site.north.gateway().view().scada();
    Model model = scada.station().model();
    return new AddressMap(model, scada.settings().iec104())
        .of(model.point("System/" + point).orElseThrow())
        .get(0)
        .address();
  }

  private static double number(LinkedSite site, String point) {
    return Rigs.value(site.north, "System/" + point).number();
  }

  private static List<String> texts(LinkedSite site, String type) {
    return Rigs.entries(site.north, type).stream().map(Entry::text).toList();
  }

  @Test
  void bothClientsSeeEachPathAndItsLoss() throws Exception {
    try (LinkedSite site = new LinkedSite(folder, KEYS);
        MmsClient client = new MmsClient(site.mmsPort);
        Master master = new Master(site.iecPort)) {
      site.play(0.4);
      client.enable("NorthSystem/LLN0.brcbEvents01");
      client.await("NorthSystem/LCCH1.ChLiv.stVal", true);
      assertThat((Float) client.read("NorthSystem/LCCH1.ChDl.mag.f", Fc.MX))
          .isCloseTo(2, within(0.15f));
      assertThat(client.read("NorthSystem/LCCH1.ChDl.dataNs", Fc.EX)).isEqualTo("Tripline:2026");
      Map<Integer, Master.Reading> all = master.interrogate();
      assertThat(all.get(address(site, "LCCH2.ChDl")).number()).isCloseTo(5, within(0.15));
      assertThat(all.get(address(site, "FarGGIO1.Ind1")).number()).isEqualTo(1);
      assertThat(all.get(address(site, "LnkGGIO1.Alm1")).number()).isZero();

      site.tamper();
      site.pair.lead("A", Wan.Way.CUT);
      site.pair.lead(
          "B",
          (datagram, sentNanos, deliver) -> {
            // By time, so that both directions lose a tenth.
            if (sentNanos / 1_000_000 % 10 != 0) {
              deliver.accept(datagram, 5_000_000);
            }
          });
      site.play(1.7);

      client.await("NorthSystem/LCCH1.ChLiv.stVal", false);
      client.await("NorthSystem/LnkGGIO1.Alm1.stVal", true);
      assertThat((Float) client.read("NorthSystem/LnkGGIO1.AnIn1.mag.f", Fc.MX))
          .isBetween(10f, 40f);
      int live = address(site, "LCCH1.ChLiv");
      master.await(
          1,
          reading -> reading.isSpontaneous() && reading.address() == live && reading.number() == 0);
      all = master.interrogate();
      for (String object : List.of("ChDl", "ChJit", "ChLos")) {
        assertThat(client.read("NorthSystem/LCCH1." + object + ".q", Fc.MX)).isEqualTo("4000");
        assertThat(all.get(address(site, "LCCH1." + object)).valid()).isFalse();
        assertThat(all.get(address(site, "LCCH2." + object)).valid()).isTrue();
      }
      assertThat(all.get(address(site, "LCCH2.ChLos")).number()).isCloseTo(10, within(2.0));
      assertThat(all.get(address(site, "FarGGIO1.Ind1")).number()).isEqualTo(1);
      assertThat(all.get(address(site, "LnkGGIO1.Alm1")).number()).as("quiet again").isZero();
      assertThat(site.get("/metrics").body())
          .contains(
              "tripline_link_path_alive" + PATH_A + "0",
              "tripline_link_delay_seconds" + PATH_A + "NaN",
              "tripline_link_sending_key_id{link=\"South\"} " + KEYS.all().get(0).id(),
              "tripline_link_send_failures_total{link=\"South\",path=\"B\"} 0",
              "tripline_link_kernel_drops_total{link=\"South\",path=\"B\"} 0")
          .containsPattern("link_refused_total.link=.South.,reason=.bad_mac.. [1-9]");
    }
  }

  @Test
  void alarmsReachTheJournalAndHealthAndOutlastAReload() throws Exception {
    try (LinkedSite site = new LinkedSite(folder, KEYS)) {
      site.play(0.4);
      assertThat(number(site, "LLN0.Health")).isEqualTo(1);
      site.pair.lead("A", Wan.Way.CUT);
      site.play(0.2);
      assertThat(number(site, "LLN0.Health")).isEqualTo(2);
      List<String> alarms = texts(site, "alarm");
      assertThat(alarms).singleElement().asString().contains("link to South path A");
      List<String> links = texts(site, "link");
      assertThat(links).endsWith("link to South path A: dead");

      assertThat(
              site.north
                  .gateway()
                  .reload(() -> site.pair.settings(0, site.servers + "deadband: 1 %\n")))
          .isTrue();
      site.play(0.2);
      assertThat(texts(site, "alarm")).isEqualTo(alarms);
      assertThat(texts(site, "link")).isEqualTo(links);
      assertThat(number(site, "LLN0.Health")).isEqualTo(2);
      assertThat(number(site, "LCCH2.ChDl")).isCloseTo(5, within(0.15));

      site.pair.lead("A", Wan.Way.delayed(2_000_000));
      site.play(0.2);
      assertThat(number(site, "LCCH1.ChLiv")).isEqualTo(1);

      site.pair.lead("A", Wan.Way.CUT);
      site.pair.lead("B", Wan.Way.CUT);
      site.play(0.3);
      assertThat(number(site, "FarGGIO1.Ind1")).isZero();
      assertThat(Rigs.value(site.north, "MN/LLN0.Health").number()).isGreaterThan(1);
      assertThat(site.north.gateway().alarms().standing()).containsKey("link to South");

      site.pair.lead("A", Wan.Way.delayed(2_000_000));
      site.pair.lead("B", Wan.Way.delayed(5_000_000));
      site.play(0.3);
      assertThat(number(site, "LCCH2.ChLiv")).isEqualTo(1);
      assertThat(number(site, "LCCH1.ChLiv")).as("it came back less than 10 s ago too").isZero();
    }
  }

  @Test
  void settingsWithoutLinksHaveNoneOfItsPoints() {
    assertThat(Rigs.settings(Rigs.text("ehv200")).model().points())
        .extracting(Point::id)
        .isNotEmpty()
        .noneMatch(id -> id.matches(".*/(LCCH|LnkGGIO|FarGGIO).*"));
  }

  @Test
  void thePageShowsThePathsAndInventsNoFarBreaker() throws Exception {
    try (LinkedSite site = new LinkedSite(folder, KEYS);
        Browser browser = new Browser()) {
      site.play(0.4);
      site.tamper();
      site.pair.lead("A", Wan.Way.CUT);
      site.play(0.3);
      JsonNode far = site.json("/api/status").at("/zones/0/terminals/1");
      assertThat(far.get("position").asText()).isEqualTo("unknown");
      site.whileRunning(
          () -> {
            browser.open(site.url("/"));
            Await.until(() -> browser.text("[data-link] tbody tr").contains("BAlive5.00 ms"));
            return true;
          });
      assertThat(browser.text("[data-link]")).contains("ADead–––", KEY_ID, "bad MAC");
      assertThat(browser.text("[data-terminal=N]"))
          .contains("at gateway South")
          .doesNotContain("closed");
      assertThat(browser.run("return document.querySelectorAll('.breaker').length")).isEqualTo(1L);
      assertThat(browser.console()).isEmpty();
    }
  }

  @Test
  void itsOwnRecordHoldsBothEndsAndNothingHoldsTheKey() throws Exception {
    Path keyFile = folder.resolve("link.keys");
    KeyFile.create(keyFile, KEYS);
    String secret = Files.readString(keyFile).replaceAll("(?s).* secret (\\p{XDigit}{64}).*", "$1");
    byte[] octets = HexFormat.of().parseHex(secret);
    Path data = Files.createDirectory(folder.resolve("data"));
    List<String> shown = new ArrayList<>();
    ListAppender<ILoggingEvent> logged = new ListAppender<>();
    Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
    logged.start();
    root.addAppender(logged);
    String record;
    try (LinkedSite site =
            new LinkedSite(data, Keys.read(keyFile), Fault.lasting("BG", 0.3, 1, 0.8));
        EventLog log = site.north.gateway().log()) {
      site.play(0.4);
      site.tamper();
      assertThat(site.north.gateway().reload(() -> site.pair.settings(0, site.servers))).isTrue();
      Await.until(() -> !texts(site, "record").isEmpty(), () -> site.play(0.1));
      record = Rigs.entries(site.north, "record").get(0).fields().get("record") + ".cfg";
      for (String path : List.of("status", "layout", "settings", "events", "streams", "inputs")) {
        shown.add(site.json("/api/" + path).toString());
      }
      shown.add(site.get("/metrics").body());
      shown.add(site.pair.settings(0, "").toString());
    } finally {
      root.detachAppender(logged);
    }
    assertThat(logged.list).anyMatch(event -> event.getFormattedMessage().contains("bad mac"));
    logged.list.forEach(event -> shown.add(event.getFormattedMessage()));
    try (Stream<Path> files = Files.walk(data)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        shown.add(Files.readString(file, ISO_8859_1));
      }
    }
    Path config =
        Files.writeString(
            folder.resolve("m.yaml"),
            Rigs.text("link-m").replace("    paths:", "    keys: link.keys\n    paths:")
                + "iec104: {}\n");
    Path cfg = data.resolve("data0/records").resolve(record);
    Path page = folder.resolve("page.html");
    for (Cli run :
        List.of(
            Cli.run("check", "-c", config),
            Cli.run("check", "-c", config, "--diff", Needs.projectFile("examples/link-n.yaml")),
            Cli.run("points", "-c", config),
            Cli.run("scl", "export", "-c", config),
            Cli.run("replay", "-c", config, cfg),
            Cli.run("onload", "-c", config, "--html", page, cfg))) {
      assertThat(run.status()).as("%s", run).isZero();
      shown.add(run.out() + run.err());
    }
    shown.add(Files.readString(page));
    assertThat(String.join("\n", shown))
        .contains(KEY_ID, "trip M pole B by 87LT", "line MN: passed")
        .doesNotContainIgnoringCase(
            secret.substring(0, 16),
            Base64.getEncoder().encodeToString(octets).substring(0, 16),
            Arrays.toString(octets).substring(1, 30),
            new String(octets, 0, 8, ISO_8859_1));
  }
}
