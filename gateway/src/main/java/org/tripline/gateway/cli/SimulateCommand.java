package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.comtrade.ComtradeWriter;
import org.tripline.comtrade.Edition;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.engine.Report;
import org.tripline.gateway.sweep.plant.PlantDraw;
import org.tripline.gateway.sweep.plant.PlantEvent;
import org.tripline.input.BadInputException;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;
import org.tripline.testset.transients.TeeScenario;
import org.tripline.testset.transients.TeeSimulator;
import org.tripline.testset.transients.Tower;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    showDefaultValues = true,
    description =
        "Write a COMTRADE record of a fault on a simulated line, or of an event on other plant.")
final class SimulateCommand implements Runnable {
  private static final double FAULT_FROM_SECONDS = 0.2;
  private static final double EXTERNAL_CLEARING_SECONDS = 0.08;

  @Mixin private Console console = new Console();

  @Option(
      names = "--system",
      description =
          "The line, as in the example of that name: uhv600, uhv600r, ehv200, hv60 or distance400.")
  private LineSystem.Preset system = LineSystem.Preset.UHV600;

  @Option(names = "--fault", description = "AG, BG, CG, AB, BC, CA, ABG, BCG, CAG, ABC or none.")
  private String type = "BG";

  @Option(
      names = "--at",
      description =
          "The fraction of the line from M. Under 0 is behind M and over 1 behind N, cleared after 80 ms.")
  private double place = 0.5;

  @Option(
      names = "--leg",
      paramLabel = "END",
      description =
          "Simulate the line with three ends of the example tee220, with the fault on the leg of M, N or T. --at then counts from that end to the tee.")
  private @Nullable String leg;

  @Option(names = "--ohms", description = "The fault resistance.")
  private double ohms = 1;

  @Option(
      names = "--angle",
      description = "The inception angle in degrees, on the sine of phase A of M's source.")
  private double degrees = 90;

  @Option(
      names = "--tower",
      description = "How the phases hang: transposed, or untransposed as flat or triangle.")
  private Tower tower = Tower.TRANSPOSED;

  @Option(
      names = "--source-ratio",
      split = ",",
      paramLabel = "M[,N]",
      hideParamSyntax = true,
      description =
          "Each source's impedance over the line's, 0.01 to 100. An end that is left out keeps the system's own.")
  private double[] sourceRatios = {};

  @Option(names = "--cvt", description = "Measure through capacitive VTs.")
  private boolean capacitiveVts;

  @Option(
      names = "--open-ms",
      description =
          "Open both ends this long after the fault starts: one pole for a single-phase fault, or else all three.")
  private @Nullable Double openMillis;

  @Option(
      names = "--arc-ms",
      description =
          "Make the fault transient: its secondary arc burns this long after the poles open.")
  private @Nullable Double arcMillis;

  @Option(names = "--dead-ms", description = "Close both ends again this long after --open-ms.")
  private @Nullable Double deadMillis;

  @Option(
      names = "--ms",
      description = "The record's length. The fault starts in the cycle after 200 ms.")
  private double millis = 450;

  @Option(
      names = "--edition",
      paramLabel = "YEAR",
      description = "The edition of COMTRADE: 2013, or 1999 for older viewers.")
  private int year = 2013;

  @Mixin private PlantOptions plant = new PlantOptions();

  @Option(names = "--seed", description = "With --plant: the same seed gives the same event.")
  private long seed = 1;

  @Spec private @Nullable CommandSpec spec;

  @Parameters(paramLabel = "RECORD", description = "Where to write RECORD.cfg and RECORD.dat.")
  private Path file;

  @Override
  public void run() {
    String name = type.toUpperCase(Locale.ROOT);
    if (!Fault.TYPES.contains(name) && !name.equals("NONE")) {
      throw new BadInputException(
          "--fault '" + type + "' is unknown. Use none, or one of " + Fault.TYPES + ".");
    }
    if (!(ohms >= 0
        && ohms <= 1e6
        && millis >= 1
        && millis <= 600_000
        && Double.isFinite(place + degrees))) {
      throw new BadInputException(
          "a value is out of range. Use --ohms 0 to 1000000, --ms 1 to 600000, and plain numbers for --at and --angle.");
    }
    Edition edition = Edition.of(year);
    PlantDraw draw = plant.draw();
    if (draw != null) {
      simulatePlant(draw, edition);
      return;
    }
    checkSwitching(name);
    if (leg != null) {
      simulateTee(leg, name, edition);
      return;
    }
    Scenario scenario = scenario();
    double start = scenario.secondsAtAngle(FAULT_FROM_SECONDS, degrees);
    if (!name.equals("NONE")) {
      if (start * 1e3 >= millis) {
        console.warn("the record ends before the fault starts. Raise --ms.");
      }
      Fault fault = Fault.arcing(name, place, ohms, start, secondsOrNever(arcMillis));
      scenario.faults.add(
          fault.internal()
              ? fault
              : new Fault(name, place, ohms, start, start + EXTERNAL_CLEARING_SECONDS));
    }
    LineSimulator line = new LineSimulator(scenario);
    double opens = start + secondsOrNever(openMillis);
    for (int pole = 0; pole < 6; pole++) {
      if (!name.matches(".G") || name.charAt(0) - 'A' == pole % 3) {
        line.open(pole / 3, pole % 3, opens - line.seconds());
      }
    }
    double closes = opens + secondsOrNever(deadMillis);
    Recording recording =
        line.record(
            millis / 1e3,
            sample -> {
              for (int pole = 0; pole < 6 && line.seconds() >= closes; pole++) {
                line.close(pole / 3, pole % 3);
              }
            });
    write(recording, edition, name, start);
  }

