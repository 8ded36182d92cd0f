package org.tripline.gateway.drill;

import java.util.List;
import java.util.Map;
import org.tripline.gateway.settings.LogicPlan;
import org.tripline.logic.trip.Cause;

/** The drills of the functions that need only one 20 kV bay, and of the user's logic. */
final class BayDrills {
  static final double VOLTS = 11_550;
  static final Injection LOAD = Injection.DEAD.voltages(VOLTS, 0).currents(100, -20);

  private BayDrills() {}

  static List<Drill> all(double strength) {
    Injection earthFault = LOAD.current(0, 3000 * strength, -70).voltage(0, VOLTS / 2, 0);
    Injection high = LOAD.voltages((1.2 + strength / 10) * VOLTS, 0);
    String directional = ": {pickup: 400 A, delay: 60 ms}";
    return List.of(
        bay("Instant", 6, "50", 0.1, "overcurrent: {instantaneous: 2 kA}", earthFault),
        bay(
            "Inverse",
            7,
            "51",
            0.25,
            "overcurrent: {pickup: 300 A, time_multiplier: 0.02}",
            earthFault),
        bay("DirPhase", 31, "67", 0.2, "directional_overcurrent" + directional, earthFault),
        bay("DirEarth", 32, "67N", 0.2, "directional_earth" + directional, earthFault),
        bay("DirNegative", 33, "67Q", 0.2, "directional_negative" + directional, earthFault),
        bay(
            "Undervoltage",
            11,
            "27",
            0.2,
            "undervoltage: {pickup: 80 %, delay: 60 ms, phases: any}",
            earthFault),
        bay("Overvoltage", 12, "59", 0.2, "overvoltage: {pickup: 115 %, delay: 60 ms}", high),
        bay(
            "Residual",
            13,
            "59N",
            0.2,
            "residual_overvoltage: {pickup: 10 %, delay: 60 ms}",
            earthFault),
        bay(
            "Underfrequency",
            14,
            "81U",
            0.4,
            "underfrequency: {pickup: 49.5 Hz, delay: 60 ms}",
            LOAD.slipping(-0.3, -3 * strength)),
        bay(
            "Overfrequency",
            15,
            "81O",
            0.4,
            "overfrequency: {pickup: 50.5 Hz, delay: 60 ms}",
            LOAD.slipping(0.3, 3 * strength)),
        bay(
            "FrequencyRate",
            16,
            "81R",
            0.6,
            "frequency_rate: {pickup: 1 Hz/s, delay: 150 ms}",
            LOAD.slipping(0, -2 * strength)),
        bay(
            "Unbalance",
            17,
            "46",
            0.2,
            "negative_sequence: {pickup: 200 A, time_multiplier: 0.06}",
            earthFault),
        bay(
            "Overexcitation",
            52,
            "24",
            0.35,
            "overexcitation: {pickup: 110 %, delay: 200 ms}",
            high),
        bay(
            "Thermal",
            53,
            "49",
            0.3,
            "thermal: {pickup: 150 A, time_constant: 30 s}",
            LOAD.currents(3000 * strength, -20)),
        new Drill(
                "Logic",
                LogicPlan.CAUSE,
                0.2,
                Map.of(
                    "bays",
                    "@1: {overcurrent: {pickup: 1 kA}, control: {}, position: {gocb_ref: '"
                        + Drill.STATUS
                        + "'}}",
                    "logic",
                    "rules: {@R: {when: '@1.start', delay: 30 ms, trips: '@1'}}"),
                LOAD)
            .then(0, earthFault));
  }

  private static Drill bay(
      String name, int cause, String code, double seconds, String keys, Injection fault) {
    return new Drill(
            name,
            new Cause(cause, code),
            seconds,
            Map.of("bays", "@1: {voltage: 20 kV, " + keys + "}"),
            LOAD)
        .then(0, fault);
  }
}
