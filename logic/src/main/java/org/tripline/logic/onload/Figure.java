package org.tripline.logic.onload;

/**
 * A quantity that the check measured, beside what the settings say of it.
 *
 * @param key its name in JSON
 * @param uncertainty two standard deviations, from the usual errors of CTs and VTs
 * @param set NaN if the settings do not give it
 */
public record Figure(
    String key, String name, String unit, double measured, double uncertainty, double set) {}
