package org.tripline.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.tripline.gateway.live.Rigs;
import org.tripline.testing.Await;

/** The station's single-line diagram, in a real browser. */
class StationPageTest {
  private static final String HTML = "<img src=x><b>&amp;";

  private static final String STATION =
      """
      bays:
        West: {ct: 1000 A, position: {gocb_ref: West}, description: '%s'}
        Q: {ct: 1000 A, position: {gocb_ref: Q}}
        H: {ct: 1000 A}
        L: {ct: 1000 A, reversed: true}
      busbars:
        Main:
          sections: [I, II]
          bays:
            West: {disconnectors: {I: {gocb_ref: WestI}, II: {gocb_ref: WestII}}}
            Q: {couples: [I, II]}
            H: {section: I}
      transformers:
        T1: {rating: 40 MVA, vector_group: Dyn11, windings: {H: {voltage: 110 kV}, L: {voltage: 20 kV}}}
      feeders:
        Town:
          ct: 1000 A
          bus: A
          infeed: In
          cts: {In: {stream: L, currents: [ia, ib, ic]}}
          sections: {AB: {from: A, to: B, head: Out}}
      """
          .formatted(HTML);

  /** The words and breakers of the diagram that lie on each other, or outside it. */
  private static final String CLASHES =
      """
      const whole = document.querySelector('#station .mimic');
      const frame = whole.getBoundingClientRect();
      const all = [...whole.querySelectorAll('text, .breaker')].filter(e => e.textContent != '?')
        .map(e => [e.textContent, e.getBoundingClientRect()]);
      const meet = (a, b) => a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
      return all.filter(([, a], i) => a.left < frame.left || a.right > frame.right || all.slice(0, i).some(([, b]) => meet(a, b)))
        .map(([words]) => words);
      """;

