package org.tripline.gateway.analyse;

import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tripline.logic.fault.Locator;

/**
 * What a user may say in place of the assumptions.
 *
 * @param terminal the name of the one to explain; null for all
 * @param currents three channels' numbers or names, or none
 * @param ctRatio what the currents are multiplied by
 * @param locators by the nominal frequency; it gives null without line data
 */
public record Choices(
    @Nullable String terminal,
    List<String> currents,
    List<String> voltages,
    double ctRatio,
    double vtRatio,
    DoubleFunction<@Nullable Locator> locators) {}
