package org.tripline.gateway.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.gateway.cli.Cli;
import org.tripline.gateway.live.Rig;
import org.tripline.gateway.live.Rigs;
import org.tripline.testing.Ports;

class SubstationDemoTest {
  @Test
  void itTellsAnEventsTripsAndOneReportAndRestoresTheStation(@TempDir Path folder) {
    List<String> lines = new ArrayList<>();
    try (Rig rig = new Rig(Rigs.settings(Rigs.text("substation")), folder)) {
      new SubstationDemo(rig, lines::add, () -> false).tell(List.of(StationEvent.SECTION_I));
    }

    assertThat(lines).filteredOn(line -> line.contains("  trip ")).hasSize(3);
    assertThat(lines)
        .filteredOn(line -> line.contains("  fault "))
        .singleElement()
        .asString()
        .contains("CAG on Bus220, section I");
    assertThat(lines).last().asString().endsWith("closes North, Coupler, T1H.");
  }

  @Test
  void itIsServed() throws IOException {
    Cli demo =
        Cli.run(
            "demo",
            "substation",
            "--serve",
            "--seconds",
            0.1,
            "--web-port",
            Ports.free(),
            "--mms-port",
            Ports.free(),
            "--iec104-port",
            Ports.free());

    assertThat(demo.status()).as(demo.err()).isZero();
    assertThat(demo.out()).contains("220/20 kV station", "http://127.0.0.1:");
  }
}
