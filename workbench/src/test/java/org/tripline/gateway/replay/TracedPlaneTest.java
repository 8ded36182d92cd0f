package org.tripline.gateway.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;
import org.tripline.testing.Needs;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;

class TracedPlaneTest {
  @TempDir Path folder;

  private String page(String ends) throws IOException {
    Settings settings =
        Settings.parse(
            Path.of("line.yaml"),
            Examples.text("ehv200.yaml")
                .replaceFirst("(?s)ends:.*?N: \\{.*?}", "ends: {" + ends + "}"));
    Scenario scenario = new Scenario(LineSystem.Preset.EHV200.system());
    scenario.leadDegrees = 35;
    scenario.faults.add(Fault.lasting("BG", 0.5, 4, 0.2));
    Replay replay = new Replay(settings);
    List<Trace> traces = replay.trace();
    List<Replay.Moment> moments =
        replay.play(
            new Playback(
                settings,
                List.of(
                    new Playback.Source(
                        Path.of("BG"), new LineSimulator(scenario).record(0.33), 0))));
    ReplayPage.write(folder.resolve("page.html"), "BG", settings, traces, moments);
    return Files.readString(folder.resolve("page.html"));
  }

  @Test
  void anEndWithDistanceShowsItsFaultHalfWayAlongTheLine() throws IOException {
    String page = page("M: {ct: 2000 A, distance: {}}");
    assertThat(page).contains("Earth loops at M", "Phase loops at M", ">Zone 1<", ">trip<");
    Matcher settled = Pattern.compile("BG, faulted: \\S+ \\+ j(\\S+) Ω").matcher(page);
    assertThat(settled.find()).isTrue();
    assertThat(Double.parseDouble(settled.group(1))).isCloseTo(100 * 0.2933, within(2.0));
    if (Boolean.getBoolean("tripline.rewriteDocs")) {
      int from = page.indexOf("<svg xmlns");
      Files.writeString(
          Needs.projectFile("docs").resolve("distance-plane.svg"),
          page.substring(from, page.indexOf("<p>", from)));
    }
  }

  @Test
  void anEndWithoutItHasNoPlane() throws IOException {
    assertThat(page("M: {ct: 2000 A}, N: {ct: 2000 A, distance: {}}"))
        .contains("Currents at M", "loops at N")
        .doesNotContain("loops at M");
  }
}
