package org.tripline.gateway.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.live.SettingsFile;
import org.tripline.testing.Await;

class SettingsViewTest {
  @TempDir Path folder;

  @Test
  void showsEachKeyAndFollowsAReload() throws IOException, InterruptedException {
    try (Site site = new Site(folder, "");
        Browser browser = new Browser()) {
      browser.open(site.url("/#settings"));
      awaitText(browser, "length200 km");
      assertThat(browser.text("main"))
          .contains(
              "Line MN",
              "slope30 % (default)",
              "ends.N.goose.appid0x8002 (default)",
              "blocknot set");

      SettingsFile next =
          Site.settings(
              folder,
              "port: " + site.port,
              text ->
                  text.replace("length: 200 km", "length: 201 km")
                      .replace("streams:", "streams:\n  <b>x</b>: {}"));
      assertThat(site.rig.gateway().reload(() -> next)).isTrue();
      site.play(0.1);
      awaitText(browser, "length201 km");
      assertThat(browser.text("main")).contains("lines.MN.length200 km201 km", "Stream <b>x</b>");

      browser.click("input[type=checkbox]");
      awaitText(browser, "Defaults are left out");
      assertThat(browser.text(".settings")).contains("length201 km").doesNotContain("(default)");
    }
  }

  @Test
  void namesThePasswordsFileButNeverThePassword() throws IOException {
    String password = "correct horse battery";
    Files.writeString(folder.resolve("secret.txt"), password);
    try (Site site = new Site(folder, "password_file: secret.txt")) {
      String request = "GET /api/settings HTTP/1.1\r\nHost: 127.0.0.1:" + site.port;
      assertThat(site.exchange(request)).startsWith("HTTP/1.1 401");
      String basic = Base64.getEncoder().encodeToString(("a:" + password).getBytes(UTF_8));
      assertThat(site.exchange(request + "\r\nAuthorization: Basic " + basic))
          .contains("secret.txt")
          .doesNotContain(password);
    }
  }

  private static void awaitText(Browser browser, String text) throws InterruptedException {
    Await.slowly(() -> browser.text("main").contains(text), () -> browser.text("body"));
  }
}
