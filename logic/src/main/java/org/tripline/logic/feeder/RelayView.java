package org.tripline.logic.feeder;

/**
 * What one relay's direction element measures. Currents are primary RMS.
 *
 * @param directedAmps |I|, the positive-sequence current or its change
 * @param degrees φ, within ±180°; NaN without a reference, or while I is too small to count
 */
public record RelayView(
    double phaseAmps, double earthAmps, double negativeAmps, double directedAmps, double degrees) {}
