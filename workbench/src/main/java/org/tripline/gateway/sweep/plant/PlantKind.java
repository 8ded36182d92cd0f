package org.tripline.gateway.sweep.plant;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.tripline.input.BadInputException;

/** The plant that can be swept. */
public final class PlantKind {
  private static final Map<String, Supplier<PlantDraw>> DRAWS =
      new TreeMap<>(
          Map.<String, Supplier<PlantDraw>>of(
              "busbar",
              BusbarDraw::new,
              "coil",
              CoilDraw::new,
              "transformer",
              TransformerDraw::new));

  private PlantKind() {}

  public static PlantDraw named(String name) {
    Supplier<PlantDraw> draw = DRAWS.get(name.toLowerCase(Locale.ROOT));
    if (draw == null) {
      throw new BadInputException(
          "--plant '"
              + name
              + "' is unknown. Use one of: "
              + String.join(", ", DRAWS.keySet())
              + ".");
    }
    return draw.get();
  }
}
