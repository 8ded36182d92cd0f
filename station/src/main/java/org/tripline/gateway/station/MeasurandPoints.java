package org.tripline.gateway.station;

import java.util.List;
import org.tripline.gateway.function.Declaration;

/**
 * The points of one declared measurand.
 *
 * @param index its place among the function's measurands
 * @param phases A, B and C, or its one value
 */
public record MeasurandPoints(Declaration function, int index, List<Point> phases) {}
