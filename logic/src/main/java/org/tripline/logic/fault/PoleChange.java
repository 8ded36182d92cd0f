package org.tripline.logic.fault;

/** The current of one phase stops or starts, at a time from the first sample. */
public record PoleChange(int phase, boolean opens, double seconds) {}
