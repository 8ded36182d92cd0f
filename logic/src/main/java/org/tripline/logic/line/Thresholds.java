package org.tripline.logic.line;

import org.tripline.logic.signal.Sampling;

/** The pickups in force. Without voltages they are raised above what the healthy line draws. */
public record Thresholds(double samplePeakAmps, double phaseAmps, double sensitiveAmps) {
  /** Energising can double the charging current, and an open end raises the voltage. */
  private static final double CHARGING_MARGIN = 2.5;

  /** A surge that is shorter than this cannot fill 87LT's run of samples. */
  private static final double FULL_SURGE_SECONDS = 0.001;

  /** Reflections double a surge, and closing onto trapped charge adds to it. */
  private static final double SURGE_MARGIN = 3;

  public static Thresholds compensated(LineSettings settings) {
    return new Thresholds(
        Math.sqrt(2) * settings.pickupAmps(), settings.pickupAmps(), settings.sensitiveAmps());
  }

  public static Thresholds currentsOnly(LineSettings settings, Sampling sampling) {
    return currentsOnly(settings, sampling, 1);
  }

  /** For a line that draws this share of the charging current that its data give. */
  static Thresholds currentsOnly(LineSettings settings, Sampling sampling, double chargingShare) {

    double standing = chargingShare * settings.chargingAmps(sampling.nominalHertz());
    for (Reactor reactor : settings.reactors().values()) {
      standing += settings.phaseVolts() / reactor.reactanceOhms();
    }
    double surge = surgeAmps(settings.model(), settings);
    double raised = CHARGING_MARGIN * standing;
    return new Thresholds(
        Math.sqrt(2) * (settings.pickupAmps() + Math.max(surge, raised)),
        settings.pickupAmps() + raised,
        settings.sensitiveAmps() + raised);
  }

  /** An isolated end's leg is allowed for at power frequency, but its surges are not measured. */
  static Thresholds withOpenLeg(LineSettings settings, LineModel leg) {
    Thresholds usual = compensated(settings);
    return new Thresholds(
        usual.samplePeakAmps + Math.sqrt(2) * surgeAmps(leg, settings),
        usual.phaseAmps,
        usual.sensitiveAmps);
  }

  private static double surgeAmps(LineModel line, LineSettings settings) {
    LineModel.Mode mode = line.positive();
    double lasting = Math.min(1, mode.travelSeconds(line.lengthKm()) / FULL_SURGE_SECONDS);
    return SURGE_MARGIN * lasting * settings.phaseVolts() / mode.surgeOhms();
  }
}
