package org.tripline.gateway.cli;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.sweep.plant.PlantDraw;
import org.tripline.gateway.sweep.plant.PlantKind;
import org.tripline.input.BadInputException;
import picocli.CommandLine.Option;

/** The options that choose a simulated plant, and one kind of event on it. */
final class PlantOptions {
  @Option(
      names = "--plant",
      paramLabel = "NAME",
      description =
          "In place of a line: busbar, transformer, or coil for a feeder with a Petersen coil or an isolated neutral.")
  private @Nullable String plant;

  @Option(
      names = "--event",
      paramLabel = "KIND",
      description =
          "With --plant: the one event of this kind that --seed draws. A sweep lists the kinds.")
  private @Nullable String event;

  /** Null for a line. */
  @Nullable PlantDraw draw() {
    if (plant == null && event != null) {
      throw new BadInputException("--event is of a plant. Give --plant too.");
    }
    return plant == null ? null : PlantKind.named(plant);
  }

  boolean namesEvent() {
    return event != null;
  }

  String kindAmong(PlantDraw draw) {
    String kind = Objects.requireNonNullElse(event, "").toLowerCase(Locale.ROOT);
    if (!draw.kinds().contains(kind)) {
      throw new BadInputException(
          "give --event as one of: "
              + String.join(", ", draw.kinds().stream().distinct().toList())
              + ".");
    }
    return kind;
  }
}
