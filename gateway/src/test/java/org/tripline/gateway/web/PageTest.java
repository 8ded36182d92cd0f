package org.tripline.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;
import org.tripline.gateway.live.Rigs;
import org.tripline.gateway.live.SettingsFile;
import org.tripline.testing.Await;
import org.tripline.testing.Needs;
import org.tripline.testset.transients.Fault;

/** The page in a real browser. */
class PageTest {
  private static final String HTML_NAME = "<img src=x onerror=\"alert(1)\"><b>&amp;";

  /** How many pixels of the plot with that title are red. */
  private static final String RED_PIXELS =
      """
      const figure = [...document.querySelectorAll('#record figure')].find(f => f.textContent.startsWith(arguments[0]));
      if (!figure) return 0;
      const canvas = figure.querySelector('canvas');
      const {data} = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      return data.filter((red, i) => i % 4 == 0 && red > data[i + 1] + 80).length;
      """;

  private static Browser browser;
  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void forgetTheLastPage() {
    browser.open("about:blank");
    browser.console();
  }

  @Test
  void aDeclaredFunctionAppearsWithItsState() throws Exception {
    String function =
        "M: {ct: 2000 A, negative_sequence: {pickup: 100 A, time_multiplier: 0.05, trip: no}}";
    try (Site site = new Site(folder, "", text -> text.replace("M: {ct: 2000 A}", function))) {
      browser.open(site.url("/"));
      shows(site, ".functions", "Negative sequence stage 1 at M");
      site.play(0.4, Fault.lasting("BC", -1, 5, 0.2));
      Await.until(
          () -> browser.text(".functions").contains("Negative sequence stage 1 at M: operated"));
      shows(site, "main", "Negative sequence stage 1 at M operated");
    }
  }

  @Test
  void aLineWithOneEndShowsItsFaultInThePlane() throws Exception {
    try (Site site =
        new Site(
            folder,
            "",
            text ->
                text.replace("      N: {ct: 2000 A}\n", "")
                    .replace("M: {ct: 2000 A}", "M: {ct: 2000 A, distance: {}}"))) {
      browser.open(site.url("/"));
      shows(site, "header", "1 zone protected");
      shows(site, ".diagram", "far end not measured");
      browser.click("nav [href='#faults']");
      site.play(0.28, Fault.lasting("BG", 0.45, 1, 0.2));
      site.playDead(0.5);
      shows(site, "main h2", "MN: BG fault");
      assertThat(browser.text("main")).containsPattern("Located (8[7-9]|9[0-2])\\.\\d km from M");
      shows(site, "#plane", "BG, faulted");
      assertThat(browser.text("#plane"))
          .contains("Phase loops at M", "Zone 1", "Trip at 0 ms")
          .containsPattern("BG, faulted: \\S+ \\+ j2[5-7]\\.\\d Ω");
      assertThat(browser.find("#plane svg svg [data-loop=BG]").getRect().getHeight())
          .isGreaterThan(30);
      assertThat(browser.console()).isEmpty();
    }
  }

