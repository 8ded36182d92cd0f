package org.tripline.gateway.cli;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.capture.CaptureReader;
import org.tripline.ethernet.capture.PassedOver;
import org.tripline.ethernet.linux.PacketSocket;
import org.tripline.gateway.onload.ProtocolPage;
import org.tripline.gateway.onload.Result;
import org.tripline.gateway.onload.Survey;
import org.tripline.gateway.replay.CapturePlayer;
import org.tripline.gateway.replay.OffsetFinder;
import org.tripline.gateway.replay.Playback;
import org.tripline.gateway.replay.Replay;
import org.tripline.gateway.settings.Line;
import org.tripline.gateway.settings.Settings;
import org.tripline.gateway.settings.ZonePlan;
import org.tripline.gateway.station.Version;
import org.tripline.gateway.yaml.Spelling;
import org.tripline.input.BadInputException;
import org.tripline.logic.onload.Clocks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "onload",
    description =
        "Check wiring and settings against steady load, in a record, a capture or live. It sends nothing, and exits with 1 if it finds anything.")
final class OnLoadCommand implements Callable<Integer> {
  private static final double LEAST_SECONDS = 0.2;
  private static final double MOST_SECONDS = 60;
  private static final double MOST_PLAYED_SECONDS = 6;
  private static final long MOST_HEARD_BYTES = 48L << 20;

  private record Frame(long epochNanos, ByteBuffer bytes) {}

  @Mixin private Console console = new Console();
  @Mixin private Config config = new Config();
  @Mixin private Records records = new Records();

  @Option(names = "--json", description = "Print one JSON object a line.")
  private boolean json;

  @Option(
      names = "--html",
      paramLabel = "PAGE",
      description = "Also write a printable page for the test protocol.")
  private @Nullable Path html;

  @Option(
      names = {"-i", "--interface"},
      paramLabel = "NAME",
      description = "Listen on this interface instead of reading a file.")
  private @Nullable String interfaceName;

  @Option(names = "--seconds", description = "How long to listen; by default 2.")
  private double seconds = 2;

  @Option(
      names = "--zone",
      paramLabel = "NAME",
      description = "Only this zone, such as a line or a busbar. Repeat it for more.")
  private List<String> chosen = new ArrayList<>();

  @Option(
      names = "--offset",
      paramLabel = "MS",
      description =
          "With a file for each end: the time in the second, in ms, at the first one's first sample. By default it is found from the waveforms.")
  private @Nullable Double offsetMillis;

  @Parameters(
      arity = "0..2",
      paramLabel = "FILE",
      description =
          "A record (.cfg, .cff) or a capture. Two records, if the settings read a stream from file 2.")
  private List<Path> files = new ArrayList<>();

  private Clocks clocks = Clocks.SHARED;

  @Override
  public Integer call() {
    Settings settings = config.load();
    if (files.isEmpty() == (interfaceName == null)) {
      throw new BadInputException("give either a record or a capture, or --interface NAME.");
    }
    if (offsetMillis != null && (files.size() != 2 || !(Math.abs(offsetMillis) < 3.6e6))) {
      throw new BadInputException("--offset must be under an hour, and needs two records.");
    }
    List<Survey> surveys = survey(settings);
    if (surveys.stream().allMatch(Survey::heardNothing)) {
      throw new BadInputException(
          printable(source() + " holds no zone's currents. " + surveys.get(0).streamTroubles()));
    }
    List<Result> results = surveys.stream().map(survey -> survey.result(clocks)).toList();
    for (Result result : results) {
      if (json) {
        result.objects().forEach(console::json);
      } else {
        result.lines().forEach(line -> console.line("%s", printable(line)));
      }
    }
    if (html != null) {
      ProtocolPage.write(html, facts(settings), results);
    }
    return results.stream().allMatch(Result::passed) ? 0 : 1;
  }

  private List<Survey> survey(Settings all) {
    boolean ofRecords =
        files.size() == 2 || (files.size() == 1 && !CaptureReader.recognises(files.get(0)));
    List<Playback.Source> sources = ofRecords ? sources(all) : List.of();
    Settings settings =
        sources.size() == 1 ? all.forRecordFrom(sources.get(0).recording().station()) : all;
    Replay replay = new Replay(settings);
    List<Survey> wanted = choose(replay.watch(Survey::new));
    List<Survey> surveys = ofRecords ? wanted : onTheBus(wanted, settings);
    if (interfaceName != null) {
      // The protection runs on a bus of its own afterwards, so no trip can reach the wire.
      for (Frame frame : listen(interfaceName)) {
        replay.hear(frame.bytes().array(), frame.bytes().limit(), frame.epochNanos());
      }
    } else if (ofRecords) {
      Playback playback = new Playback(settings, sources);
      playback.notes().forEach(console.err()::println);
      replay.play(playback, MOST_PLAYED_SECONDS);
    } else {
      CapturePlayer player =
          CapturePlayer.play(files.get(0), settings.busStreamSpecs(), replay::hear, console::warn);
      surveys.forEach(survey -> survey.rewordTroubles(player::reword));
    }
    return surveys;
  }

