package org.tripline.gateway.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.IoEventLoopGroup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.cli.Cli;
import org.tripline.testing.Await;
import org.tripline.testing.GooseCapture;
import org.tripline.testing.Namespace;
import org.tripline.testing.Needs;
import org.tripline.testing.Programs;

/** Interfaces that go and come under a running gateway, as when a driver is reloaded. */
class InterfaceOnTheWireTest {
  private static final String BASE = Rigs.text("ehv200") + "interface: gw\nweb: {}\n";
  private static final String BAY =
      "bays: {Spur: {stream: M, overcurrent: {instantaneous: 4 kA}}}\n";
  private static final String NEW_MAC = "02:00:00:00:00:42";
  private static final String BACK = "process bus: interface gw is in use again";

  @TempDir Path folder;

  private final Queue<String> told = new ConcurrentLinkedQueue<>();
  private Namespace namespace;
  private IoEventLoopGroup systemd;
  private Path config;
  private Path log;

  @BeforeEach
  void wire() throws InterruptedException {
    Needs.tool("tshark");
    Needs.tool("setpriv");
    config = folder.resolve("settings.yaml");
    log = folder.resolve("log");
    namespace = new Namespace();
    systemd = ServiceOnTheWireTest.listen(folder.resolve("notify"), told);
    namespace.ip("link", "set", "lo", "up");
    namespace.addPair("gw", "mu");
  }

  @AfterEach
  void unwire() throws InterruptedException {
    if (namespace != null) {
      namespace.close();
      systemd.shutdownGracefully(0, 2, TimeUnit.SECONDS).sync();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"{loops: 2}", "{spin: true}"})
  void tripsOnAnInterfaceThatIsMadeAgain(String realtime) throws Exception {
    String text = BASE + "realtime: " + realtime + "\n";
    Process gateway = start(text);
    List<String> groups = groups("gw");
    assertThat(groups).isNotEmpty();

    namespace.ip("link", "delete", "gw");
    await("alarm: process bus: interface gw is gone. Load its driver", 1);
    assertThat(health()).startsWith("503").contains("interface gw is gone");
    awaitFeedings(2);

    // What a reload asks for meanwhile must reach the new interface too.
    Files.writeString(
        config, text.replace("streams:\n", "streams:\n  X: {mac: 01-0C-CD-04-01-77}\n") + BAY);
    ServiceOnTheWireTest.signal(gateway, "HUP");
    await("reloaded, with settings", 1);

    namespace.ip("link", "add", "eth7", "type", "veth", "peer", "name", "mu");
    namespace.ip("link", "set", "eth7", "name", "gw");
    await("interface gw is down. Run 'ip link set gw up'", 1);
    namespace.ip("link", "set", "gw", "address", NEW_MAC);
    namespace.ip("link", "set", "mu", "up");
    namespace.ip("link", "set", "gw", "up");
    await(BACK, 1);

    assertThat(groups("gw")).containsAll(groups).contains("01:0c:cd:04:01:77");
    assertThat(health()).doesNotContain("interface gw");
    assertThat(tripsOn("mu"))
        .contains("M-trip " + NEW_MAC, "N-trip " + NEW_MAC, "Spur-trip " + NEW_MAC);
    assertThat(Files.readString(log)).doesNotContain("cannot be let in");
  }

  @Test
  void followsTheNameWhateverTheIndex() throws Exception {
    Process gateway = start(BASE);
    List<String> groups = groups("gw");
    String index = namespace.run(List.of("cat", "/sys/class/net/gw/ifindex")).strip();

    // The gateway never sees it missing, and the new one has the old one's index.
    ServiceOnTheWireTest.signal(gateway, "STOP");
    namespace.ip("link", "delete", "gw");
    namespace.ip("link", "add", "gw", "index", index, "up", "type", "veth", "peer", "name", "mu");
    ServiceOnTheWireTest.signal(gateway, "CONT");
    await(BACK, 1);
    assertThat(groups("gw")).isEqualTo(groups);

    namespace.ip("link", "set", "gw", "down");
    namespace.ip("link", "set", "gw", "name", "old");
    namespace.addPair("gw", "mu2");
    await(BACK, 2);
    assertThat(groups("gw")).isEqualTo(groups);
    assertThat(groups("old")).isEmpty();
    assertThat(tripsOn("mu2")).hasSize(2);
  }

  @Test
  void starvesTheWatchdogWhileTheInterfaceCannotBeAttached() throws Exception {
    Process gateway = start(BASE);
    replaceByATunnel("gw");
    await("process bus: interface gw cannot be attached (it is not an Ethernet interface)", 1);
    assertThat(health()).startsWith("503").contains("cannot be attached");

    // The thread that feeds the watchdog also looks at reloads, which so measure its progress.
    told.clear();
    for (int reloads = 1; reloads <= 20; reloads++) {
      ServiceOnTheWireTest.signal(gateway, "HUP");
      await("reloaded, with settings", reloads);
    }
    assertThat(told).isEmpty();

    namespace.ip("link", "delete", "gw");
    namespace.addPair("gw", "mu");
    await(BACK, 1);
    awaitFeedings(1);
    assertThat(tripsOn("mu")).hasSize(2);
  }

