package org.tripline.gateway.scan;

/**
 * When a frame was heard.
 *
 * @param number from 1, among frames of every kind, as Wireshark counts them
 */
record Arrival(long number, long epochNanos) {}