  private static final String BLADES =
      """
      return [...document.querySelectorAll('#station [data-disconnector]')].map(e => `${e.dataset.disconnector} is `
        + `${e.dataset.position} and ${e.querySelector('.blade')?.getBBox().width > 5 ? 'slants' : 'upright'}`);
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
  void aBusbarFaultShowsOnItsSectionAndLeadsToItsReport() throws Exception {
    try (Site site = site(List.of("West", "Q", "H", "L", "Out"), STATION)) {
      Map.of("West", true, "Q", true, "WestI", false, "WestII", true).forEach(site.rig::setStatus);
      site.playDead(0.6);
      browser.open(site.url("/"));
      shows(site, "#station [data-part=Main]", "Busbar Main. Protected");

      assertThat(site.json("/api/layout").at("/infeeds/In").asText()).isEqualTo("L");
      assertThat(
              List.of("H", "L", "Out").stream()
                  .map(name -> top("[data-breaker=" + name + "]"))
                  .toList())
          .isSorted()
          .doesNotHaveDuplicates();
      assertThat(browser.text("#station [data-breaker=In]")).isEmpty();
      assertThat(browser.text("#station [data-part=T1]")).contains("40 MVA · Dyn11", "110/20 kV");
      until(
          site,
          () ->
              browser
                  .run(BLADES)
                  .equals(List.of("West I is open and slants", "West II is closed and upright")));
      assertThat(browser.text(".cards h2").lines())
          .containsExactly("Busbar Main", "Transformer T1", "Feeder Town");
      assertThat(browser.text("[data-zone=Main] .measurands")).contains("Restraint current of II");
      assertThat(browser.text("#station [data-breaker=West]")).contains(HTML);
      assertThat(browser.run("return document.querySelectorAll('img, b').length")).isEqualTo(0L);

      // West feeds a fault on phase B of section II for three cycles.
      site.rig.play(
          stream ->
              (at, values) -> {
                Arrays.fill(values, 0);
                values[1] = stream.equals("West") ? 14_000 * Math.sin(100 * Math.PI * at) : 0;
              },
          0.06);
      List.of("West", "Q").forEach(breaker -> site.rig.setStatus(breaker, false));
      site.playDead(1);
      shows(site, "#station [data-faulted=true]", "Section II. 87B operated");
      assertThat(browser.text("#station [data-faulted=true] title").lines()).hasSize(1);
      assertThat(browser.text("#station [data-breaker]:has(.flag) text.name").lines())
          .containsExactlyInAnyOrder("West", "Q");
      assertThat(browser.run(CLASHES)).isEqualTo(List.of());

      browser.find("#station [data-part=Main]").sendKeys(Keys.ENTER);
      shows(site, "#details .bays", "West");
      browser.click("#details .target");
      shows(site, ".clearing", "West pole B");
      assertThat(browser.text("main h2")).startsWith("Main: BG fault, section II");
      assertThat(browser.text(".choices strong").lines())
          .as("its bays have no reports of their own")
          .hasSize(1);
      assertThat(browser.text(".clearing strong")).matches("(59|60)\\.\\d ms");
      assertThat(browser.text("#record h3")).contains("West currents", "Signals");

      browser.open(site.url("/#overview"));
      shows(site, "#station [data-part=Main]", "Tripped: 87B");
      Rigs.command(site.rig, "System/LLN0.LEDRs", 1, false);
      shows(site, "#station:not(:has([data-faulted=true]))", "Main");
      assertThat(browser.console()).isEmpty();
    }
  }

  @Test
  void twentyFourBaysWithLongNamesStayApartInANarrowWindow() throws Exception {
    List<String> names = IntStream.range(10, 34).mapToObj(n -> "Westwood_Way_" + n).toList();
    String zones =
        "bays:\n"
            + each(names, "  %s: {ct: 1000 A}\n")
            + "busbars:\n  Main:\n    sections: [I, II]\n    bays:\n"
            + each(
                names,
                "      %1$s: {disconnectors: {I: {gocb_ref: %1$sI}, II: {gocb_ref: %1$sII}}}\n");
    try (Site site = site(names, zones)) {
      browser.setWidth(500);
      browser.open(site.url("/"));
      shows(site, "#station", "Westwood_Way_33");

      assertThat(browser.text("#station [data-disconnector] text").lines())
          .hasSize(48)
          .containsOnly("?");
      assertThat(
              browser
                  .text("#station [data-breaker] text.name")
                  .lines()
                  .filter(name -> name.contains("…")))
          .hasSize(24)
          .doesNotHaveDuplicates();
      assertThat(browser.run(CLASHES)).isEqualTo(List.of());
      assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
          .isEqualTo(true);
      browser.click(".fit");
      assertThat(browser.find("#station .mimic").getRect().getWidth()).isLessThan(500);
      assertThat(browser.console()).isEmpty();
    } finally {
      browser.setWidth(1280);
    }
  }

  private Site site(List<String> streams, String zones) throws IOException {
    StringBuilder text = new StringBuilder("version: 1\nfrequency: 50 Hz\nstreams:\n");
    for (int i = 0; i < streams.size(); i++) {
      text.append(
          "  %s: {appid: %d, mac: 01-0C-CD-04-00-%02X}\n"
              .formatted(streams.get(i), 0x4001 + i, i + 1));
    }
    return new Site(folder, "", line -> text + zones);
  }

  private static String each(List<String> names, String form) {
    return names.stream().map(form::formatted).collect(Collectors.joining());
  }

  private static int top(String selector) {
    return browser.find("#station " + selector).getRect().getY();
  }

  private static void shows(Site site, String selector, String text) {
    until(site, () -> browser.text(selector).contains(text));
  }

  /** It keeps playing, since positions turn unknown while the loop stands still. */
  private static void until(Site site, BooleanSupplier seen) {
    try {
      Await.until(
          seen,
          () -> {
            site.playDead(0.04);
            LockSupport.parkNanos(50_000_000);
          });
    } catch (AssertionError never) {
      throw new AssertionError("The page has: " + browser.text("body") + browser.console(), never);
    }
  }
}
