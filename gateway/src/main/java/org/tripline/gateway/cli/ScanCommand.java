package org.tripline.gateway.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.ComtradeWriter;
import org.tripline.comtrade.Recording;
import org.tripline.ethernet.capture.PassedOver;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.gateway.scan.Interoperability;
import org.tripline.gateway.scan.Scan;
import org.tripline.gateway.scan.StarterSettings;
import org.tripline.gateway.scan.Waveforms;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.gateway.station.Version;
import org.tripline.gateway.yaml.Spelling;
import org.tripline.input.BadInputException;
import org.tripline.sv.StreamSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "scan",
    description =
        "List the SV and GOOSE streams, routable ones too, in a capture or on an interface. It sends nothing.")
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
      description =
          "Use these settings' channels and scales, and say which field keeps each of their streams from matching.")
  private @Nullable Path config;

  @Option(
      names = "--stream",
      paramLabel = "ID",
      description = "Only the stream with this svID or gocbRef. Repeat it for more.")
  private List<String> chosen = new ArrayList<>();

  @Option(
      names = "--check",
      description = "Report on each SV stream against 9-2LE and IEC 61869-9, instead of the list.")
  private boolean check;

  @Option(
      names = "--comtrade",
      paramLabel = "RECORD",
      description = "Also write the SV streams as RECORD.cfg and RECORD.dat.")
  private @Nullable Path comtrade;

  @Option(
      names = "--settings",
      description = "Print starter settings for the SV streams, instead of the list.")
  private boolean starter;

  @Mixin private Frequency frequency = new Frequency();

  @Parameters(arity = "0..1", paramLabel = "CAPTURE", description = "A pcap or pcapng file.")
  private @Nullable Path capture;

  private long kernelDrops;
  private PassedOver passedOver = new PassedOver();

  @Override
  public void run() {
    if (starter && (check || json || config != null)) {
      throw new BadInputException(
          "--settings prints a new YAML file. Leave out --check, --json and --config.");
    }
    Integer hertz = frequency.hertz();
    Settings settings = config == null ? null : Settings.load(config);
    Scan scan = new Scan(settings, chosen);
    Waveforms waveforms = comtrade == null ? null : scan.keepWaveforms();
    hear(scan);
    if (starter) {
      console.out().print(StarterSettings.write(scan, hertz, this::warn));
    } else if (check) {
      report(Interoperability.of(scan));
    } else {
      scan.streams().forEach(json ? console::json : this::print);
    }
    if (settings != null) {
      settings.busStreamSpecs().forEach(wanted -> compare(wanted, scan));
      for (ZonePlan plan : settings.zones()) {
        FarEndNotes.of(settings, plan)
            .forEach(
                note ->
                    (json ? console.err() : console.out())
                        .println(note + ", so it is not sought on the process bus."));
      }
    }
    if (waveforms != null && comtrade != null) {
      Recording recording = waveforms.toRecording(scan, hertz, this::warn);
      ComtradeWriter.Timing timing =
          new ComtradeWriter.Timing(waveforms.start(), waveforms.start(), false);
      console.err().println("wrote " + ComtradeWriter.write(recording, timing, comtrade));
    }
  }

  private void hear(Scan scan) {
    if (capture != null && interfaceName == null) {
      passedOver = scan.read(capture, console::warn);
    } else if (capture == null
        && interfaceName != null
        && seconds > 0
        && seconds <= LIMIT_SECONDS) {
      listen(interfaceName, scan);
    } else {
      throw new BadInputException(
          "give either a capture, or --interface NAME with --seconds up to an hour.");
    }
    List<String> heard = scan.ids();
    if (heard.isEmpty() || scan.malformed() > 0) {
      warn(heard.size() + " streams" + reason(scan));
    }
    for (String id : chosen) {
      if (!heard.contains(id)) {
        throw new BadInputException(
            printable(
                "stream '"
                    + id
                    + "' was not heard. "
                    + scan.cureOr(
                        heard.isEmpty()
                            ? "Check the cable and the VLAN."
                            : Spelling.hint(id, heard))));
      }
    }
  }

  private String reason(Scan scan) {
    if (scan.malformed() > 0) {
      return ", and " + scan.malformed() + " SV or GOOSE frames that could not be read.";
    }
    if (!passedOver.counts().isEmpty()) {
      return ", since every frame was passed over.";
    }
    return capture != null
        ? ", since there was no frame to read."
        : ", since no frame of any kind arrived. Check the interface, the cable and the VLAN.";
  }

  private void listen(String name, Scan scan) {
    try (PacketSocket socket = new PacketSocket(name)) {
      socket.joinAllGroups();
      socket.takeEverything();
      socket.receiveWith(
          (frame, length, now) -> {
            if (!scan.takeRoutable(frame, length, socket.arrivalEpochNanos())
                && passedOver.admits(frame, length)) {
              scan.onFrame(frame, length, socket.arrivalEpochNanos());
            }
          });
      console.err().println("listening on " + name);
      for (long until = System.nanoTime() + Math.round(seconds * 1e9);
          System.nanoTime() - until < 0; ) {
        if (socket.drain(0) == 0) {
          LockSupport.parkNanos(1_000_000);
        }
      }
      passedOver.remarks().forEach(remark -> warn(name + ": " + remark));
      kernelDrops = socket.kernelDrops();
      if (kernelDrops > 0) {
        warn("this PC dropped " + kernelDrops + " frames, which show as lost.");
      }
    }
  }

  private void report(List<Interoperability> reports) {
    Map<String, Object> origin = new LinkedHashMap<>();
    origin.put("tool", "Tripline " + Version.number());
    if (capture == null) {
      origin.put("interface", String.valueOf(interfaceName));
      origin.put("kernel_drops", kernelDrops);
    } else {
      origin.put("capture", String.valueOf(capture.getFileName()));
      origin.put("sha256", sha256(capture));
    }
    if (!passedOver.counts().isEmpty()) {
      origin.put("passed_over", passedOver.counts());
    }
    if (json) {
      for (Interoperability report : reports) {
        Map<String, Object> fields = report.fields();
        fields.putAll(origin);
        console.json(fields);
      }
      return;
    }
    console.line("Sampled-value interoperability report");
    origin.forEach(
        (field, value) -> console.line("  %-12s %s", field, printable(value.toString())));
    console.line(
        "  It judges the frames heard. It does not test accuracy, delay or holdover, and is no certificate.");
    for (Interoperability report : reports) {
      console.line("");
      report.lines().forEach(line -> console.line("%s", printable(line)));
    }
  }

  private void compare(StreamSpec wanted, Scan scan) {
    List<String> differences = scan.differences(wanted);
    List<String> hindrances = scan.hindrances(wanted);
    String outcome =
        !differences.isEmpty()
            ? ": " + String.join(" ", differences)
            : hindrances.isEmpty()
                ? " matches."
                : " matches, but note: " + String.join("; ", hindrances) + ".";
    (json ? console.err() : console.out()).println(printable("stream " + wanted.svId() + outcome));
  }

  private void print(Map<String, Object> stream) {
    console.line("%s", printable(stream.get("kind") + " " + stream.get("id")));
    stream.forEach(
        (field, value) -> {
          if (field.equals("measured") && value instanceof List<?> channels) {
            channels.forEach(channel -> row(field, channel));
          } else if (value instanceof Map<?, ?> quirks) {
            quirks.forEach((quirk, count) -> row("quirk", quirk + " (" + count + ")"));
          } else if (!field.equals("kind") && !field.equals("id")) {
            row(field, value);
          }
        });
  }

  private void row(String field, Object value) {
    console.line("  %-19s %s", field, printable(value.toString()));
  }

  private void warn(String text) {
    console.warn(printable(text));
  }

  /** Ties a report to the capture that it was made from. */
  private static String sha256(Path file) {
    try (DigestInputStream in =
        new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(in.getMessageDigest().digest());
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  /** Text from the wire must not steer the terminal. */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }
}
