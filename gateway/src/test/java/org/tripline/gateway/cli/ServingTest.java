package org.tripline.gateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tripline.testing.Ports;

class ServingTest {
  @TempDir Path folder;

  @Test
  void itServesUntilItIsStoppedAndLeavesNothingBehind() throws Exception {
    int[] ports = freePorts();
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    List<String> words =
        new ArrayList<>(
            Cli.processWords(
                "demo",
                "--serve",
                "--seconds",
                120,
                "--web-port",
                ports[0],
                "--mms-port",
                ports[1],
                "--iec104-port",
                ports[2]));
    words.add(1, "-Djava.io.tmpdir=" + temporary);
    Process demo = new ProcessBuilder(words).redirectError(folder.resolve("log").toFile()).start();
    try {
      String page = "http://127.0.0.1:" + ports[0] + "/";
      assertThat(demo.inputReader(UTF_8).lines().limit(5).toList())
          .anyMatch(line -> line.endsWith(page));
      try (InputStream layout = URI.create(page + "api/layout").toURL().openStream()) {
        assertThat(new String(layout.readAllBytes(), UTF_8)).contains("line MN", "bay Town");
      }
      for (int port : ports) {
        new Socket(InetAddress.getLoopbackAddress(), port).close();
      }
      assertThat(temporary).isNotEmptyDirectory();
      demo.toHandle().destroy();
      assertThat(demo.waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertThat(temporary).isEmptyDirectory();
    } finally {
      demo.destroyForcibly();
    }
  }

  @Test
  void itEndsByItselfOrSaysWhichPortIsTaken() throws IOException {
    int[] ports = freePorts();
    Object[] words = {
      "demo",
      "--serve",
      "--seconds",
      0.2,
      "--web-port",
      ports[0],
      "--mms-port",
      ports[1],
      "--iec104-port",
      ports[2]
    };
    try (ServerSocket taken = new ServerSocket(ports[0], 1, InetAddress.getLoopbackAddress())) {
      Cli refused = Cli.run(words);
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains("web port", Integer.toString(taken.getLocalPort()));
    }
    assertThat(Cli.run(words).status()).isZero();
    assertThat(Cli.run("demo", "--seconds", 1).err()).contains("--serve");
    assertThat(Cli.run("demo", "--serve", "--web-port", 70_000).status()).isEqualTo(2);
  }

  @Test
  void theFeederAndTheGridAreNotServed() {
    for (String subject : List.of("feeder", "grid")) {
      Cli refused = Cli.run("demo", subject, "--serve", "--seconds", 0.1);
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains("cannot serve");
      assertThat(refused.out()).isEmpty();
    }
  }

  private static int[] freePorts() throws IOException {
    return new int[] {Ports.free(), Ports.free(), Ports.free()};
  }
}