  @Test
  void oneLanComesAndGoesWithoutDisturbingTheOther() throws Exception {
    namespace.addPair("gwB", "muB");
    String mac = namespace.run(List.of("cat", "/sys/class/net/gw/address")).strip();
    start(BASE + BAY + "prp_interface: gwB\nrealtime: {loops: 2}\n");

    replaceByATunnel("gw");
    await("alarm: LAN A port: interface gw cannot be attached", 1);
    awaitFeedings(2);
    assertThat(tripsOn("muB")).contains("M-trip " + mac, "Spur-trip " + mac);

    namespace.ip("link", "delete", "gw");
    namespace.addPair("gw", "mu");
    await("LAN A port: interface gw is in use again", 1);
    namespace.ip("link", "delete", "gwB");
    await("alarm: LAN B port: interface gwB is gone", 1);
    assertThat(tripsOn("mu")).contains("M-trip " + mac, "Spur-trip " + mac);
    assertThat(Files.readString(log)).doesNotContain("process bus:", "frames cannot be sent");

    namespace.ip("link", "delete", "gw");
    await("alarm: process bus", 1);
    assertThat(health()).startsWith("503").contains("gw is gone", "gwB is gone");
  }

  /** With no more capabilities than the packaged unit gives. */
  private Process start(String settings) throws IOException, InterruptedException {
    Files.writeString(config, settings);
    List<String> words =
        new ArrayList<>(
            List.of(
                "env",
                "--default-signal=HUP",
                "NOTIFY_SOCKET=" + folder.resolve("notify"),
                "setpriv",
                "--bounding-set",
                "-all,+net_raw",
                "--inh-caps",
                "-all"));
    words.addAll(Cli.processWords("run", "--config", config, "--data", folder));
    return namespace.start(words, log, "ready");
  }

  private void replaceByATunnel(String name) {
    Needs.require(Files.exists(Path.of("/dev/net/tun")), "/dev/net/tun");
    namespace.ip("link", "delete", name);
    namespace.ip("tuntap", "add", name, "mode", "tun");
  }

  /** Plays a fault into a port, and returns the goID and source of each trip that comes back. */
  private List<String> tripsOn(String port) throws IOException, InterruptedException {
    Path own = Files.createTempDirectory(folder, port);
    Path record = own.resolve("fault");
    Cli.run("simulate", "--system", "ehv200", "--fault", "AG", "--at", 0.1, "--ms", 400, record);
    try (GooseCapture capture = new GooseCapture(namespace, port, own)) {
      namespace.run(
          Cli.processWords(
              "inject",
              "--config",
              Needs.projectFile("examples/ehv200.yaml"),
              "--interface",
              port,
              "--no-simulation-bit",
              record));
      return Programs.tshark(capture.finish(), "goose.boolean == 1", "goose.goID", "eth.src")
          .stream()
          .map(row -> String.join(" ", row))
          .distinct()
          .toList();
    }
  }

  /** A veth passes every group, so only the kernel's list shows which were joined. */
  private List<String> groups(String name) {
    return Pattern.compile("01:0c:cd[:\\w]+")
        .matcher(namespace.run(List.of("ip", "maddress", "show", "dev", name)))
        .results()
        .map(found -> found.group())
        .sorted()
        .toList();
  }

  private void await(String text, int times) {
    Await.slowly(
        () -> logged().lines().filter(line -> line.contains(text)).count() >= times,
        () -> "not " + times + " of '" + text + "' in: " + logged());
  }

  private String logged() {
    try {
      return new String(Files.readAllBytes(log), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void awaitFeedings(int times) {
    told.clear();
    Await.slowly(() -> told.size() >= times, () -> "the watchdog is not fed");
    assertThat(told).containsOnly("WATCHDOG=1");
  }

  private String health() {
    return namespace.run(Cli.javaWords(HealthProbe.class));
  }

  /** Prints the status and body of /health, from inside the namespace. */
  public static final class HealthProbe {
    private HealthProbe() {}

    public static void main(String[] args) throws IOException {
      HttpURLConnection page =
          (HttpURLConnection) URI.create("http://127.0.0.1:8650/health").toURL().openConnection();
      int status = page.getResponseCode();
      byte[] body = (status == 200 ? page.getInputStream() : page.getErrorStream()).readAllBytes();
      System.out.println(status + " " + new String(body, UTF_8));
    }
  }
}
