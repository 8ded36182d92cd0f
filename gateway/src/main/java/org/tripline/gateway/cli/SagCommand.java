package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.grid.CaseReader;
import org.tripline.grid.Grid;
import org.tripline.grid.Sag;
import org.tripline.grid.SagStudy;
import org.tripline.grid.SequenceData;
import org.tripline.grid.ShortCircuit;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sag", description = "Estimate bus voltages during a line fault.")
final class SagCommand implements Runnable {
  private static final int PLACES = 10;

  @Mixin private Console console = new Console();
  @Mixin private Table table = new Table();

  @Parameters(paramLabel = "CASE", description = "A MATPOWER case file.")
  private Path file;

  @Option(
      names = "--sequence",
      paramLabel = "FILE",
      description = "Machine and zero-sequence data.")
  private @Nullable Path sequence;

  @Option(
      names = "--line",
      description = "The faulted line, as 2-3, or 2-3:2 for a second circuit.")
  private @Nullable String line;

  @Option(names = "--at", description = "The place, from 0 at the first bus named to 1.")
  private @Nullable Double at;

  @Option(
      names = "--fault",
      split = ",",
      description = "One of ${COMPLETION-CANDIDATES}; a sweep takes several.")
  private List<ShortCircuit> faults = new ArrayList<>();

  @Option(names = "--rf", paramLabel = "PU", description = "Fault resistance (default 0).")
  private double resistance;

  @Option(names = "--xf", paramLabel = "PU", description = "Fault reactance (default 0).")
  private double reactance;

  @Option(names = "--open", paramLabel = "BUS", description = "The end whose breaker has opened.")
  private @Nullable Integer open;

  @Option(names = "--prefault", description = "flow (the default) or flat.")
  private SagStudy.Prefault prefault = SagStudy.Prefault.FLOW;

  @Option(names = "--bus", description = "The one bus to report, sweep for or plot.")
  private @Nullable Integer bus;

  @Option(
      names = "--below",
      paramLabel = "PU",
      description = "Sweep all lines for the faults that take --bus below this.")
  private @Nullable Double below;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Plot the sag at --bus along the line, for each stage.")
  private @Nullable Path html;

  /** Warnings wait until the progress bar is done. */
  private final Set<String> leftOut = new ConcurrentSkipListSet<>();

  @Override
  public void run() {
    table.check();
    Grid grid = CaseReader.read(file, console::warn);
    SequenceData data =
        sequence == null ? new SequenceData(grid) : SequenceData.read(sequence, grid);
    if (!data.assumptions().isEmpty()) {
      console.warn(
          "where --sequence gives no data, these are assumptions: "
              + String.join("; ", data.assumptions()));
    }
    SagStudy study = new SagStudy(grid, data, prefault);
    if (below == null) {
      single(study);
    } else {
      sweep(study, below);
    }
    leftOut.forEach(console::warn);
  }

  private void single(SagStudy study) {
    if (line == null || at == null || faults.size() != 1) {
      throw new BadInputException(
          "give --line, --at and one --fault, or sweep with --bus and --below.");
    }
    Sag.Open stage = Sag.Open.NEITHER;
    if (open != null) {
      if (!Grid.ends(line).contains(open)) {
        throw new BadInputException(
            "bus " + open + " is not an end of " + line + ". Open one of its ends.");
      }
      stage = open.equals(openBus(line, Sag.Open.FIRST)) ? Sag.Open.FIRST : Sag.Open.SECOND;
    }
    Sag sag = study.line(line, stage);
    Sag.Fault fault = fault(faults.get(0), at);
    List<@Nullable Object[]> rows = new ArrayList<>();
    (bus == null ? sag.everywhere(fault) : List.of(sag.at(bus, fault)))
        .forEach(v -> rows.add(Table.row(v.bus(), v.va(), v.vb(), v.vc())));
    if (html != null) {
      plot(html, study, line);
    }
    table.print(console, List.of("bus", "va", "vb", "vc"), rows);
  }

  private void sweep(SagStudy study, double threshold) {
    if (line != null
        || at != null
        || open != null
        || html != null
        || !(threshold > 0 && threshold <= 2)) {
      throw new BadInputException(
          "a sweep takes --below in per unit, up to 2, and none of --line, --at, --open and --html.");
    }
    int watched = watched();
    List<ShortCircuit> types =
        faults.isEmpty()
            ? List.of(ShortCircuit.AG, ShortCircuit.BC, ShortCircuit.BCG, ShortCircuit.ABC)
            : faults;
    List<Sag.Fault> all = types.stream().flatMap(type -> along(type, PLACES).stream()).toList();
    List<@Nullable Object[]> rows = new ArrayList<>();
    Progress.map(console, study.lines(), name -> sweepLine(study, name, all, watched, threshold))
        .forEach(rows::addAll);
    table.print(console, List.of("line", "at", "fault", "open", "lowest"), rows);
  }

  private List<@Nullable Object[]> sweepLine(
      SagStudy study, String name, List<Sag.Fault> all, int watched, double threshold) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    stages(study, name)
        .forEach(
            (stage, sag) -> {
              List<Sag.Voltages> voltages = sag.at(watched, all);
              for (int n = 0; n < all.size(); n++) {
                Sag.Fault fault = all.get(n);
                double lowest = voltages.get(n).lowest();
                if (lowest < threshold) {
                  rows.add(Table.row(name, fault.at(), fault.type(), openBus(name, stage), lowest));
                }
              }
            });
    return rows;
  }

  private void plot(Path page, SagStudy study, String name) {
    int watched = watched();
    Map<String, List<VoltagePlot.Dot>> curves = new LinkedHashMap<>();
    stages(study, name)
        .forEach(
            (stage, sag) ->
                curves.put(
                    stage == Sag.Open.NEITHER
                        ? "Both ends closed"
                        : "Open at bus " + openBus(name, stage),
                    along(faults.get(0), 2 * PLACES).stream()
                        .map(
                            fault ->
                                new VoltagePlot.Dot(fault.at(), sag.at(watched, fault).lowest()))
                        .toList()));
    VoltagePlot.write(
        page,
        "Lowest phase at bus " + watched + ", " + faults.get(0) + " fault on " + name,
        "Part of the line from bus " + Grid.ends(name).get(0),
        curves);
  }

  /** The stages that have a solution, with a warning for each that has none. */
  private Map<Sag.Open, Sag> stages(SagStudy study, String name) {
    Map<Sag.Open, Sag> stages = new LinkedHashMap<>();
    for (Sag.Open stage : Sag.Open.values()) {
      try {
        stages.put(stage, study.line(name, stage));
      } catch (BadInputException e) {
        leftOut.add(name + " open at " + openBus(name, stage) + " is left out: " + e.getMessage());
      }
    }
    return stages;
  }

  private int watched() {
    if (bus == null) {
      throw new BadInputException("--below and --html are about one bus. Name it with --bus.");
    }
    return bus;
  }

  private List<Sag.Fault> along(ShortCircuit type, int steps) {
    return IntStream.rangeClosed(0, steps).mapToObj(n -> fault(type, (double) n / steps)).toList();
  }

  private Sag.Fault fault(ShortCircuit type, double place) {
    return new Sag.Fault(type, place, resistance, reactance);
  }

  private static @Nullable Integer openBus(String name, Sag.Open stage) {
    return stage == Sag.Open.NEITHER ? null : Grid.ends(name).get(stage == Sag.Open.FIRST ? 0 : 1);
  }
}
