package org.tripline.gateway.function.distance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.engine.Zone;
import org.tripline.logic.signal.Complex;

/** Sequences of states, as a test set plays them, on a line of 20 ohm with k0 = 2/3. */
class DistanceStatesTest {
  private static final String LINE =
      """
      frequency: 50 Hz
      streams: {M: {}}
      lines:
        MN:
          voltage: 400 kV
          length: 64 km
          positive: {r: 0.03 ohm/km, l: 1 mH/km, c: 11.5 nF/km}
          zero: {r: 0.09 ohm/km, l: 3 mH/km, c: 7 nF/km}
          single_pole: true
          breaker_failure: 2 s
          ends:
            M: {ct: 2000 A, distance: {%s}}
      """;
  private static final double VOLTS = 400e3 / Math.sqrt(3);
  private static final Complex OHMS = new Complex(1.92, 20.1);
  private static final Complex NONE = new Complex(0, 0);
  private static final State DEAD = State.balanced(NONE, NONE);
  private static final State LOAD = State.balanced(polar(VOLTS, 0), polar(1000, -20));

  /** The phasors of the three currents and then the voltages. */
  private record State(List<Complex> phasors) {
    static State balanced(Complex volts, Complex amps) {
      Complex b = polar(1, -120);
      Complex c = polar(1, 120);
      return new State(
          List.of(amps, amps.times(b), amps.times(c), volts, volts.times(b), volts.times(c)));
    }

    State with(int phase, Complex volts, Complex amps) {
      Complex[] changed = phasors.toArray(Complex[]::new);
      changed[phase] = amps;
      changed[3 + phase] = volts;
      return new State(List.of(changed));
    }

    State withBAndCSwapped() {
      return with(1, phasors.get(5), phasors.get(2)).with(2, phasors.get(4), phasors.get(1));
    }

    State withoutVoltage(int phase) {
      return with(phase, NONE, phasors.get(phase));
    }
  }

  private static Complex polar(double size, double degrees) {
    return Complex.polar(size, Math.toRadians(degrees));
  }

  /** Each source is as large as half the line, so the swing's centre is the line's middle. */
  private static State apart(double degrees) {
    Complex amps = polar(VOLTS, 0).minus(polar(VOLTS, -degrees)).over(OHMS.times(2));
    return State.balanced(polar(VOLTS, 0).minus(amps.times(OHMS).times(0.5)), amps);
  }

  private static State threePhaseFault(double place) {
    Complex amps = polar(VOLTS, 0).over(OHMS.times(0.5 + place));
    return State.balanced(amps.times(OHMS).times(place), amps);
  }

  private static State earthFault(double place) {
    State all = threePhaseFault(place);
    return State.balanced(polar(VOLTS, 0), NONE)
        .with(0, all.phasors().get(3), all.phasors().get(0).times(0.6));
  }

  private static String withBusVts(String distance) {
    return LINE.formatted(distance).replace("ct: 2000 A", "ct: 2000 A, vt_side: bus");
  }

  private static Yard yard(String distance, DoubleFunction<State> states) {
    return yard(LINE.formatted(distance), 50, states);
  }

  private static Yard yard(String settings, double hertz, DoubleFunction<State> states) {
    Yard yard = new Yard(settings);
    yard.waves =
        (stream, seconds, values) -> {
          List<Complex> phasors = states.apply(seconds).phasors();
          for (int i = 0; i < phasors.size(); i++) {
            Complex phasor = phasors.get(i);
            values[i + i / 3] =
                Yard.sine(phasor.abs(), 2 * Math.PI * hertz * seconds + phasor.radians());
          }
        };
    return yard;
  }

  private static List<String> trips(Yard yard) {
    return yard.texts().stream().filter(text -> text.startsWith("trip")).toList();
  }

  private static String condition(Yard yard) {
    return yard.protection.zones().get(0).condition().text();
  }

