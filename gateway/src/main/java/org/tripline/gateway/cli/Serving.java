package org.tripline.gateway.cli;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.tripline.gateway.demo.ServedDemo;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Option;

/** The options of 'demo --serve'. */
final class Serving {
  private static final int LAST_PORT = 65_535;

  @Option(
      names = "--serve",
      required = true,
      description =
          "Keep a simulated station running, with its web page, MMS and IEC 104 on loopback.")
  boolean wanted;

  @Option(names = "--seconds", paramLabel = "N", description = "Stop after this long.")
  private double seconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--web-port",
      paramLabel = "PORT",
      description = "By default ${DEFAULT-VALUE}.",
      defaultValue = "8650")
  private int webPort;

  @Option(
      names = "--mms-port",
      paramLabel = "PORT",
      description = "By default ${DEFAULT-VALUE}.",
      defaultValue = "10102")
  private int mmsPort;

  @Option(
      names = "--iec104-port",
      paramLabel = "PORT",
      description = "By default ${DEFAULT-VALUE}.",
      defaultValue = "2404")
  private int iec104Port;

  void run(Console console, boolean substation) {
    if (!(seconds > 0)) {
      throw new BadInputException("--seconds must be more than 0.");
    }
    if (IntStream.of(webPort, mmsPort, iec104Port)
            .filter(port -> port >= 1 && port <= LAST_PORT)
            .distinct()
            .count()
        < 3) {
      throw new BadInputException("give three different ports, each from 1 to " + LAST_PORT + ".");
    }
    ServedDemo.Ports ports = new ServedDemo.Ports(webPort, mmsPort, iec104Port);
    Consumer<String> lines = text -> console.line("%s", text);
    if (substation) {
      ServedDemo.runSubstation(ports, seconds, lines);
    } else {
      ServedDemo.run(ports, seconds, lines);
    }
  }
}
