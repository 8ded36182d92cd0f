package org.tripline.gateway.yaml;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.tripline.gateway.settings.Settings;
import org.tripline.testing.Needs;

class SettingsReferenceTest {
  @Test
  void theManualListsEveryKeyAsItIsDeclared() throws IOException {
    Path page = Needs.projectFile("docs/settings.md");
    String text = Files.readString(page);
    String wanted = text.substring(0, text.indexOf("### Top level")) + Reference.of(Settings.class);
    if (Boolean.getBoolean("tripline.rewriteDocs")) {
      Files.writeString(page, wanted);
    }
    assertThat(Files.readString(page))
        .withFailMessage(
            "docs/settings.md is out of date. Run this test with -Dtripline.rewriteDocs=true.")
        .isEqualTo(wanted);
  }
}
