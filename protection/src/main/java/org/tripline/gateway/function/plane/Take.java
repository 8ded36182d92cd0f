package org.tripline.gateway.function.plane;

import java.util.function.IntToDoubleFunction;
import org.tripline.logic.fault.Waves;

/**
 * What one terminal saw of an event.
 *
 * @param millis a sample's time, as it is to be labelled
 * @param tripSample the terminal's first trip; negative if it had none
 * @param fault letters such as BCG; if empty, the waves are analysed for them
 */
public record Take(
    Waves waves, double ratedAmps, IntToDoubleFunction millis, int tripSample, String fault) {}
