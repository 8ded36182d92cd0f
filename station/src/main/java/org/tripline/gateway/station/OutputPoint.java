package org.tripline.gateway.station;

import org.tripline.gateway.function.Output;

/** A declared output of the named function, and the point that shows it. */
public record OutputPoint(String function, Output output, Point point) {}
