package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.export.SclExport;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;

class CheckFormsTest {
  private static final String TEXT =
      Examples.text("datasheet.yaml")
          .replace("L-401", "'L-401 <b> & \"100 %s\"'")
          .replace("0.235 pu", "1 A")
          .replace("ct: 2000/5", "ct: 2000/5, currents: [IA, -IB, IC], voltage_stream: VT")
          .replace("streams:", "rotation: acb\nstreams:\n  VT: {}");

  @TempDir Path folder;

  @Test
  void checkReadsTheDataBackAndWarnsWithoutRefusing() throws IOException {
    Cli check = Cli.run("check", "-c", Files.writeString(folder.resolve("s.yaml"), TEXT));
    assertThat(check.status()).isZero();
    assertThat(check.out())
        .contains(
            "phase rotation: ACB",
            "description: L-401 <b> & \"100 %s\"",
            "N (Northfield): CT 2000/5 A on IA -IB IC of stream N; VT 500 kV/110 V on VA VB VC of stream VT",
            "sensitive_pickup: 113.9 A, 0.057 pu, 0.057 A secondary (default)");
    assertThat(check.err()).contains("warning: lines.MN.pickup: 1 A is 0.05 % of the CT's 2000 A");
  }

  @Test
  void theSclHasTheDescriptionsAsTextAndTheTrueChannels() {
    assertThat(SclExport.cid(Settings.parse(Path.of("s.yaml"), TEXT)))
        .contains(
            "<LDevice inst=\"MN\" desc=\"L-401 &lt;b&gt; &amp; &quot;100 %s&quot;\">",
            "desc=\"N: Northfield\"", "intAddr=\"N/N/IB\"", "intAddr=\"N/VT/VA\"");
  }
}
