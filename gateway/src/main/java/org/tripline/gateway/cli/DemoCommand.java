package org.tripline.gateway.cli;

import org.jspecify.annotations.Nullable;
import org.tripline.gateway.demo.FaultDemo;
import org.tripline.gateway.demo.GridDemo;
import org.tripline.gateway.demo.LinkDemo;
import org.tripline.gateway.demo.SubstationDemo;
import org.tripline.input.BadInputException;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "demo",
    description = "Run a simulated fault through the whole gateway. Needs no root or network.")
final class DemoCommand implements Runnable {
  private enum Subject {
    LINE,
    FEEDER,
    GRID,
    LINK,
    SUBSTATION
  }

  @Mixin private Console console = new Console();

  @Parameters(
      arity = "0..1",
      paramLabel = "WHAT",
      description =
          "line (the default), feeder, grid, link for a gateway at each end of a line, or substation for a whole station.")
  private Subject subject = Subject.LINE;

  @ArgGroup(exclusive = false)
  private @Nullable Serving serving;

  @Override
  public void run() {
    if (serving != null) {
      if (subject != Subject.LINE && subject != Subject.SUBSTATION) {
        throw new BadInputException(
            "--serve runs a station with a line, or the substation, and cannot serve the feeder, the grid or the link demo. Leave out the word or --serve.");
      }
      serving.run(console, subject == Subject.SUBSTATION);
      return;
    }
    FaultDemo faults = new FaultDemo(console.out()::println, console::warn);
    switch (subject) {
      case LINE -> faults.line();
      case FEEDER -> faults.feeder();
      case GRID -> GridDemo.run(console.out()::println);
      case SUBSTATION -> SubstationDemo.run(console.out()::println);
      case LINK -> LinkDemo.run(console.out()::println);
    }
  }
}