  @ParameterizedTest
  @CsvSource({"true,pole A by 21-1", "false,poles ABC by SOTF"})
  void aFaultNeedsNoCurrentBeforeItAndWithNoVoltageEitherIsAClosing(boolean live, String trip) {
    State before = live ? State.balanced(polar(VOLTS, 0), NONE) : DEAD;
    Yard yard = yard("", t -> t < 0.2 ? before : earthFault(0.5));
    assertThat(trips(yard.runTo(0.24))).containsExactly("trip M " + trip);
  }

  @Test
  void aFaultThatIsThereAtStartUpTrips() {
    assertThat(trips(yard("", t -> earthFault(0.5)).runTo(0.1)))
        .containsExactly("trip M pole A by 21-1");
    assertThat(trips(yard("", t -> threePhaseFault(0.5)).runTo(0.15)))
        .containsExactly("trip M poles ABC by 21-1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"start-up", "no load", "dead line", "swing"})
  void aFuseThatBlewUnseenBlocksAsSoonAsALoadFlows(String when) {
    DoubleFunction<State> states =
        switch (when) {
          case "start-up" -> t -> t < 0.3 ? LOAD.withoutVoltage(0) : apart(30).withoutVoltage(0);
          case "no load" ->
              t -> t < 0.15 ? apart(0) : (t < 0.3 ? apart(0) : LOAD).withoutVoltage(0);
          case "dead line" -> t -> t < 0.3 ? DEAD : LOAD.withoutVoltage(0);
          default -> t -> t < 0.2 ? apart(20 + 200 * t) : apart(20 + 200 * t).withoutVoltage(0);
        };
    Yard yard = yard("", states).runTo(0.5);
    assertThat(trips(yard)).isEmpty();
    assertThat(condition(yard)).contains("Check the VT fuses");
  }

  @Test
  void threeFusesThatBlewWithNoLoadAlarmAndTripNothingWhenALoadComes() {
    State unseen = State.balanced(NONE, polar(1000, -20));
    Yard yard = yard(withBusVts(""), 50, t -> t < 0.15 ? apart(0) : t < 0.4 ? DEAD : unseen);
    assertThat(trips(yard.runTo(0.55))).isEmpty();
    assertThat(condition(yard)).contains("Check the VT fuses");
  }

  @Test
  void withBusVtsAReloadInTheDeadTimeKeepsSwitchOntoFault() {
    Yard yard =
        yard(
            withBusVts(""),
            50,
            t ->
                t > 1.2 ? earthFault(0.97) : t > 0.15 && t < 0.2 ? threePhaseFault(0.5) : apart(0));
    yard.runTo(0.4).reload(withBusVts("load_angle: 30 deg"));
    assertThat(trips(yard.runTo(1.25)))
        .containsExactly("trip M poles ABC by 21-1", "trip M poles ABC by SOTF");
  }

  @ParameterizedTest
  @CsvSource({"50,45,abc", "50,55,acb", "60,60,acb"})
  void zone1KeepsItsReachAndPoleAtOtherFrequenciesAndRotation(
      int nominal, double hertz, String rotation) {
    String settings = LINE.formatted("").replace("50 Hz", nominal + " Hz\nrotation: " + rotation);
    for (double place : new double[] {0.6, -1, 1.02}) {
      State fault = earthFault(Math.abs(place) * hertz / 50);
      State state =
          place > 0
              ? fault
              : fault.with(0, fault.phasors().get(3), fault.phasors().get(0).times(-1));
      Yard yard =
          yard(
              settings,
              hertz,
              t -> {
                State now = t < 0.4 ? apart(0) : state;
                return rotation.equals("acb") ? now.withBAndCSwapped() : now;
              });
      assertThat(trips(yard.runTo(0.55)))
          .isEqualTo(place == 0.6 ? List.of("trip M pole A by 21-1") : List.of());
    }
  }

  @Test
  void switchingOffAChargingCurrentIsNoBlownFuse() {
    State charged = State.balanced(polar(VOLTS, 0), polar(60, 90));
    Yard yard = yard("", t -> t < 0.2 ? charged : t < 0.5 ? DEAD : earthFault(0.5));
    assertThat(trips(yard.runTo(0.54))).containsExactly("trip M poles ABC by SOTF");
  }

  @ParameterizedTest
  @ValueSource(ints = {120, 180})
  void aReactorIsEnergisedAtAnyAngleToTheVoltageBeforeTheDeadTime(int degrees) {
    State after = State.balanced(polar(VOLTS, degrees), polar(300, degrees - 88));
    assertThat(trips(yard("", t -> t < 0.15 ? LOAD : t < 0.45 ? DEAD : after).runTo(0.6)))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {90, 120, 150})
  void startingUpInASwingTripsNothing(int degrees) {
    assertThat(trips(yard("", t -> apart(degrees + 360 * t)).runTo(0.4))).isEmpty();
  }

  @Test
  void aSwingThatAClearedFaultLeavesInZone2DoesNotRunItsTimeOut() {
    DoubleFunction<State> swing = t -> apart(100 + 30 * Math.sin(2 * Math.PI * (t - 0.3)));
    Yard yard =
        yard(
            "zone2: {reach: 200 %}",
            t -> t < 0.2 ? apart(20) : t < 0.3 ? threePhaseFault(1.05) : swing.apply(t));
    assertThat(trips(yard.runTo(0.8))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.52, 0.523, 0.526})
  void aFaultBehindAfterASwingIsNoPoleSlip(double cleared) {
    Complex back = polar(VOLTS, 180).over(OHMS.times(1.5));
    DoubleFunction<State> behind =
        t -> State.balanced(polar(VOLTS * (t < 0.46 ? -0.002 : 0.002), 90), back);
    Yard yard =
        yard(
            "out_of_step: {}",
            t ->
                t < 0.4
                    ? apart(20 + 70 * Math.sin(Math.PI * t / 0.4))
                    : t < cleared ? behind.apply(t) : apart(60));
    assertThat(trips(yard.runTo(0.7))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void zone2KeepsItsTimeWhenTheFaultMovesOrSpreads(boolean moves) {
    State first = earthFault(1.05);
    Complex turn = polar(1, -120);
    State second =
        moves
            ? apart(0)
                .with(1, first.phasors().get(3).times(turn), first.phasors().get(0).times(turn))
            : threePhaseFault(1.05);
    Yard yard = yard("", t -> t < 0.2 ? apart(0) : t < 0.35 ? first : second);
    assertThat(trips(yard.runTo(0.49))).isEmpty();
    assertThat(trips(yard.runTo(0.55))).containsExactly("trip M poles ABC by 21-2");
  }

  @Test
  void itsBlockInputResetsAZonesTimer() {
    Yard yard = yard("block: {gocb_ref: mcb}", t -> t < 0.2 ? apart(0) : earthFault(1.05));
    yard.status("mcb", false);
    yard.runTo(0.3).status("mcb", true);
    yard.runTo(0.5).status("mcb", false);
    assertThat(trips(yard.runTo(0.75))).isEmpty();
    assertThat(trips(yard.runTo(0.85))).containsExactly("trip M poles ABC by 21-2");
  }

  @Test
  void aStartDropsWhenTheSamplesStop() {
    Yard yard = yard("", t -> t < 0.2 ? apart(0) : earthFault(1.05));
    yard.silent = (stream, seconds) -> seconds > 0.3;
    Zone zone = yard.protection.zones().get(0);
    int start = zone.signalMap().bit(0, DistanceSignals.start(2));
    yard.runTo(0.3);
    assertThat(zone.isOn(start)).isTrue();
    yard.runTo(0.45);
    assertThat(zone.isOn(start)).isFalse();
  }

  @Test
  void aFaultElsewhereThatIsClearedTwiceDoesNotAddUpInZone2() {
    Yard yard = yard("", t -> t > 0.2 && t % 0.32 > 0.1 ? earthFault(1.05) : apart(0));
    assertThat(trips(yard.runTo(1))).isEmpty();
  }

  @Test
  void anOpenCtUnderLoadTripsNothing() {
    State open = LOAD.with(1, LOAD.phasors().get(4), NONE);
    assertThat(trips(yard("", t -> t < 0.2 ? LOAD : open).runTo(0.6))).isEmpty();
  }
}
