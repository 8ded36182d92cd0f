package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.FrameHandler;
import org.tripline.ethernet.InProcessBus;
import org.tripline.ethernet.Link;
import org.tripline.ethernet.capture.PcapWriter;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.gateway.yaml.Spelling;
import org.tripline.goose.ControlBlock;
import org.tripline.input.BadInputException;
import org.tripline.logic.trip.Poles;
import org.tripline.testset.inject.GooseStopwatch;
import org.tripline.testset.inject.MergingUnits;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inject",
    description =
        "Publish a record as the settings' streams, in real time, and time the GOOSE that comes back.")
final class InjectCommand implements Runnable {

  private static final long LISTEN_ON_NANOS = 200_000_000;
  private static final int WARM_UP_SAMPLES = 10_000;

  @Mixin private Console console = new Console();
  @Mixin private Config config = new Config();
  @Mixin private Records records = new Records();
  @Mixin private StartTime start = new StartTime();

  @Option(
      names = {"-i", "--interface"},
      paramLabel = "NAME",
      description = "Where to send, in place of the interface in the settings.")
  private @Nullable String interfaceName;

  @Option(
      names = "--pcap",
      paramLabel = "FILE",
      description = "Write the frames to a capture instead of sending them.")
  private @Nullable Path pcap;

  @Option(
      names = "--no-simulation-bit",
      description = "Send the frames as real ones. Relays in service will trip on them.")
  private boolean real;

  @Option(
      names = "--zone",
      paramLabel = "NAME",
      description = "Send only the streams of this zone, such as a line or a busbar.")
  private @Nullable String zone;

  @Parameters(paramLabel = "RECORD", description = "A COMTRADE record.")
  private Path file;

  @Override
  public void run() {
    start.check(pcap == null);
    Settings settings = config.load();
    if (settings.streams().values().stream()
        .anyMatch(stream -> !stream.isFromLink() && stream.replay().file() > 1)) {
      throw new BadInputException(
          "inject plays one record, but these settings read two. Remove 'file: 2'.");
    }
    Playback playback =
        Playback.ofTheBus(
            settings,
            new Playback.Source(file, records.read(file, console::warn), 0),
            zones(settings));
    playback.notes().forEach(console.err()::println);
    zones(settings)
        .forEach(
            plan ->
                FarEndNotes.of(settings, plan)
                    .forEach(note -> console.err().println(note + ", so it is not sent.")));
    if (pcap == null) {
      send(settings, playback);
      return;
    }
    try (PcapWriter writer = new PcapWriter(pcap)) {
      dryRun(playback, playback.durationSeconds(), writer);
    }
  }

  private List<ZonePlan> zones(Settings settings) {
    if (zone == null) {
      return settings.zones();
    }
    List<ZonePlan> all = settings.zones().stream().filter(plan -> !plan.isSystem()).toList();
    List<ZonePlan> chosen = all.stream().filter(plan -> plan.name().equals(zone)).toList();
    if (chosen.isEmpty()) {
      throw new BadInputException(
          config.file(),
          "has no zone '"
              + zone
              + "'. "
              + Spelling.hint(zone, all.stream().map(ZonePlan::name).toList()));
    }
    return chosen;
  }

  private void dryRun(Playback playback, double seconds, FrameHandler frames) {
    InProcessBus bus = new InProcessBus();
    Link link = bus.attach();
    bus.attach().receiveWith(frames);
    MergingUnits units = playback.busUnits(!real);
    while (units.nextSeconds() <= seconds) {
      bus.setTime(Math.round(units.nextSeconds() * 1e9));
      units.sendNext(link);
    }
  }

  private void send(Settings settings, Playback playback) {
    List<ControlBlock> blocks = new ArrayList<>(settings.tripBlocks().values());
    blocks.addAll(settings.closeBlocks().values());
    List<String> closes = settings.closeBlocks().values().stream().map(ControlBlock::goId).toList();
    GooseStopwatch stopwatch = new GooseStopwatch(blocks);
    try (PacketSocket socket = new PacketSocket(config.interfaceName(settings, interfaceName))) {
      // Code that is not yet compiled could not keep the pace.
      dryRun(
          playback, WARM_UP_SAMPLES / (80 * settings.nominalHertz()), (frame, length, now) -> {});
      blocks.forEach(block -> socket.join(block.destination().mac()));
      socket.receiveWith(stopwatch);
      MergingUnits units = playback.busUnits(!real);
      long startNanos = start.nanoTime();
      units.play(
          socket, startNanos, playback.durationSeconds(), () -> socket.drain(System.nanoTime()));
      for (long until = System.nanoTime() + LISTEN_ON_NANOS;
          System.nanoTime() - until < 0;
          socket.drain(System.nanoTime())) {
        LockSupport.parkNanos(100_000);
      }
      stopwatch
          .trips()
          .forEach(
              trip ->
                  console.line(
                      "%9.2f ms  GOOSE %s %s %s",
                      (trip.nanos() - startNanos) / 1e6,
                      trip.goId(),
                      closes.contains(trip.goId()) ? "closes" : "trips",
                      Poles.letters(trip.poles())));
      if (units.sendFailures() > 0) {
        throw new BadInputException(
            units.sendFailures() + " frames could not be sent. Check that the interface is up.");
      }
    }
    if (stopwatch.trips().isEmpty()) {
      console.line(
          "no trip came back%s",
          real ? "" : " (a gateway ignores simulated frames unless it has 'simulation: true')");
    }
  }
}