  private void simulatePlant(PlantDraw draw, Edition edition) {
    for (OptionSpec given :
        Objects.requireNonNull(spec).commandLine().getParseResult().matchedOptions()) {
      if (!List.of("--plant", "--event", "--seed", "--edition").contains(given.longestName())) {
        throw new BadInputException(
            "with --plant, --event and --seed draw the whole event. Leave out "
                + given.longestName()
                + ".");
      }
    }
    PlantEvent event = draw.draw(plant.kindAmong(draw), seed);
    Recording recording = event.plant().record("simulated plant", event.endSeconds());
    console.line(
        "%s: %s",
        ComtradeWriter.write(recording, ComtradeWriter.Timing.of(recording), edition, file),
        event.words());
  }

  private void simulateTee(String end, String name, Edition edition) {
    int number = TeeScenario.ENDS.indexOf(end.toUpperCase(Locale.ROOT));
    if (number < 0
        || place > 1
        || openMillis != null
        || sourceRatios.length > 0
        || system != LineSystem.Preset.UHV600) {
      throw new BadInputException(
          "--leg takes M, N or T, with --at up to 1, and no --system, --source-ratio or --open-ms.");
    }
    TeeScenario tee = new TeeScenario();
    tee.common.tower = tower;
    tee.common.leadDegrees = tee.ends.get(0).leadDegrees;
    if (capacitiveVts) {
      tee.common.useCapacitiveVts();
    }
    double start = tee.common.secondsAtAngle(FAULT_FROM_SECONDS, degrees);
    if (!name.equals("NONE")) {
      tee.ends
          .get(number)
          .faults
          .add(
              new Fault(
                  name,
                  place,
                  ohms,
                  start,
                  place < 0 ? start + EXTERNAL_CLEARING_SECONDS : Double.POSITIVE_INFINITY));
    }
    write(new TeeSimulator(tee).record(millis / 1e3), edition, name, start);
  }

  private void write(Recording recording, Edition edition, String name, double start) {
    Path written =
        ComtradeWriter.write(recording, ComtradeWriter.Timing.of(recording), edition, file);
    console.line(
        "%s: %s",
        written,
        name.equals("NONE")
            ? "no fault"
            : name + " fault at " + Report.rounded(start * 1e3, 2) + " ms");
  }

  private Scenario scenario() {
    if (sourceRatios.length > 2
        || !Arrays.stream(sourceRatios).allMatch(ratio -> ratio >= 0.01 && ratio <= 100)) {
      throw new BadInputException(
          "--source-ratio is out of range. Give one or two ratios of 0.01 to 100, such as 10,0.5.");
    }
    Scenario scenario = new Scenario(system.system());
    scenario.tower = tower;
    for (int end = 0; end < sourceRatios.length; end++) {
      scenario.setSourceRatio(end, sourceRatios[end]);
    }
    if (capacitiveVts) {
      scenario.useCapacitiveVts();
    }
    return scenario;
  }

  private void checkSwitching(String fault) {
    if (!Stream.of(openMillis, arcMillis, deadMillis)
        .allMatch(time -> time == null || (time >= 0 && time <= 600_000))) {
      throw new BadInputException(
          "a time is out of range. Use 0 to 600000 for --open-ms, --arc-ms and --dead-ms.");
    }
    if (openMillis == null && (arcMillis != null || deadMillis != null)) {
      throw new BadInputException(
          "--arc-ms and --dead-ms count from the opening of the poles. Give --open-ms too.");
    }
    if (arcMillis != null && (fault.equals("NONE") || place < 0 || place > 1)) {
      throw new BadInputException("--arc-ms needs a fault on the line. Use --at 0 to 1.");
    }
  }

  private static double secondsOrNever(@Nullable Double millis) {
    return millis == null ? Double.POSITIVE_INFINITY : millis / 1e3;
  }
}
