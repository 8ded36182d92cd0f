package org.tripline.gateway.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.bench.Capacity;
import org.tripline.gateway.bench.EveryFirstTrip;
import org.tripline.gateway.bench.FirstTrip;
import org.tripline.gateway.bench.Lab;
import org.tripline.gateway.bench.Latency;
import org.tripline.gateway.bench.Soak;
import org.tripline.gateway.engine.Report;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "bench",
    description = "Measure the live gateway on a veth pair, in a network namespace that it makes.")
final class BenchCommand implements Callable<Integer> {
  private static final int STREAMS_A_STEP = 30;

  @Spec private CommandSpec command;
  @Mixin private Console console = new Console();

  @Parameters(
      arity = "0..*",
      paramLabel = "WHAT",
      description = "latency, capacity, first-trip or soak; by default the first two.")
  private List<String> subjects = List.of("latency", "capacity");

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description =
          "How long each measurement runs; for first-trip, the quiet time. By default 20.")
  private int seconds = 20;

  @Option(
      names = "--spin",
      description = "Let the loop and the echo spin. By default latency is measured both ways.")
  private boolean spin;

  @Option(names = "--block", description = "Let them sleep until a frame comes.")
  private boolean block;

  @Option(
      names = "--busy",
      paramLabel = "CASE",
      description =
          "During latency, keep SCADA clients and a margin study of this MATPOWER case at work.")
  private @Nullable Path busyCase;

  @Option(
      names = "--streams",
      split = ",",
      paramLabel = "N",
      description =
          "The counts that capacity tries. By default 6, then 30, 60 and so on until frames are lost.")
  private List<Integer> streams = List.of();

  @Option(
      names = "--like",
      paramLabel = "EXAMPLE",
      description =
          "Whose lines and streams capacity repeats: station60, the default, or station120 with whole line terminals and two samples to a frame.")
  private Capacity.Like like = Capacity.Like.STATION60;

  @Option(
      names = "--starts",
      paramLabel = "N",
      description = "How many gateways first-trip starts. By default 5.")
  private int starts = 5;

  @Option(
      names = "--every-function",
      description =
          "For latency, turn on all of the line's functions. For first-trip, take one gateway through a first trip by every cause, and exit with 1 if one is missed or the loop meets a deoptimisation or loads a class.")
  private boolean everyFunction;

  @Option(names = "--json", description = "Print one JSON object for each measurement.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    check();
    if (!Lab.isInside()) {
      return Lab.enter(Main.class, command.root().commandLine().getParseResult().originalArgs());
    }
    boolean passed = true;
    try (Lab lab = new Lab()) {
      for (String subject : subjects) {
        console.err().println("measuring " + subject);
        switch (subject) {
          case "latency" -> {
            for (boolean spinning : spin == block ? List.of(false, true) : List.of(spin)) {
              print(Latency.measure(lab, Main.class, spinning, seconds, busyCase, everyFunction));
            }
          }
          case "capacity" -> capacity(lab);
          case "first-trip" -> passed &= firstTrip(lab);
          default -> print(Soak.measure(lab, Main.class, spin, seconds));
        }
      }
    }
    return passed ? 0 : 1;
  }

  /** Only the proof of every function can fail. */
  private boolean firstTrip(Lab lab) throws IOException {
    Report result =
        everyFunction
            ? EveryFirstTrip.measure(lab, Main.class, spin)
            : FirstTrip.measure(lab, Main.class, spin, starts, seconds);
    print(result);
    return !Objects.equals(result.fields().get("passed"), false);
  }

  private void check() {
    if (!List.of("latency", "capacity", "first-trip", "soak").containsAll(subjects)) {
      throw new BadInputException("measure latency, capacity, first-trip or soak.");
    } else if (seconds < 1 || seconds > 86_400 || starts < 1 || starts > 20) {
      throw new BadInputException("--seconds must be 1 to 86400, and --starts 1 to 20.");
    } else if (streams.stream()
        .anyMatch(count -> count < 2 || count > Capacity.LIMIT_STREAMS || count % 2 != 0)) {
      throw new BadInputException(
          "--streams must be even, from 2 to " + Capacity.LIMIT_STREAMS + ".");
    } else if (spin && !everyFunction && starts > 1 && subjects.contains("first-trip")) {
      throw new BadInputException(
          "gateways that spin cannot share a processor. Add --starts 1, and repeat the command.");
    }
  }

  private void capacity(Lab lab) throws IOException {
    int most = 0;
    String limit = "no more were tried";
    for (int count :
        streams.isEmpty()
            ? IntStream.rangeClosed(0, Capacity.LIMIT_STREAMS / STREAMS_A_STEP)
                .mapToObj(step -> Math.max(6, step * STREAMS_A_STEP))
                .toList()
            : streams) {
      Report result = Capacity.measure(lab, Main.class, like, count, seconds);
      print(result);
      boolean held = Objects.equals(result.fields().get("held"), true);
      if (!held || !Objects.equals(result.fields().get("paced"), true)) {
        limit = held ? "the test set can send no more" : "more lost frames";
        break;
      }
      most = Math.max(most, count);
    }
    print(
        Report.of(
            "the most streams held without loss: " + most + "; " + limit,
            "bench",
            "most-streams",
            "streams",
            most,
            "limit",
            limit));
  }

  private void print(Report result) {
    if (json) {
      console.json(result.fields());
    } else {
      console.out().println(result.text());
    }
  }
}
