package org.tripline.logic.trip;

/**
 * Why a breaker was tripped. SCADA is configured with the numbers, so one is never changed or used
 * again. Those of {@link Element} are 1 to 10.
 *
 * @param code the device number that engineers know it by, such as 59N
 */
public record Cause(int number, String code) {}
