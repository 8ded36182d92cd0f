package org.tripline.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.testing.Needs;

class RecordCommandTest {
  @TempDir Path folder;

  private Path record() {
    return folder.resolve("r.cff");
  }

  @BeforeEach
  void writeRecord() throws IOException {
    Files.writeString(
        record(),
        """
        --- file type: CFG ---
        Yard,R1,2013
        4,1A,3D
        1,IA,A,,A,1,0,0,-32767,32767,1,1,P
        1,Healthy,,,0
        2,Trip,,,0
        3,Closed,,,0
        50
        1
        1000,4
        03/04/2021,10:11:12.000000
        03/04/2021,10:11:12.001000
        ASCII
        1
        --- file type: DAT ASCII ---
        1,0,5,1,0,1
        2,1000,9,1,1,1
        3,2000,-7,1,1,0
        4,3000,0,1,0,0
        """);
  }

  @Test
  void listsOnlyTheDigitalChannelsThatChange() {
    assertThat(Cli.run("record", record()).out())
        .containsPattern("2  Trip +on 1.00 ms, off 3.00 ms")
        .containsPattern("3  Closed +off 2.00 ms")
        .doesNotContain("Healthy");
    assertThat(Cli.run("record", "--json", record()).jsonLines().get(0).at("/digital_changes/1"))
        .hasToString(
            "{\"number\":3,\"name\":\"Closed\",\"initial\":1,\"changes\":[{\"t_ms\":2.0,\"state\":0}]}");
  }

  @Test
  void convertsTo1999AndReplacesNothing() {
    Path copy = folder.resolve("copy.cfg");
    Cli first = Cli.run("record", "--write", copy, "--edition", 1999, record());
    assertThat(Cli.run("record", copy).out()).isNotEmpty().isEqualTo(first.out());
    Cli second = Cli.run("record", "--write", copy, record());
    assertThat(second.status()).isEqualTo(2);
    assertThat(second.err()).contains("exists already");
    assertThat(copy).content().contains("Tripline,1999", "03/04/2021,10:11:12.001000");
  }

  @Test
  void recorderTakesNoEditionBetweenTheTwo() throws IOException {
    Path settings =
        Files.writeString(
            folder.resolve("s.yaml"),
            Files.readString(Needs.projectFile("examples/bay.yaml"))
                + "recorder: {edition: 2001}\n");
    assertThat(Cli.run("replay", "-c", settings, record()).err())
        .contains("recorder.edition", "use 1999 or 2013");
  }

  @Test
  void simulatesInEitherEditionAndNoOther() {
    Path made = folder.resolve("made.cfg");
    Cli.run("simulate", "--ms", 5, "--edition", 1999, made);
    assertThat(made).content().contains("Tripline,1999", "BINARY");
    Cli.run("simulate", "--ms", 5, made);
    assertThat(made).content().contains("Tripline,2013", "FLOAT32");
    assertThat(Cli.run("simulate", "--edition", 1991, made).err()).contains("Choose 1999 or 2013");
    assertThat(Cli.run("record", "--edition", 1999, made).err()).contains("Add --write");
  }
}
