package org.tripline.gateway.scan;

/**
 * When and how a frame was heard.
 *
 * @param number from 1, among frames of every kind, as Wireshark counts them
 * @param timed false if the capture has no time for it
 * @param addressed false if the capture did not keep its destination
 */
record Arrival(long number, long epochNanos, boolean timed, boolean addressed) {}