  @Test
  void aTripAppearsWithItsPhaseAndItsWaveform() throws Exception {
    try (Site site = new Site(folder, "")) {
      browser.open(site.url("/"));
      shows(site, "header", "1 zone protected");
      shows(site, "[data-terminal=M]", "closed, inferred from current");
      browser.click("nav [href='#faults']");
      shows(site, "main", "No trips or records");

      site.play(0.28, Fault.lasting("BG", 0.45, 5, 0.2));
      site.playDead(0.5);
      shows(site, "main h2", "MN: BG fault");
      shows(site, "main", "Trip M pole B by 87LT");
      assertThat(browser.text("main")).containsPattern("Located (89|90)\\.\\d km");
      site.playUntil(() -> (Long) browser.run(RED_PIXELS, "M currents") > 300);
      assertThat(browser.text("#record h3")).contains("N currents", "M voltages", "Signals");
      assertThat(
              browser.run(
                  "return [...document.querySelector('#record .u-legend').querySelectorAll('.u-marker')].map(m => m.style.borderColor == 'rgb(179, 38, 30)')"))
          .as("which of time, IA, IB, IC and IN are red")
          .isEqualTo(List.of(false, false, true, false, false));
      assertThat(site.get("/" + browser.find("a[download]").getDomAttribute("href")).body())
          .contains("M IB");

      // The line goes dead 80 ms after the fault begins.
      shows(site, ".clearing", "N pole B");
      assertThat(browser.text(".clearing strong").lines())
          .hasSize(2)
          .allMatch(time -> time.matches("(79|80)\\.\\d ms"));
      browser.showAsPrinted();
      assertThat(Stream.of("nav", ".choices", "button.print", "header .badge").map(browser::find))
          .noneMatch(WebElement::isDisplayed);
      assertThat(Stream.of(".paper", ".clearing", "#record canvas", "#story").map(browser::find))
          .allMatch(WebElement::isDisplayed);

      browser.open(site.url("/?again#dips"));
      shows(site, "main", "Measured at");
      browser.open(site.url("/#measurements/N"));
      shows(site, "main", "Phase C");
      browser.open(site.url("/#margin"));
      shows(site, "main", "no 'grid' section");
      browser.open(site.url("/#events"));
      shows(site, "main", "Started, with settings");
      browser.find("input").sendKeys("POLE b");
      site.playUntil(() -> !browser.text("main").contains("Started, with settings"));
      shows(site, "main", "Trip N pole B");
      assertThat(browser.console()).isEmpty();
    }
  }

  @Test
  void aFaultIsOneIncidentInTimeOrderAndLeavesATarget() throws Exception {
    try (Site site = new Site(folder, "")) {
      site.rig.play(Rigs.BG_FAULT, 1);
      browser.open(site.url("/#events"));
      shows(site, "summary", "BG fault on MN");
      assertThat(browser.text("summary")).contains("Tripped M and N pole B by 87LT");
      assertThat(browser.text(".log > tbody > tr.bad").lines()).hasSize(1);
      assertThat(browser.text("main")).doesNotContain("[");
      assertThat(
              browser
                  .text("tr.bad .sequence time")
                  .lines()
                  .map(time -> Double.valueOf(time.replace(" ms", "")))
                  .toList())
          .hasSizeGreaterThan(8)
          .isSorted();

      browser.click("tr.bad summary");
      site.rig.gateway().alarms().set("a test", "it moves the rows down", "");
      shows(site, "main", "it moves the rows down");
      assertThat(browser.text("details[open] summary")).contains("BG fault on MN");

      browser.open(site.url("/#overview"));
      shows(site, "[data-zone=MN] .target", "Tripped M and N pole B by 87LT");
      site.playUntil(() -> browser.text(".alarms").matches("(?s).*Since [-\\d]+ [:\\d]+A test.*"));
      browser.click(".target");
      shows(site, "main h2", "MN: BG fault");
      browser.open(site.url("/#overview"));
      shows(site, ".target", "Target");
      Rigs.command(site.rig, "System/LLN0.LEDRs", 1, false);
      site.playUntil(() -> browser.text(".target").isEmpty());
      assertThat(browser.console()).isEmpty();
    }
  }

  @Test
  void bothEndsShareADiagramAndEachStreamShowsWhatWasHeard() throws Exception {
    try (Site site = new Site(folder, "")) {
      browser.open(site.url("/#measurements/N"));
      shows(site, "#together", "Angles are from voltage A at M");
      assertThat(browser.text("#together figure:first-child svg text").lines())
          .containsExactlyInAnyOrder("A", "B", "C", "A′", "B′", "C′");

      browser.open(site.url("/#streams"));
      shows(site, "[data-stream=N]", "Samples/s40004000");
      assertThat(browser.text("[data-stream=N]"))
          .contains("svIDNN", "APPID0x40020x4002", "01-0C-CD-04-00-02", "ClockGlobal")
          .doesNotContain("≠");
      SettingsFile wrong =
          Site.settings(
              folder,
              "port: " + site.port,
              text -> text.replace("02, conf_rev: 1", "02, conf_rev: 7"));
      assertThat(site.rig.gateway().reload(() -> wrong)).isTrue();
      shows(site, "[data-stream=N]", "confRev71 ≠");
    }
  }

