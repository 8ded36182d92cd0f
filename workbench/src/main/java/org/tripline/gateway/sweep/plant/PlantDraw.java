package org.tripline.gateway.sweep.plant;

import java.util.List;

/** Draws the events of one kind of plant. Any thread may use it. */
public interface PlantDraw {
  /**
   * Such as "external-ct-saturation". A sweep takes them in turn, so one that is listed twice comes
   * twice as often.
   */
  List<String> kinds();

  /** The same kind and seed give the same event. */
  PlantEvent draw(String kind, long seed);
}
