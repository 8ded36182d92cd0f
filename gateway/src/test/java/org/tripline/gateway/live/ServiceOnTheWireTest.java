package org.tripline.gateway.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.IoEventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.epoll.EpollDomainDatagramChannel;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.unix.DomainDatagramPacket;
import io.netty.channel.unix.DomainSocketAddress;
import io.netty.util.concurrent.FastThreadLocalThread;
import io.netty.util.internal.InternalThreadLocalMap;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.ethernet.linux.LinkLoop;
import org.tripline.ethernet.linux.Scheduling;
import org.tripline.gateway.cli.Cli;
import org.tripline.gateway.cli.Main;
import org.tripline.testing.Await;
import org.tripline.testing.Namespace;
import org.tripline.testing.Needs;
import org.tripline.testing.Programs;

/** The running gateway as systemd, signals and a busy machine meet it. */
class ServiceOnTheWireTest {
  @TempDir Path folder;

  static void signal(Process process, String name) {
    Programs.run(List.of("sh", "-c", "kill -" + name + " " + process.pid()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{loops: 2, lock_memory: true}", "{spin: true, cpus: [CPU]}"})
  void feedsTheWatchdogReloadsCatchesUpAndStops(String realtime) throws Exception {
    Path log = folder.resolve("log");
    Path record = folder.resolve("fault");
    Cli.run("simulate", "--system", "ehv200", "--fault", "AG", "--at", 0.1, "--ms", 400, record);
    Queue<String> told = new ConcurrentLinkedQueue<>();
    try (Namespace namespace = new Namespace()) {
      String text =
          Rigs.text("ehv200")
              + "realtime: "
              + realtime.replace("CPU", "" + (Scheduling.allowedCpus().length() - 1))
              + "\n";
      Path config = Files.writeString(folder.resolve("settings.yaml"), text);
      IoEventLoopGroup systemd = listen(folder.resolve("notify"), told);
      namespace.addPair("gw", "mu");
      List<String> words =
          new ArrayList<>(
              List.of("env", "--default-signal=HUP", "NOTIFY_SOCKET=" + folder.resolve("notify")));
      words.addAll(
          Cli.processWords("run", "--config", config, "--interface", "gw", "--data", folder));
      Process gateway = namespace.start(words, log, "ready");

      Files.writeString(config, text + "bays: {Spur: {stream: X}}\n");
      signal(gateway, "HUP");
      Namespace.await(log, "not reloaded, and the old ones stay in force");
      Files.writeString(
          config, text + "bays: {Spur: {stream: M, overcurrent: {instantaneous: 4 kA}}}\n");
      signal(gateway, "HUP");
      Namespace.await(
          log,
          "reloaded, with settings "
              + Programs.run(List.of("sha256sum", config.toString())).split(" ", 2)[0]
              + "; unchanged zones: MN");

      // The whole record arrives while the process stands still.
      signal(gateway, "STOP");
      namespace.run(
          Cli.processWords(
              "inject", "--config", config, "--interface", "mu", "--no-simulation-bit", record));
      signal(gateway, "CONT");
      Namespace.await(log, "it ran late");
      Namespace.await(log, "trip Spur poles ABC by 50");
      Namespace.await(log, "fault AG on MN");

      Await.slowly(() -> told.contains("WATCHDOG=1"), () -> "systemd was told only " + told);
      gateway.destroy();
      gateway.waitFor();
      Await.slowly(() -> told.contains("STOPPING=1"), () -> "systemd was told only " + told);
      systemd.shutdownGracefully(0, 2000, TimeUnit.MILLISECONDS).sync();
    }
    assertThat(Cli.run("events", "--data", folder).out())
        .containsSubsequence("started", "reloaded", "trip M pole A by 87LT", "stopped")
        .contains("bridged=0 lost=0");
    assertThat(told).containsSubsequence("READY=1", "WATCHDOG=1", "STOPPING=1");
  }

  static IoEventLoopGroup listen(Path socket, Queue<String> told) throws InterruptedException {
    IoEventLoopGroup group = new MultiThreadIoEventLoopGroup(1, EpollIoHandler.newFactory());
    new Bootstrap()
        .group(group)
        .channel(EpollDomainDatagramChannel.class)
        .handler(
            new SimpleChannelInboundHandler<DomainDatagramPacket>() {
              @Override
              protected void channelRead0(
                  ChannelHandlerContext context, DomainDatagramPacket packet) {
                told.add(packet.content().toString(UTF_8));
              }
            })
        .bind(new DomainSocketAddress(socket.toFile()))
        .sync();
    return group;
  }

  @Test
  void deadLoopStopsItsHeartbeatAndFailsTheProcess() throws Exception {
    Path log = folder.resolve("log");
    try (Namespace namespace = new Namespace()) {
      namespace.addPair("gw", "mu");
      Process gateway =
          namespace.start(
              Cli.javaWords(
                  Killer.class,
                  "run",
                  "--config",
                  Needs.projectFile("examples/ehv200.yaml"),
                  "--interface",
                  "gw",
                  "--data",
                  folder),
              log,
              "ready");
      // Not sooner: the warm-up has a loop of the same name.
      gateway.getOutputStream().close();
      assertThat(gateway.waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertThat(gateway.exitValue()).isOne();
    }
    assertThat(Cli.run("events", "--data", folder).out())
        .contains("protection loop: it has died", "has not run for 5 s");
  }

  /** Runs the command, and makes its loop hang once standard input ends. */
  public static final class Killer {
    private Killer() {}

    public static void main(String[] args) {
      Thread killer = new Thread(Killer::hangTheLoop);
      killer.setDaemon(true);
      killer.start();
      Main.main(args);
    }

    private static void hangTheLoop() {
      try {
        System.in.readAllBytes();
        // Netty's own thread holds its loop, which takes tasks from any other.
        Field locals = FastThreadLocalThread.class.getDeclaredField("threadLocalMap");
        locals.setAccessible(true);
        Thread loop =
            Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith(LinkLoop.THREAD_NAME))
                .findFirst()
                .orElseThrow();
        InternalThreadLocalMap map = (InternalThreadLocalMap) locals.get(loop);
        IntStream.range(0, 32)
            .mapToObj(map::indexedVariable)
            .filter(Executor.class::isInstance)
            .map(Executor.class::cast)
            .forEach(executor -> executor.execute(() -> new CompletableFuture<>().join()));
      } catch (IOException | ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
  }
}
