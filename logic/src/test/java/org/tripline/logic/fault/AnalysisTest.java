package org.tripline.logic.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.logic.line.FaultType;
import org.tripline.logic.signal.Sampling;
import org.tripline.logic.trip.Poles;

class AnalysisTest {
  private static final Sampling SAMPLING = new Sampling(50, 80);
  private static final double VOLTS = 63_500;

  /** A channel's value at a time, for phases 0 to 2. */
  private interface Wave {
    double at(int phase, double seconds);
  }

  private static double sine(double rms, double lagDegrees, int phase, double seconds) {
    return Math.sqrt(2)
        * rms
        * Math.sin(100 * Math.PI * seconds - Math.toRadians(lagDegrees + 120 * phase));
  }

  private static double load(int phase, double seconds) {
    return sine(300, 20, phase, seconds);
  }

  private static double live(int phase, double seconds) {
    return sine(VOLTS, 0, phase, seconds);
  }

  private static List<Disturbance> analyse(double seconds, Wave amps, Wave volts) {
    double[][] channels = new double[6][];
    Arrays.setAll(
        channels,
        channel -> {
          Wave wave = channel < 3 ? amps : volts;
          return IntStream.range(0, wave == null ? 0 : SAMPLING.samplesIn(seconds))
              .mapToDouble(n -> wave.at(channel % 3, n / SAMPLING.perSecond()))
              .toArray();
        });
    return Analysis.of(new Waves(SAMPLING, channels));
  }

  private static Disturbance.Fault onlyFault(List<Disturbance> found) {
    assertThat(found).hasSize(1).first().isInstanceOf(Disturbance.Fault.class);
    return (Disturbance.Fault) found.get(0);
  }

  @ParameterizedTest
  @CsvSource({"1, FORWARD", "-1, REVERSE"})
  void aSinglePoleTripIsToldWithItsDirectionDipClearingAndReclose(int sign, Direction direction) {
    // Phase B's fault current passes zero at 261.1 ms.
    Wave amps =
        (phase, t) ->
            sign
                * (phase != 1 || t < 0.2011 || t > 0.8
                    ? load(phase, t)
                    : t < 0.2611 ? sine(4000, 80, phase, t) : 0);
    Wave volts = (phase, t) -> live(phase, t) * (phase == 1 && t > 0.2011 && t < 0.2611 ? 0.6 : 1);
    Disturbance.Fault fault = onlyFault(analyse(1, amps, volts));
    assertThat(fault.type()).isEqualTo(FaultType.BG);
    assertThat(fault.direction()).isEqualTo(direction);
    assertThat(fault.startSeconds()).isCloseTo(0.2011, within(0.001));
    assertThat(fault.before().amps().b().abs()).isCloseTo(300, within(1.0));
    assertThat(fault.during().amps().b().abs()).isCloseTo(4000, within(40.0));
    assertThat(fault.dip().share()).isCloseTo(0.6, within(0.03));
    assertThat(fault.saturationSeconds()).isEmpty();
    assertThat(fault.poles())
        .extracting(PoleChange::phase, PoleChange::opens)
        .containsExactly(tuple(1, true), tuple(1, false));
    assertThat(fault.poles().get(0).seconds()).isCloseTo(0.2611, within(0.001));
    assertThat(fault.poles().get(1).seconds()).isCloseTo(0.8, within(0.002));
  }

  @Test
  void aCtThatCutsOffEachLobeIsSaturatedAndNoInrush() {
    Wave amps =
        (phase, t) ->
            phase != 0 || t < 0.2
                ? load(phase, t)
                : t % 0.02 > 0.006 && t % 0.02 < 0.01 ? 0 : sine(9000, 0, 0, t);
    Disturbance.Fault fault = onlyFault(analyse(0.4, amps, null));
    assertThat(fault.type()).isEqualTo(FaultType.AG);
    assertThat(fault.saturationSeconds().get(0)).isCloseTo(0.206, within(0.001));
  }

  @Test
  void lobesOfOnePolarityAreAnInrush() {
    Wave amps =
        (phase, t) ->
            t < 0.2
                ? 0
                : (phase == 0 ? 1 : -0.5)
                    * Math.max(0, sine(1000, 90, 0, t) - 1400 * (1 - Math.exp(0.1 - t / 2)) - 300);
    assertThat(analyse(0.6, amps, AnalysisTest::live))
        .singleElement()
        .isInstanceOf(Disturbance.Inrush.class);
  }

  @Test
  void aVoltageThatIsLostUnderLoadIsAFuse() {
    assertThat(
            analyse(
                0.5, AnalysisTest::load, (phase, t) -> phase == 2 && t > 0.2 ? 0 : live(phase, t)))
        .singleElement()
        .isInstanceOfSatisfying(
            Disturbance.FuseFailure.class, fuse -> assertThat(fuse.poles()).isEqualTo(Poles.of(2)));
  }

  @Test
  void aPoleThatOpensUnderLoadIsNoFault() {
    assertThat(
            analyse(
                0.5,
                (phase, t) -> phase == 0 && t > 0.2011 ? 0 : load(phase, t),
                AnalysisTest::live))
        .singleElement()
        .isInstanceOf(Disturbance.Switching.class);
  }

  @Test
  void aShiftedNeutralIsAnEarthFaultWithNoCurrent() {
    Wave volts = (phase, t) -> live(phase, t) - (t > 0.2 ? 0.9 * live(2, t) : 0);
    assertThat(onlyFault(analyse(0.5, AnalysisTest::load, volts)).type()).isEqualTo(FaultType.CG);
  }

