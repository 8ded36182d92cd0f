package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FaultWatchTest {
  private static final String BAY =
      """
      version: 1
      frequency: 50 Hz
      streams: {F1: {}}
      bays:
        F1:
          ct: 600 A
          voltage: 20 kV
          %s
      """;

  private static List<Report> reports(String functions, double seconds, Yard.Waves waves) {
    Yard yard = new Yard(BAY.formatted(functions));
    yard.waves = waves;
    Zone zone =
        yard.protection.zones().stream()
            .filter(each -> !each.plan().isSystem())
            .findFirst()
            .orElseThrow();
    FaultWatch watch = new FaultWatch(zone);
    List<Report> reports = new ArrayList<>();
    for (long row = 0; yard.seconds() < seconds; yard.runTo(yard.seconds() + 0.01)) {
      for (; row < zone.tape().end(); row++) {
        Optional.ofNullable(watch.step(row)).map(FaultWatch.Found::report).ifPresent(reports::add);
      }
    }
    assertThat(yard.poles("F1")).as("it has tripped").isNotEmpty();
    return reports;
  }

  @Test
  void aTimedTripReportsAFaultThatBeganBeforeTheTapeDoes() {
    List<Report> reports =
        reports(
            "overcurrent: {pickup: 720 A, curve: definite_time, time_multiplier: 3}",
            3.6,
            (stream, t, values) -> {
              Yard.addBalanced(values, 0, 200, Yard.radians(t));
              Yard.addBalanced(values, 4, 11_500, Yard.radians(t));
              if (t > 0.4) {
                values[0] += Yard.sine(2000, Yard.radians(t) - 1);
                values[4] *= 0.5;
              }
            });
    assertThat(reports).hasSize(1);
    Map<String, Object> fields = reports.get(0).fields();
    assertThat(fields)
        .containsEntry("type", "fault")
        .containsEntry("fault", "AG")
        .containsEntry("zone", "F1")
        .containsEntry("direction", "forward")
        .containsEntry("amps_before", Map.of("F1", List.of(200L, 200L, 200L)))
        .containsKeys("line", "amps", "volts", "operated_ms_ago");
    assertThat((double) fields.get("started_ms_ago")).isBetween(3080.0, 3140.0);
  }

  @Test
  void aTripForNoFaultReportsNone() {
    assertThat(
            reports(
                "underfrequency: {pickup: 49 Hz, delay: 100 ms}",
                0.8,
                (stream, t, values) -> {
                  Yard.addBalanced(values, 0, 200, 0.96 * Yard.radians(t));
                  Yard.addBalanced(values, 4, 11_500, 0.96 * Yard.radians(t));
                }))
        .isEmpty();
  }
}