  private List<Survey> choose(List<Survey> surveys) {
    List<String> names = surveys.stream().map(Survey::name).toList();
    if (names.isEmpty()) {
      throw new BadInputException("the settings have no zone to check. Add one.");
    }
    for (String name : chosen) {
      if (!names.contains(name)) {
        throw new BadInputException(
            "there is no zone '" + name + "' here. " + Spelling.hint(name, names));
      }
    }
    return surveys.stream().filter(one -> chosen.isEmpty() || chosen.contains(one.name())).toList();
  }

  /** Leaves out the lines that have an end at another gateway. */
  private List<Survey> onTheBus(List<Survey> surveys, Settings settings) {
    List<Survey> left = new ArrayList<>(surveys);
    for (ZonePlan plan : settings.zones()) {
      List<String> far = FarEndNotes.of(settings, plan);
      if (!far.isEmpty() && left.removeIf(survey -> survey.name().equals(plan.name()))) {
        String why =
            String.join(", and ", far)
                + ", so only the running gateway hears it. Have that make a record, by a command to "
                + plan.name()
                + "/RDRE1.RcdTrg, and check the record, which holds every end.";
        if (left.isEmpty()) {
          throw new BadInputException(why);
        }
        console.warn(plan.title() + " is not checked: " + why);
      }
    }
    return left;
  }

  private List<Playback.Source> sources(Settings settings) {
    if (files.size() != Playback.filesPerEvent(settings)) {
      throw new BadInputException(
          files.size() == 1
              ? "these settings read each end from its own record. Give both."
              : "give one file. A second needs a stream with 'replay: {file: 2}' in the settings.");
    }
    List<Playback.Source> sources = new ArrayList<>();
    files.forEach(
        file -> sources.add(new Playback.Source(file, records.read(file, console::warn), 0)));
    if (sources.size() == 2) {
      double offset = offsetMillis == null ? findOffset(settings, sources) : offsetMillis / 1e3;
      sources.set(1, new Playback.Source(files.get(1), sources.get(1).recording(), offset));
    }
    return sources;
  }

  private double findOffset(Settings settings, List<Playback.Source> sources) {
    try {
      clocks = Clocks.LINED_UP;
      return OffsetFinder.find(settings, sources);
    } catch (BadInputException cannotLineUp) {
      // The very mistakes that are sought keep two records from lining up. Any other error recurs.
      if (settings.lines().values().stream().noneMatch(Line::hasDifferential)) {
        throw cannotLineUp;
      }
      clocks = Clocks.UNRELATED;
      return 0;
    }
  }

  private List<Frame> listen(String name) {
    if (!(seconds >= LEAST_SECONDS && seconds <= MOST_SECONDS)) {
      throw new BadInputException("--seconds must be from 0.2 to 60.");
    }
    List<Frame> frames = new ArrayList<>();
    long[] heardBytes = {0};
    PassedOver passedOver = new PassedOver();
    try (PacketSocket socket = new PacketSocket(name)) {
      socket.joinAllGroups();
      socket.takeEverything();
      socket.receiveWith(
          (frame, length, now) -> {
            if (!passedOver.admits(frame, length)) {
              return;
            }
            heardBytes[0] += length;
            frames.add(
                new Frame(
                    socket.arrivalEpochNanos(), ByteBuffer.wrap(Arrays.copyOf(frame, length))));
          });
      console.err().println("listening on " + name);
      long until = System.nanoTime() + Math.round(seconds * 1e9);
      while (System.nanoTime() - until < 0 && heardBytes[0] < MOST_HEARD_BYTES) {
        if (socket.drain(0) == 0) {
          LockSupport.parkNanos(1_000_000);
        }
      }
      passedOver.remarks().forEach(remark -> console.warn(name + ": " + remark));
      if (socket.kernelDrops() > 0) {
        console.warn("this PC dropped " + socket.kernelDrops() + " frames.");
      }
    }
    return frames;
  }

  private String source() {
    return interfaceName != null
        ? "interface " + interfaceName
        : files.stream().map(Path::toString).collect(Collectors.joining(" with "));
  }

  private Map<String, String> facts(Settings settings) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Gateway", settings.name());
    facts.put("Settings", config.file().toString());
    facts.put("Measured", source());
    facts.put(
        "Checked",
        Instant.now().truncatedTo(ChronoUnit.SECONDS) + ", by Tripline " + Version.number());
    return facts;
  }

  /** Text from the wire must not steer the terminal. */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }
}
