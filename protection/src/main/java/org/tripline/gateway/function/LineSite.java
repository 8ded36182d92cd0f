package org.tripline.gateway.function;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tripline.logic.line.LineModel;
import org.tripline.logic.line.Reactor;

/**
 * The line that a terminal is an end of.
 *
 * @param model null unless the settings give its constants
 * @param reactors those inside the zone: 0 is this end's, and 1 the far end's
 * @param lineSideVts whether this end's voltages are those of the line, and not of the busbar
 * @param differential whether this gateway measures every end
 * @param tee null unless the line has three ends
 */
public record LineSite(
    double lengthKm,
    @Nullable LineModel model,
    Map<Integer, Reactor> reactors,
    boolean singlePole,
    boolean lineSideVts,
    boolean differential,
    @Nullable Tee tee) {
  /**
   * What lies beyond this end's leg. The site's length and model are then those of the shorter way
   * to a far bus.
   *
   * @param nearerEnd the end that this way leads to
   * @param farthestEnd the end that seems furthest off, once current joins at the tee
   * @param infeed the current that is taken to join on that way, over this end's
   * @param farthestOfLine how far off that end then seems, over the shorter way
   */
  public record Tee(
      double legKm, String nearerEnd, String farthestEnd, double infeed, double farthestOfLine) {}

  /** With no tee. */
  public LineSite(
      double lengthKm,
      @Nullable LineModel model,
      Map<Integer, Reactor> reactors,
      boolean singlePole,
      boolean lineSideVts,
      boolean differential) {
    this(lengthKm, model, reactors, singlePole, lineSideVts, differential, null);
  }
}