  @Test
  void aBalancedCurrentThatLastsIsAMotorAndOneThatIsClearedIsAFault() {
    Function<Double, Wave> until =
        end -> (phase, t) -> t > 0.2 && t < end ? sine(2000, 75, phase, t) : load(phase, t);
    assertThat(analyse(2, until.apply(9.0), null))
        .singleElement()
        .isInstanceOf(Disturbance.HeavyLoad.class);
    assertThat(onlyFault(analyse(2, until.apply(0.5), null)).endSeconds())
        .isCloseTo(0.5, within(0.003));
  }

  @Test
  void aFaultThatWasThereAtTheFirstSampleIsToldAsSuch() {
    Wave amps = (phase, t) -> phase == 0 && t < 0.1 ? sine(4000, 80, phase, t) : load(phase, t);
    Disturbance.Fault fault =
        onlyFault(
            analyse(0.4, amps, (phase, t) -> live(phase, t) * (phase == 0 && t < 0.1 ? 0.5 : 1)));
    assertThat(fault.startSeen()).isFalse();
    assertThat(fault.type()).isEqualTo(FaultType.AG);
  }

  @ParameterizedTest
  @CsvSource({"0, false", "0.026, true"})
  void aFaultThatOutlastsTheRecordIsFoundWithLittleOrNothingBeforeIt(double from, boolean seen) {
    Disturbance.Fault fault =
        onlyFault(
            analyse(
                0.2,
                (phase, t) -> phase == 1 && t >= from ? sine(4000, 80, phase, t) : load(phase, t),
                (phase, t) -> live(phase, t) * (phase == 1 && t >= from ? 0.5 : 1)));
    assertThat(fault.type()).isEqualTo(FaultType.BG);
    assertThat(fault.startSeen()).isEqualTo(seen);
    assertThat(fault.startSeconds()).isCloseTo(from, within(0.001));
  }

  @Test
  void aPoleOrAFuseThatWasOpenAllAlongIsNoFault() {
    Wave lostVolts = (phase, t) -> live(phase, t) * (phase == 1 ? 0.2 : 1);
    assertThat(analyse(0.2, (phase, t) -> phase == 1 ? 0 : load(phase, t), lostVolts)).isEmpty();
    assertThat(analyse(0.2, AnalysisTest::load, lostVolts)).isEmpty();
    Wave gapped = (phase, t) -> t > 0.1 && t < 0.12 ? Double.NaN : load(phase, t);
    assertThat(
            analyse(
                0.3,
                gapped,
                (phase, t) -> (t > 0.11 ? lostVolts : (Wave) AnalysisTest::live).at(phase, t)))
        .isEmpty();
  }

  @Test
  void aFaultsJumpOfAngleAfterOneCycleIsNoFrequency() {
    Wave volts =
        (phase, t) -> phase == 1 && t > 0.021 ? sine(0.8 * VOLTS, 6, phase, t) : live(phase, t);
    Wave amps = (phase, t) -> phase == 1 && t > 0.021 ? sine(4000, 80, phase, t) : load(phase, t);
    assertThat(onlyFault(analyse(0.25, amps, volts)).hertz()).isCloseTo(50, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0, 0.1", "0.21, 9"})
  void aBalancedFaultWhoseStartIsMissingShowsAgainstTheSoundVoltage(double from, double to) {
    Disturbance.Fault fault =
        onlyFault(
            analyse(
                0.4,
                (phase, t) ->
                    t < from && t > from - 0.02
                        ? Double.NaN
                        : t >= from && t < to ? sine(4000, 80, phase, t) : load(phase, t),
                (phase, t) -> live(phase, t) * (t >= from && t < to ? 0.5 : 1)));
    assertThat(fault.type()).isEqualTo(FaultType.ABC);
    assertThat(fault.startSeen()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFaultWithNoLoadIsOnClosingOnlyIfTheVoltageCameWithIt(boolean wasDead) {
    Disturbance.Fault fault =
        onlyFault(
            analyse(
                0.4,
                (phase, t) -> phase == 2 && t > 0.2 ? sine(4000, 80, phase, t) : 0,
                (phase, t) -> live(phase, t) * (t > 0.2 ? phase == 2 ? 0.4 : 1 : wasDead ? 0 : 1)));
    assertThat(fault.onClosing()).isEqualTo(wasDead);
  }

  @Test
  void currentsThatStopWithTheirVoltagesAreToldAsSuch() {
    assertThat(
            analyse(
                0.4,
                (phase, t) -> t > 0.2 ? 0 : load(phase, t),
                (phase, t) -> t > 0.2 ? 0 : live(phase, t)))
        .singleElement()
        .isInstanceOfSatisfying(
            Disturbance.Switching.class, stop -> assertThat(stop.withVoltage()).isTrue());
  }

  @ParameterizedTest
  @CsvSource({"2000, 75, true", "6000, 20, false"})
  void aBalancedRiseWithNoEndMayBeAMotorUnlessItIsGreat(double amps, double lag, boolean doubt) {
    assertThat(
            onlyFault(
                    analyse(
                        0.4,
                        (phase, t) -> t > 0.2 ? sine(amps, lag, phase, t) : load(phase, t),
                        null))
                .mayBeAMotor())
        .isEqualTo(doubt);
  }

  @Test
  void aHugeRiseIsAFaultEvenAtTheLoadsAngle() {
    assertThat(
            onlyFault(analyse(0.4, (phase, t) -> load(phase, t) * (t > 0.2 ? 5 : 0.3), null))
                .type())
        .isEqualTo(FaultType.ABC);
  }

  @Test
  void aSpikeOrAGapIsNothing() {
    assertThat(
            analyse(
                0.5,
                (phase, t) -> t == 0.2 ? 9000 : t > 0.3 && t < 0.31 ? Double.NaN : load(phase, t),
                AnalysisTest::live))
        .isEmpty();
  }
}
