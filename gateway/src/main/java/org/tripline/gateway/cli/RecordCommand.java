package org.tripline.gateway.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.ComtradeReader;
import org.tripline.comtrade.ComtradeWriter;
import org.tripline.comtrade.Edition;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.engine.Report;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "record",
    description = "Summarise a COMTRADE record, list its channels, or convert it.")
final class RecordCommand implements Runnable {
  private static final int CHANGES_IN_A_LINE = 12;

  @Mixin private Console console = new Console();
  @Mixin private Records records = new Records();

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(
      names = "--write",
      paramLabel = "RECORD",
      description = "Also write it as RECORD.cfg and RECORD.dat, which must be new.")
  private @Nullable Path copy;

  @Option(
      names = "--edition",
      paramLabel = "YEAR",
      description = "The edition to write: 2013 by default, or 1999 for older viewers.")
  private @Nullable Integer year;

  @Parameters(paramLabel = "FILE", description = "A .cfg, .dat, .cff or .zip file.")
  private Path file;

  private record Channel(int number, String name, String unit, double peak) {}

  private record Change(double millis, int state) {}

  private record Digital(int number, String name, int initial, List<Change> changes) {
    Map<String, Object> fields() {
      return Report.named(
          "number",
          number,
          "name",
          name,
          "initial",
          initial,
          "changes",
          changes.stream()
              .map(change -> Report.named("t_ms", change.millis(), "state", change.state()))
              .toList());
    }

    String times() {
      int more = changes.size() - CHANGES_IN_A_LINE;
      return changes.stream()
              .limit(CHANGES_IN_A_LINE)
              .map(
                  change ->
                      String.format(
                          Locale.ROOT,
                          "%s %.2f ms",
                          change.state() == 1 ? "on" : "off",
                          change.millis()))
              .collect(Collectors.joining(", "))
          + (more > 0 ? ", and " + more + " more, which --json lists" : "");
    }
  }

  @Override
  public void run() {
    if (year != null && copy == null) {
      throw new BadInputException("--edition says how to write a record. Add --write RECORD.");
    }
    Edition edition = year == null ? Edition.OF_2013 : Edition.of(year);
    List<String> warnings = new ArrayList<>();
    Recording recording = records.read(file, warnings::add);
    warnings.forEach(console::warn);
    if (copy != null) {
      write(recording, edition, copy);
    }
    List<Digital> changing = changing(recording);
    List<Channel> channels = new ArrayList<>();
    for (Recording.Analog analog : recording.analogs()) {
      double peak =
          Arrays.stream(analog.values()).filter(Double::isFinite).map(Math::abs).max().orElse(0);
      channels.add(
          new Channel(channels.size() + 1, analog.name(), analog.unit(), Report.rounded(peak, 3)));
    }
    int samples = recording.seconds().length;
    double millis = Report.rounded(recording.durationSeconds() * 1e3, 3);
    if (json) {
      console.json(
          Report.named(
              "analog",
              channels.size(),
              "digital",
              recording.digitals().size(),
              "samples",
              samples,
              "station",
              recording.station(),
              "frequency_hz",
              recording.nominalHertz(),
              "duration_ms",
              millis,
              "channels",
              channels,
              "digital_changes",
              changing.stream().map(Digital::fields).toList(),
              "warnings",
              warnings));
      return;
    }
    console.line(
        "%s: %d analogue and %d digital channels, %d samples over %s ms, %s Hz",
        recording.station(),
        channels.size(),
        recording.digitals().size(),
        samples,
        millis,
        recording.nominalHertz());
    channels.forEach(
        channel ->
            console.line(
                "%4d  %-32s peak %12.3f %s",
                channel.number(), channel.name(), channel.peak(), channel.unit()));
    if (!recording.digitals().isEmpty()) {
      console.line(
          "Digital channels that change: %d of %d", changing.size(), recording.digitals().size());
    }
    changing.forEach(one -> console.line("%4d  %-32s %s", one.number(), one.name(), one.times()));
  }

  private void write(Recording recording, Edition edition, Path to) {
    for (String extension : List.of(".cfg", ".dat", ".CFG", ".DAT")) {
      Path taken = to.resolveSibling(ComtradeReader.stemOf(to) + extension);
      if (Files.exists(taken)) {
        throw new BadInputException(taken, "exists already. Give --write another name.");
      }
    }
    Path cfg = ComtradeWriter.write(recording, ComtradeWriter.Timing.of(recording), edition, to);
    console.err().println("wrote " + cfg + " as COMTRADE " + edition.year());
  }

  private static List<Digital> changing(Recording recording) {
    List<Digital> changing = new ArrayList<>();
    double[] seconds = recording.seconds();
    for (int i = 0; i < recording.digitals().size(); i++) {
      Recording.Digital channel = recording.digitals().get(i);
      List<Change> changes = new ArrayList<>();
      for (int n = 1; n < seconds.length; n++) {
        boolean on = channel.values().get(n);
        if (on != channel.values().get(n - 1)) {
          changes.add(new Change(Report.rounded(seconds[n] * 1e3, 3), on ? 1 : 0));
        }
      }
      if (!changes.isEmpty()) {
        changing.add(new Digital(i + 1, channel.name(), channel.values().get(0) ? 1 : 0, changes));
      }
    }
    return changing;
  }
}
