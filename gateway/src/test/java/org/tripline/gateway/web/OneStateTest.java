package org.tripline.gateway.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.beanit.openiec61850.Fc;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.iec104.AddressMap;
import org.tripline.gateway.iec104.Master;
import org.tripline.gateway.live.Rig;
import org.tripline.gateway.live.Rigs;
import org.tripline.gateway.mms.MmsClient;
import org.tripline.gateway.station.Model;
import org.tripline.gateway.station.Scada;
import org.tripline.testing.Await;
import org.tripline.testing.Ports;
import org.tripline.testset.transients.Fault;

/** A zone's state is the same on every interface, each read by its own client. */
class OneStateTest {
  @TempDir Path folder;

  private int mmsPort;
  private int iecPort;

  private Site site() throws IOException {
    mmsPort = Ports.free();
    iecPort = Ports.free();
    return new Site(
        folder,
        "",
        text -> text + "mms: {port: %d}\niec104: {port: %d}\n".formatted(mmsPort, iecPort));
  }

  /**
   * A rig's loop runs only while it plays, so each request is repeated if it found the loop idle.
   */
  private static HttpResponse<String> whileRunning(Site site, String path, Runnable goOn)
      throws Exception {
    HttpResponse<String> answer = site.get(path);
    for (int tries = 0; tries < 100 && answer.body().contains("loop is not running"); tries++) {
      goOn.run();
      answer = site.get(path);
    }
    return answer;
  }

  private void assertEverywhere(Site site, int health, String word, String reason, Runnable goOn)
      throws Exception {
    JsonNode zone =
        new ObjectMapper()
            .readTree(whileRunning(site, "/api/status", goOn).body())
            .get("zones")
            .get(0);
    assertThat(zone.get("state").asText()).isEqualTo(word);
    assertThat(zone.get("reason").asText()).contains(reason);
    assertThat(whileRunning(site, "/health", goOn).statusCode()).isEqualTo(health == 3 ? 503 : 200);
    assertThat(site.get("/metrics").body()).contains("tripline_zone_health{zone=\"MN\"} " + health);
    Scada scada = site.rig.gateway().view().scada();
    Model model = scada.station().model();
    int address =
        new AddressMap(model, scada.settings().iec104())
            .of(model.zones().get("MN").health())
            .get(0)
            .address();
    try (MmsClient client = new MmsClient(mmsPort);
        Master master = new Master(iecPort)) {
      assertThat(client.read("TriplineMN/LLN0.Health.stVal", Fc.ST)).isEqualTo((long) health);
      assertThat(master.interrogate().get(address).number()).isEqualTo(health);
    }
  }

  private Object tripQuality() throws Exception {
    try (MmsClient client = new MmsClient(mmsPort)) {
      return client.read("TriplineMN/PTRC1.Tr.q", Fc.ST);
    }
  }

  @Test
  void standingBreakerFailureIsAnAlarmAndNotProtected() throws Exception {
    try (Site site = site()) {
      site.play(0.6, Fault.lasting("AG", 0.5, 1, 0.2));
      assertEverywhere(site, 3, "unprotected", "breaker M has failed", () -> site.play(0.02));
      assertThat(Rigs.value(site.rig, "System/LLN0.Health").number()).isEqualTo(2);
      site.playDead(1);
      assertEverywhere(site, 1, "protected", "", () -> site.playDead(0.02));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"System/LLN0.Mod", "MN/LLN0.Mod"})
  void modeOffStaysNotProtectedAndItsTripIsInvalid(String mod) throws Exception {
    try (Site site = site()) {
      site.play(0.3);
      Rigs.command(site.rig, mod, 5, false);
      site.play(0.5);
      assertEverywhere(site, 3, "unprotected", "the mode is off", () -> site.play(0.02));
      assertThat(tripQuality()).isEqualTo("4000");
      Rigs.command(site.rig, mod, 1, false);
      site.play(0.5);
      assertEverywhere(site, 1, "protected", "", () -> site.play(0.02));
      assertThat(tripQuality()).isEqualTo("0000");
    }
  }

  @Test
  void restartIsNotProtectedUntilItHasArmed() throws Exception {
    try (Site site = site()) {
      site.play(0.3);
    }
    try (Site site = site()) {
      assertEverywhere(site, 3, "unprotected", "not armed yet", () -> site.playDead(0.01));
      assertThat(Rigs.entries(site.rig, "started"))
          .noneMatch(entry -> entry.fields().containsKey("unclean"));
    }
  }

  @Test
  void startAfterAPowerCutSaysSo() throws Exception {
    Path cutOff = folder.resolve("cut off");
    try (Site site = site()) {
      site.play(0.3);
      Await.until(
          () ->
              site.rig
                  .gateway()
                  .view()
                  .metrics()
                  .get()
                  .matches("(?s).*\ntripline_journal_written_sequence [1-9].*"));
      try (Stream<Path> files = Files.list(folder.resolve("journal"))) {
        for (Path file : files.toList()) {
          Files.copy(
              file, Files.createDirectories(cutOff.resolve("journal")).resolve(file.getFileName()));
        }
      }
    }
    try (Rig rig = new Rig(Rigs.settings(Rigs.text("ehv200")), cutOff)) {
      assertThat(Rigs.entries(rig, "started").get(1).fields()).containsEntry("unclean", true);
      assertThat(Rigs.entries(rig, "started").get(1).text()).contains("did not stop in order");
    }
  }
}
