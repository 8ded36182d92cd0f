package org.tripline.gateway.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tripline.logic.measure.Meter;
import org.tripline.logic.measure.Readings;

/** Rotation, reversed phases and a stream of voltages, for one-ended functions and meters. */
class WiringTest {
  private static final String BAY =
      """
      frequency: 50 Hz
      rotation: acb
      streams: {F: {}, VT: {}}
      bays:
        F:
          ct: 600/1
          voltage: 20 kV
          currents: [IA, -IB, IC]
          voltages: [-VA, VB, VC]
          voltage_stream: VT
          overcurrent: {instantaneous: 5 pu}
          negative_sequence: {pickup: 0.2 pu, time_multiplier: 0.1}
          undervoltage: {pickup: 70 %, delay: 100 ms}
      """;
  private static final double PHASE_VOLTS = 20e3 / Math.sqrt(3);

  /** A grid that turns ACB, wired as the bay says. */
  private static Yard yard(String settings, double ampsFrom300Millis, double voltsFrom300Millis) {
    Yard yard = new Yard(settings);
    yard.waves =
        (stream, seconds, values) -> {
          for (int phase = 0; phase < 3; phase++) {
            double radians = Yard.radians(seconds) + phase * 2 * Math.PI / 3;
            if (stream.equals("F")) {
              values[phase] =
                  (phase == 1 ? -1 : 1)
                      * Yard.sine(seconds < 0.3 ? 400 : ampsFrom300Millis, radians);
            } else {
              values[4 + phase] =
                  (phase == 0 ? -1 : 1)
                      * Yard.sine(seconds < 0.3 ? PHASE_VOLTS : voltsFrom300Millis, radians);
            }
          }
        };
    return yard;
  }

  @Test
  void loadThatTurnsAcbIsPositiveSequence() {
    Yard yard = yard(BAY, 400, PHASE_VOLTS).runTo(0.6);
    assertThat(yard.texts()).isEmpty();
    assertThat(yard.standingAlarms()).isEmpty();

    Zone zone = yard.protection.zones().get(0);
    TerminalTracks tracks = new TerminalTracks(zone.plan().terminals().get(0), zone.tape());
    Meter meter = new Meter(zone.plan().sampling(), 600, 20e3);
    long first = zone.tape().end() - meter.samples();
    Readings readings =
        meter.measure(
            IntStream.range(0, 6)
                .mapToObj(
                    channel ->
                        IntStream.range(0, meter.samples())
                            .mapToDouble(n -> tracks.value(first + n, channel))
                            .toArray())
                .toArray(double[][]::new));
    assertThat(readings.currentSequences().get(0).rms()).isCloseTo(400, within(0.5));
    assertThat(readings.currentSequences().get(1).rms()).isLessThan(0.5);
    assertThat(readings.voltageSequences().get(0).rms()).isCloseTo(PHASE_VOLTS, within(5.0));
    assertThat(readings.watts()).isCloseTo(3 * 400 * PHASE_VOLTS, within(1e4));
  }

  @Test
  void withoutTheSettingThatLoadTripsNegativeSequence() {
    assertThat(yard(BAY.replace("acb", "abc"), 400, PHASE_VOLTS).runTo(0.6).texts())
        .contains("trip F poles ABC by 46");
  }

  @Test
  void undervoltageReadsTheOtherStream() {
    assertThat(yard(BAY, 400, PHASE_VOLTS / 2).runTo(0.6).texts())
        .contains("trip F poles ABC by 27");
  }

  @Test
  void aLostVoltageStreamRaisesAnAlarmAndDoesNotDelayOvercurrent() {
    Yard lost = yard(BAY, 6000, PHASE_VOLTS);
    lost.silent = (stream, seconds) -> stream.equals("VT") && seconds > 0.2;
    assertThat(lost.runTo(0.29).texts()).isEmpty();
    assertThat(lost.runTo(0.4).standingAlarms()).containsKeys("stream VT", "bay F");
    assertThat(lost.trips("F"))
        .isNotEmpty()
        .isEqualTo(yard(BAY, 6000, PHASE_VOLTS).runTo(0.4).trips("F"));
  }

  @Test
  void aLineThatLosesItsVoltageStreamGoesOnWithCurrentsAlone() {
    Yard yard =
        new Yard(
            """
            frequency: 50 Hz
            streams: {M: {}, N: {}, VT: {}}
            lines:
              MN:
                voltage: 20 kV
                length: 2 km
                positive: {r: 0.1 ohm/km, x: 0.35 ohm/km}
                zero: {k0: 0.8, angle: 0 deg}
                ends: {M: {ct: 600/1}, N: {ct: 600/1, voltage_stream: VT}}
            """);
    yard.waves =
        (stream, seconds, values) -> {
          Yard.addBalanced(values, 0, stream.equals("M") ? 100 : -100, Yard.radians(seconds));
          Yard.addBalanced(values, 0, seconds > 0.5 ? 3000 : 0, Yard.radians(seconds - 0.5));
          Yard.addBalanced(values, 4, stream.equals("N") ? 0 : PHASE_VOLTS, Yard.radians(seconds));
        };
    yard.silent = (stream, seconds) -> stream.equals("VT") && seconds > 0.3;
    assertThat(yard.runTo(0.29).standingAlarms()).isEmpty();
    assertThat(yard.runTo(0.49).texts()).isEmpty();
    assertThat(yard.protection.zones().get(0).blocks()).isZero();
    assertThat(yard.standingAlarms().get("line MN")).contains("currents alone");
    assertThat(yard.runTo(0.52).poles("N")).isEqualTo(List.of("ABC"));
  }
}
