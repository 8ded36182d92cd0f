package org.tripline.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.live.Rigs;
import org.tripline.gateway.live.SettingsFile;
import org.tripline.input.BadInputException;
import org.tripline.testing.Await;

/** The web server in a running gateway. */
class SiteTest {
  @TempDir Path folder;

  @Test
  void healthFollowsTheProtection() throws Exception {
    try (Site site = new Site(folder, "")) {
      assertThat(site.get("/health").statusCode()).isEqualTo(503);
      site.play(0.4);
      assertThat(site.get("/metrics").body()).contains("tripline_sv_frames_total 3200\n");
      site.playUntil(
          () ->
              site.exchange("GET /health HTTP/1.1")
                  .matches("(?s)HTTP/1.1 200.*\\{\"healthy\":true,\"reasons\":\\[]}"));

      site.rig.gateway().alarms().set("line MN", "differential blocked", "");
      assertThat(site.get("/health").statusCode()).isEqualTo(503);
      assertThat(site.get("/health").body()).contains("line MN: differential blocked");
    }
  }

  @Test
  void theLayoutHasTheDescriptions() throws Exception {
    try (Site site =
        new Site(
            folder,
            "",
            text ->
                text.replace("length:", "description: <L-401>\n    length:")
                    .replace("N: {ct:", "N: {description: North, ct:"))) {
      assertThat(site.json("/api/layout").at("/zones/0").findValuesAsText("description"))
          .containsExactly("<L-401>", "North");
    }
  }

  @Test
  void aModeOtherThanOnIsUnhealthy() throws Exception {
    try (Site site = new Site(folder, "", text -> text + "mode: blocked\n")) {
      site.play(0.4);
      assertThat(site.exchange("GET /health HTTP/1.1"))
          .startsWith("HTTP/1.1 503")
          .contains("the mode is blocked");
    }
  }

  @Test
  void itAnswersAgainAfterAReload() throws Exception {
    try (Site site = new Site(folder, "")) {
      SettingsFile next = Site.settings(folder, "max_clients: 9, port: " + site.port, text -> text);
      try (Socket idle = site.connect()) {
        assertThat(site.exchange("GET /metrics HTTP/1.1")).startsWith("HTTP/1.1 200");
        assertThat(site.rig.gateway().reload(() -> next)).isTrue();
        assertThat(idle.getInputStream().read()).isEqualTo(-1);
      }
      site.play(0.02);
      assertThat(site.exchange("GET /metrics HTTP/1.1")).startsWith("HTTP/1.1 200");
    }
  }

  @Test
  void aTargetOutlastsAReloadAndARestartUntilItIsReset() throws Exception {
    JsonNode target;
    try (Site site = new Site(folder, "")) {
      site.rig.play(Rigs.BG_FAULT, 1);
      target = site.json("/api/status").at("/zones/0/target");
      assertThat(target.findValuesAsText("text"))
          .containsExactly("trip M pole B by 87LT", "trip N pole B by 87LT");
      SettingsFile next =
          Site.settings(folder, "port: " + site.port, text -> text.replace("200 km", "201 km"));
      assertThat(site.rig.gateway().reload(() -> next)).isTrue();
      site.play(0.02);
      assertThat(site.exchange("GET /api/status HTTP/1.1")).contains(target.toString());
    }
    try (Site site = new Site(folder, "")) {
      assertThat(site.json("/api/status").at("/zones/0/target")).isEqualTo(target);
      Rigs.command(site.rig, "System/LLN0.LEDRs", 1, false);
      assertThat(site.json("/api/status").at("/zones/0/target")).isEmpty();
    }
    try (Site site = new Site(folder, "")) {
      assertThat(site.json("/api/status").at("/zones/0/target")).isEmpty();
    }
  }

  @Test
  void anAlarmKeepsItsTimeWhileItsTextChanges() throws Exception {
    try (Site site = new Site(folder, "")) {
      for (String text : List.of("one", "two")) {
        site.rig.gateway().alarms().set("trial", text, "");
        site.play(0.1);
      }
      List<Long> millis =
          Rigs.entries(site.rig, "alarm").stream()
              .filter(entry -> entry.text().contains("trial"))
              .map(entry -> entry.time().instant().toEpochMilli())
              .toList();
      JsonNode status = site.json("/api/status");
      assertThat(status.at("/alarms/trial").asText()).isEqualTo("two");
      assertThat(status.at("/alarmTimes/trial")).map(JsonNode::asLong).isEqualTo(millis);
    }
  }

  @Test
  void theEndsPhasorsAreOfOneInstant() throws Exception {
    try (Site site = new Site(folder, "")) {
      site.rig.play(
          stream ->
              (seconds, values) -> {
                double radians =
                    2 * Math.PI * 50 * seconds - (stream.equals("N") ? Math.PI / 6 : 0);
                Arrays.fill(values, Math.sqrt(2) * 40 * Math.cos(radians));
              },
          0.7);
      JsonNode ends = site.json("/api/phasors?zone=MN").get("terminals");
      assertThat(ends.at("/1/0/rms").asDouble()).isCloseTo(40, within(0.01));
      double lag = ends.at("/0/0/degrees").asDouble() - ends.at("/1/0/degrees").asDouble();
      assertThat(Math.IEEEremainder(lag, 360)).isCloseTo(30, within(0.01));
      assertThat(site.get("/api/phasors?zone=none").statusCode()).isEqualTo(404);
    }
  }

  @Test
  void readingsEndWithTheSamples() throws Exception {
    try (Site site = new Site(folder, "")) {
      site.playUntil(() -> site.exchange("GET /api/terminal?name=M HTTP/1.1").contains("waves"));
      // The loop stops, and the tape keeps its last samples.
      Await.until(
          () -> site.exchange("GET /health HTTP/1.1").contains("loop is not running"),
          () -> LockSupport.parkNanos(100_000_000));
      assertThat(site.get("/api/terminal?name=M").body()).isEqualTo("{}");
      JsonNode zone = site.json("/api/status").at("/zones/0");
      assertThat(zone.get("state").asText()).isEqualTo("unprotected");
      assertThat(zone.at("/terminals/0").toString()).contains("unknown").doesNotContain("amps");
    }
  }

  @Test
  void aClientThatIsNotAllowedIsCutOffWithAnAlarm() throws IOException {
    try (Site site = new Site(folder, "allow: [127.0.0.2]");
        Socket client = site.connect()) {
      assertThat(client.getInputStream().read()).isEqualTo(-1);
      Await.until(
          () ->
              Rigs.entries(site.rig, "alarm").stream()
                  .anyMatch(entry -> entry.text().contains("web access: 127.0.0.1 was refused")),
          () -> site.play(0.1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "short\n", "a long first line\nand a second\n"})
  void aPoorPasswordFileIsRefusedWithTheSettings(String text) throws IOException {
    Files.writeString(folder.resolve("p"), text);
    assertThatThrownBy(() -> Site.settings(folder, "password_file: p", same -> same))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("one line of 12 characters");
  }

  @Test
  void theGatewaysOtherResourcesAreNotServed() throws IOException {
    try (Site site = new Site(folder, "")) {
      assertThat(site.exchange("GET /../logback.xml HTTP/1.1")).startsWith("HTTP/1.1 404");
    }
  }
}
