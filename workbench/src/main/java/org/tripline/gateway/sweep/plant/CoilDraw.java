package org.tripline.gateway.sweep.plant;

import java.util.List;
import org.tripline.gateway.settings.Examples;
import org.tripline.gateway.settings.Settings;

/** Earth faults and other events on the resonant or isolated feeder of examples/coil.yaml. */
final class CoilDraw implements PlantDraw {
  private final Settings settings = Examples.settings("coil");

  @Override
  public List<String> kinds() {
    return List.copyOf(CoilEvent.KINDS.keySet());
  }

  @Override
  public PlantEvent draw(String kind, long seed) {
    return CoilEvent.draw(kind, seed, settings);
  }
}
