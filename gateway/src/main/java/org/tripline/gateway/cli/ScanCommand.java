package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.capture.CaptureReader;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.gateway.scan.Scan;
import org.tripline.gateway.settings.Settings;
import org.tripline.input.BadInputException;
import org.tripline.sv.StreamSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "scan",
    description =
        "List the SV and GOOSE streams in a capture, or on an interface. It sends nothing.")
final class ScanCommand implements Runnable {
  private static final double LIMIT_SECONDS = 3600;

  @Mixin private Console console = new Console();

  @Option(names = "--json", description = "Print one JSON object for each stream.")
  private boolean json;

  @Option(
      names = {"-i", "--interface"},
      paramLabel = "NAME",
      description = "Listen on this interface instead of reading a file.")
  private @Nullable String interfaceName;

  @Option(names = "--seconds", description = "How long to listen; by default 3.")
  private double seconds = 3;

  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      description = "Say which field keeps each stream of these settings from matching.")
  private @Nullable Path config;

  @Parameters(arity = "0..1", paramLabel = "CAPTURE", description = "A pcap or pcapng file.")
  private @Nullable Path capture;

  @Override
  public void run() {
    Settings settings = config == null ? null : Settings.load(config);
    Scan scan = new Scan();
    if (capture != null && interfaceName == null) {
      CaptureReader.read(capture, scan, console::warn);
    } else if (capture == null
        && interfaceName != null
        && seconds > 0
        && seconds <= LIMIT_SECONDS) {
      listen(interfaceName, scan);
    } else {
      throw new BadInputException(
          "give either a capture, or --interface NAME with --seconds up to an hour.");
    }
    List<Map<String, Object>> streams = scan.streams();
    streams.forEach(json ? console::json : this::print);
    if (streams.isEmpty() || scan.malformed() > 0) {
      console.warn(
          streams.size()
              + " streams, and "
              + scan.malformed()
              + " SV or GOOSE frames that could not be read.");
    }
    for (StreamSpec wanted : settings == null ? List.<StreamSpec>of() : settings.streamSpecs()) {
      List<String> differences = scan.differences(wanted);
      (json ? console.err() : console.out())
          .println(
              printable(
                  "stream "
                      + wanted.svId()
                      + (differences.isEmpty()
                          ? " matches."
                          : ": " + String.join(" ", differences))));
    }
  }

  private void listen(String name, Scan scan) {
    try (PacketSocket socket = new PacketSocket(name)) {
      socket.joinAllGroups();
      socket.receiveWith(
          (frame, length, now) -> scan.onFrame(frame, length, socket.arrivalEpochNanos()));
      for (long until = System.nanoTime() + Math.round(seconds * 1e9);
          System.nanoTime() - until < 0;
          socket.drain(0)) {
        LockSupport.parkNanos(1_000_000);
      }
      if (socket.kernelDrops() > 0) {
        console.warn("this PC dropped " + socket.kernelDrops() + " frames, which show as lost.");
      }
    }
  }

  private void print(Map<String, Object> stream) {
    console.line("%s", printable(stream.get("kind") + " " + stream.get("id")));
    stream.forEach(
        (field, value) -> {
          if (field.equals("measured") && value instanceof List<?> channels) {
            channels.forEach(channel -> console.line("  %-19s %s", field, channel));
          } else if (!field.equals("kind") && !field.equals("id")) {
            console.line("  %-19s %s", field, printable(value.toString()));
          }
        });
  }

  /** Text from the wire must not steer the terminal. */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }
}
