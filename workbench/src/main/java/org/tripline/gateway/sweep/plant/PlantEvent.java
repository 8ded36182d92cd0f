package org.tripline.gateway.sweep.plant;

import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.tripline.gateway.settings.Settings;
import org.tripline.logic.user.Truth;
import org.tripline.testset.transients.Plant;

/**
 * One simulated event, and what the protection must do about it. Its plant runs only once.
 *
 * @param words all that was drawn, for whoever looks into a wrong result
 * @param statuses by gocbRef, other devices' messages of one BOOLEAN each, as they are at a time
 * @param startSeconds when the fault starts that calls for a trip; any trip before it is false.
 *     Where none is called for, when the disturbance starts
 * @param mustTrip empty if nothing may trip
 * @param mayTrip further breakers whose trip is not false
 * @param withinSeconds from the start, to the last trip that must come
 */
public record PlantEvent(
    String words,
    Settings settings,
    Plant plant,
    Map<String, DoubleFunction<Truth>> statuses,
    double startSeconds,
    double endSeconds,
    Set<String> mustTrip,
    Set<String> mayTrip,
    double withinSeconds) {}
