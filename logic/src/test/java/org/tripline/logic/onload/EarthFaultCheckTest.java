package org.tripline.logic.onload;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.logic.earth.EarthSettings;
import org.tripline.logic.earth.EarthSettings.Relay;
import org.tripline.logic.earth.EarthSettings.Role;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

class EarthFaultCheckTest {
  private static final EarthSettings SETTINGS =
      new EarthSettings(
          List.of(new Relay(Role.INFEED, -1, false, false), new Relay(Role.HEAD, 0, true, false)),
          6000,
          0.15,
          0.6,
          0.015,
          1.5,
          6,
          1,
          0.3);

  private static Triple set(double zero, double positive, double degrees) {
    return Triple.ofSequences(
        new Complex[] {
          new Complex(zero, 0), Complex.polar(positive, Math.toRadians(degrees)), Complex.ZERO
        },
        false);
  }

  private static Judgement judge(double neutralVolts, double voltageDegrees, double gainOfB) {
    Triple amps = set(0, 200, -30);
    List<EndPhasors> ends =
        List.of(
            EndPhasors.of(amps, set(neutralVolts, 6000, voltageDegrees)),
            EndPhasors.of(amps.withPhaseTimes(1, gainOfB), null));
    return new EarthFaultCheck(
            load -> new Judgement(true, List.of()), SETTINGS, List.of("IN", "Q1"))
        .judge(new ZoneCheck.Load(ends, 50, Clocks.SHARED));
  }

  @Test
  void aHealthyFeederPassesAndShowsItsStandingVoltage() {
    Judgement judgement = judge(300, 0, 1.01);
    assertThat(judgement.findings()).isEmpty();
    assertThat(judgement.figures().get(0).measured()).isBetween(4.99, 5.01);
  }

  @ParameterizedTest
  @CsvSource({
    "780, 0, 1, LINE_DATA, IN",
    "0, 180, 1, POLARITY, IN",
    "0, 120, 1, PHASE_ORDER, IN",
    "0, -120, 1, PHASE_ORDER, IN",
    "0, 0, 1.03, RATIO, Q1"
  })
  void eachMistakeIsNamed(
      double neutralVolts, double degrees, double gain, Finding.Cause cause, String end) {
    assertThat(judge(neutralVolts, degrees, gain).findings())
        .singleElement()
        .matches(found -> found.cause() == cause && found.ends().equals(List.of(end)));
  }
}
