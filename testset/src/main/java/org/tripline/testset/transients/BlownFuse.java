package org.tripline.testset.transients;

/**
 * The loss of some of an end's voltages between the VT and the merging unit.
 *
 * @param end 0 for M and 1 for N
 * @param phases such as A, BC or ABC
 * @param leftShare what the wiring still picks up of each lost voltage
 */
public record BlownFuse(int end, String phases, double seconds, double leftShare) {}
