package org.tripline.gateway.journal;

/**
 * A point's new value, which has the time of its entry.
 *
 * @param point its reference at the time
 * @param place what it is known by, since references move when a zone's breakers are reordered
 */
public record Change(String point, String place, double number, boolean valid, boolean test) {}
