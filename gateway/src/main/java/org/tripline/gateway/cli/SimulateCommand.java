package org.tripline.gateway.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.tripline.comtrade.ComtradeWriter;
import org.tripline.comtrade.Edition;
import org.tripline.comtrade.Recording;
import org.tripline.gateway.engine.Report;
import org.tripline.input.BadInputException;
import org.tripline.testset.transients.Fault;
import org.tripline.testset.transients.LineSimulator;
import org.tripline.testset.transients.LineSystem;
import org.tripline.testset.transients.Scenario;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "simulate",
    showDefaultValues = true,
    description = "Write a COMTRADE record of a fault on a simulated line.")
final class SimulateCommand implements Runnable {
  private static final double FAULT_FROM_SECONDS = 0.2;
  private static final double EXTERNAL_CLEARING_SECONDS = 0.08;

  @Mixin private Console console = new Console();

  @Option(
      names = "--system",
      description = "The line, as in the example of that name: uhv600, uhv600r, ehv200 or hv60.")
  private LineSystem.Preset system = LineSystem.Preset.UHV600;

  @Option(names = "--fault", description = "AG, BG, CG, AB, BC, CA, ABG, BCG, CAG, ABC or none.")
  private String type = "BG";

  @Option(
      names = "--at",
      description =
          "The fraction of the line from M. Under 0 is behind M and over 1 behind N, cleared after 80 ms.")
  private double place = 0.5;

  @Option(names = "--ohms", description = "The fault resistance.")
  private double ohms = 1;

  @Option(
      names = "--angle",
      description = "The inception angle in degrees, on the sine of phase A of M's source.")
  private double degrees = 90;

  @Option(
      names = "--ms",
      description = "The record's length. The fault starts in the cycle after 200 ms.")
  private double millis = 450;

  @Option(
      names = "--edition",
      paramLabel = "YEAR",
      description = "The edition of COMTRADE: 2013, or 1999 for older viewers.")
  private int year = 2013;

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
    Scenario scenario = new Scenario(system.system());
    double start = scenario.secondsAtAngle(FAULT_FROM_SECONDS, degrees);
    if (!name.equals("NONE")) {
      if (start * 1e3 >= millis) {
        console.warn("the record ends before the fault starts. Raise --ms.");
      }
      Fault fault = Fault.lasting(name, place, ohms, start);
      scenario.faults.add(
          fault.internal()
              ? fault
              : new Fault(name, place, ohms, start, start + EXTERNAL_CLEARING_SECONDS));
    }
    Recording recording = new LineSimulator(scenario).record(millis / 1e3);
    Path written =
        ComtradeWriter.write(recording, ComtradeWriter.Timing.of(recording), edition, file);
    console.line(
        "%s: %s",
        written,
        scenario.faults.isEmpty()
            ? "no fault"
            : name + " fault at " + Report.rounded(start * 1e3, 2) + " ms");
  }
}
