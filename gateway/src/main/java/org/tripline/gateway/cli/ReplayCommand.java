package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.ComtradeReader;
import org.tripline.ethernet.capture.CaptureReader;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.replay.Explanation;
import org.tripline.gateway.replay.OffsetFinder;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.replay.Replay;
import org.tripline.gateway.replay.ReplayPage;
import org.tripline.gateway.replay.Together;
import org.tripline.gateway.replay.Trace;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = "Run the protection on COMTRADE records or captures. Each event starts fresh.")
final class ReplayCommand implements Runnable {
  @Mixin private Console console = new Console();
  @Mixin private Config config = new Config();
  @Mixin private Records records = new Records();
  @Mixin private GroupOption group = new GroupOption();

  @Option(names = "--json", description = "Print one JSON object a line.")
  private boolean json;

  @Option(
      names = "--detail",
      description = "With several events, tell of each as fully as of a single one.")
  private boolean detail;

  @Option(
      names = "--plot",
      paramLabel = "PAGE",
      description = "Write one event's waveforms and decisions as an HTML page.")
  private @Nullable Path plot;

  @Option(
      names = "--offset",
      paramLabel = "MS",
      description =
          "With a file for each end: the time in the second, in ms, at the first one's first sample. By default it is found from the waveforms.")
  private @Nullable Double offsetMillis;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "Records (.cfg, .cff) or captures. In pairs, if the settings read a stream from file 2.")
  private List<Path> files;

  @Override
  public void run() {
    Settings settings = config.load();
    int perEvent = Playback.filesPerEvent(settings);
    if (files.size() % perEvent != 0) {
      throw new BadInputException(
          "these settings read each end from its own record. Give the files in pairs.");
    }
    if (offsetMillis != null && (perEvent == 1 || !(Math.abs(offsetMillis) < 3.6e6))) {
      throw new BadInputException(
          "--offset must be under an hour, and needs a stream with 'replay: {file: 2}' in the settings.");
    }
    if (plot != null && files.size() > perEvent) {
      throw new BadInputException("--plot draws one event. Give one record, or one pair.");
    }
    for (int i = 0; i < files.size(); i += perEvent) {
      replay(settings, files.subList(i, i + perEvent));
    }
  }

  private void replay(Settings all, List<Path> event) {
    String name = ComtradeReader.stemOf(event.get(0));
    boolean capture = event.size() == 1 && CaptureReader.recognises(event.get(0));
    List<Playback.Source> sources = capture ? List.of() : sources(all, event);
    Settings ofGroup =
        group.of(all, sources.size() == 1 ? sources.get(0).recording() : null, console);
    Settings settings =
        sources.size() == 1 ? ofGroup.forRecordFrom(sources.get(0).recording().station()) : ofGroup;

    for (ZonePlan plan : capture ? settings.zones() : List.<ZonePlan>of()) {
      FarEndNotes.of(settings, plan)
          .forEach(note -> console.warn(note + ", so it is missing. Replay the gateway's record."));
    }
    Replay replay = new Replay(settings);
    List<Trace> traces = plot == null ? List.of() : replay.trace();
    Explanation explanation = replay.explain();
    List<Replay.Moment> played =
        capture
            ? replay.playCapture(event.get(0), console::warn)
            : replay.play(playback(settings, sources));
    boolean inFull = json || detail || files.size() == event.size();
    List<Replay.Moment> moments = inFull ? explanation.inFull(played) : explanation.inBrief(played);
    for (Replay.Moment moment : json ? moments : Together.fold(moments)) {
      if (json) {
        Map<String, Object> fields =
            Report.named("record", name, "t_ms", Report.rounded(moment.seconds() * 1e3, 3));
        fields.putAll(moment.report().fields());
        console.json(fields);
      } else {
        console.line("%s %9.2f ms  %s", name, moment.seconds() * 1e3, moment.report().text());
      }
    }
    if (plot != null) {
      // The first playing has given the warnings and notes.
      Consumer<Replay> again =
          capture
              ? next -> next.playCapture(event.get(0), warning -> {})
              : next -> next.play(new Playback(settings, sources));
      ReplayPage.write(
          plot, name, settings, ReplayPage.sharpened(settings, traces, moments, again), moments);
    }
  }

  private Playback playback(Settings settings, List<Playback.Source> sources) {
    Playback playback = new Playback(settings, sources);
    playback.notes().forEach(note -> console.err().println(sources.get(0).file() + ": " + note));
    return playback;
  }

  private List<Playback.Source> sources(Settings settings, List<Path> event) {
    List<Playback.Source> sources = new ArrayList<>();
    event.forEach(
        file -> sources.add(new Playback.Source(file, records.read(file, console::warn), 0)));
    if (sources.size() == 2) {
      double offsetSeconds =
          offsetMillis == null ? OffsetFinder.find(settings, sources) : offsetMillis / 1e3;
      console
          .err()
          .println(event.get(1) + ": offset " + Report.rounded(offsetSeconds * 1e3, 3) + " ms");
      sources.set(1, new Playback.Source(event.get(1), sources.get(1).recording(), offsetSeconds));
    }
    return sources;
  }
}
