package org.tripline.gateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tripline.gateway.station.Version;
import org.tripline.input.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code tripline} command. Exit 0 is success, 2 is bad input, and 1 is anything else. */
@Command(
    name = "tripline",
    description = "An IEC 61850 substation protection gateway.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.VersionLine.class,
    subcommands = {
      DemoCommand.class,
      RunCommand.class,
      CheckCommand.class,
      PointsCommand.class,
      ConformanceCommand.class,
      AnalyseCommand.class,
      ReplayCommand.class,
      OnLoadCommand.class,
      InjectCommand.class,
      SimulateCommand.class,
      SweepCommand.class,
      CampaignCommand.class,
      BenchCommand.class,
      RecordCommand.class,
      EventsCommand.class,
      ScanCommand.class,
      KeysCommand.class,
      SclCommand.class,
      SagCommand.class,
      MarginCommand.class,
      DoctorCommand.class,
      SchemaCommand.class,
      CompletionCommand.class,
      CommandLine.HelpCommand.class,
    })
public final class Main {
  private static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, UTF_8), true);
    PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
    int status = run(out, err, args);
    // Java hides a failed write. A pipe's reader may leave early, but a file must be whole.
    if (System.out.checkError() && Files.isRegularFile(Path.of("/dev/stdout"))) {
      err.println("tripline: the output file is incomplete. Check that its disk has room.");
      status = Math.max(1, status);
    }
    System.exit(status);
  }

  /** Runs one command, with its results on {@code out}, and returns the exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    int status =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false)
            .setExecutionExceptionHandler(
                (problem, command, parsed) -> {
                  if (!(problem instanceof BadInputException)) {
                    throw problem;
                  }
                  err.println("tripline: " + problem.getMessage());
                  return BAD_INPUT;
                })
            .execute(args);
    out.flush();
    err.flush();
    return status;
  }

  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"tripline " + Version.number()};
    }
  }
}
