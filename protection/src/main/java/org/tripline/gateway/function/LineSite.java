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
 * @param differential whether this gateway measures both ends
 */
public record LineSite(
    double lengthKm,
    @Nullable LineModel model,
    Map<Integer, Reactor> reactors,
    boolean singlePole,
    boolean lineSideVts,
    boolean differential) {}