  @Test
  void aTripOnAReversedCtIsReportedWithItsVoltagesAndTheSuspicion() throws Exception {
    String reversed = "N: {ct: 2000 A, currents: [IA, -IB, IC], description: Eastwick Q1}";
    try (Site site = new Site(folder, "", text -> text.replace("N: {ct: 2000 A}", reversed))) {
      browser.open(site.url("/#faults"));
      shows(site, "dl", "Suspect the wiring or settings");
      assertThat(browser.text(".quantities")).containsPattern("Voltage at N2\\d\\d\\.\\d kV");
      // No breaker opens here.
      shows(site, ".clearing", "Not seen");
      browser.open(site.url("/#overview"));
      shows(site, "[data-zone=MN]", "N: Eastwick Q1");
      shows(site, ".measurands", "Differential current");
      assertThat(browser.console()).isEmpty();
    }
  }

  @Test
  void aStreamNamedWithHtmlShowsAsText() throws Exception {
    UnaryOperator<String> rename =
        text ->
            text.replace("  N: {appid", "  '" + HTML_NAME + "': {appid")
                .replace("N: {ct", "N: {stream: '" + HTML_NAME + "', ct");
    try (Site site = new Site(folder, "", rename)) {
      // The stream is sent as invalid, so that it is in an alarm too.
      browser.open(site.url("/"));
      shows(site, "[data-zone=MN]", "Not protectedDifferential blocked");
      for (String view : List.of("overview", "streams", "events")) {
        browser.open(site.url("/#" + view));
        shows(site, "[aria-current]", view.substring(1));
        shows(site, "main", HTML_NAME);
        assertThat(browser.run("return document.querySelectorAll('img, b').length")).isEqualTo(0L);
      }
      assertThat(browser.console()).isEmpty();
    }
  }

  @Test
  void itSaysWhenItsDataIsStale() throws Exception {
    try (Site site = new Site(folder, "")) {
      browser.open(site.url("/"));
      shows(site, "header", "1 zone protected");
    }
    Await.until(
        () -> browser.text("#stale").contains("The gateway does not answer"),
        () -> LockSupport.parkNanos(100_000_000));
    assertThat(browser.find("#stale").isDisplayed()).isTrue();
    assertThat(browser.text("header")).contains("State unknown").doesNotContain("protected");
  }

  @Test
  void aFeederAndItsGridFitANarrowScreen() throws Exception {
    String grid =
        "grid: {case: '"
            + Needs.projectFile("examples/ieee14.m").toAbsolutePath()
            + "', contingencies: true}\n";
    String feeder = Rigs.text("feeder");
    try (Site site = new Site(folder, "", line -> feeder + grid)) {
      browser.open(site.url("/#margin"));
      shows(site, "main", "Weakest buses");
      shows(site, "main", "after the loss of branch 1-2");
      browser.setWidth(500);
      browser.open(site.url("/#overview"));
      shows(site, "[data-zone=Town]", "bus G");
      assertThat(browser.run("return document.querySelectorAll('rect.breaker').length"))
          .isEqualTo(8L);
      assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
          .isEqualTo(true);
      assertThat(browser.console()).isEmpty();
    } finally {
      browser.setWidth(1280);
    }
  }

  private static void shows(Site site, String selector, String text) {
    try {
      site.playUntil(() -> browser.text(selector).contains(text));
    } catch (AssertionError never) {
      throw new AssertionError(
          selector + " never showed '" + text + "': " + browser.text("body") + browser.console(),
          never);
    }
  }
}
