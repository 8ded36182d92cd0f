package org.tripline.gateway.function.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tripline.gateway.function.control.Desk.pulses;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.settings.Mode;
import org.tripline.gateway.settings.Operation;

/** A bay whose VN is the line's phase A. Its breaker starts open, and moves only when told here. */
class NoFalseCommandTest {
  private static final double PHASE_VOLTS = 110e3 / Math.sqrt(3);
  private static final String CHECK = "check: {line_voltage: {channel: VN}, %s}";
  private static final String WAITING = CHECK.formatted("wait: 2 s, dead_line: true");
  private static final double START = 0.4;

  private Yard yard;
  private double busShare = 1;
  private double lineShare = 1;
  private double lineDegrees;
  private double slipHertz;
  private double amps;

  private static String settings(String control) {
    return """
        frequency: 50 Hz
        streams: {B: {}}
        bays:
          B:
            voltage: 110 kV
            overcurrent: {instantaneous: 5 kA}
            position: {gocb_ref: closed}
            control: {%s}
        """
        .formatted(control);
  }

  private void start(String control) {
    yard = new Yard(settings(control));
    yard.waves =
        (stream, seconds, values) -> {
          double radians = Yard.radians(seconds);
          double ahead = Math.toRadians(lineDegrees + 360 * slipHertz * seconds);
          Yard.addBalanced(values, 0, amps, radians);
          Yard.addBalanced(values, 4, busShare * PHASE_VOLTS, radians);
          values[7] = Yard.sine(lineShare * PHASE_VOLTS, radians + ahead);
        };
    yard.status("closed", false);
    yard.runTo(START);
  }

  private BreakerCommand close() {
    return Desk.operate(yard, "B", true);
  }

  private void pass(double seconds) {
    yard.runTo(yard.seconds() + seconds);
  }

  private void setMode(Mode mode, boolean simulation) {
    yard.protection.request(new Operation(mode, simulation));
    pass(0.01);
  }

  @Test
  void aCloseIsOnePulseAndIsNeverRepeated() {
    start("operate_timeout: 500 ms");
    BreakerCommand command = close();
    pass(0.45);
    assertThat(command.end()).isNull();
    pass(1);
    assertThat(command.end()).isEqualTo(Hindrance.NO_MOVEMENT);
    Desk.give(yard, "B", command);
    assertThat(pulses(yard)).containsExactly("close", "end");
    assertThat(yard.commandStates.get(2).seconds() - yard.commandStates.get(1).seconds())
        .isBetween(0.199, 0.202);
  }

  @ParameterizedTest
  @CsvSource({
    "local, true, LOCAL",
    "local, , LOCAL",
    "enable_close, false, INTERLOCKED",
    "enable_close, , INTERLOCK_UNKNOWN",
    "ready, false, BREAKER_NOT_READY",
    "ready, , BREAKER_NOT_READY"
  })
  void anInputThatIsAgainstItOrUnknownRefuses(String key, Boolean on, Hindrance why) {
    start(key + ": {gocb_ref: in}");
    if (on != null) {
      yard.status("in", on);
    }
    assertThat(close().end()).isEqualTo(why);
    assertThat(pulses(yard)).isEmpty();
  }

  @Test
  void anOpenHeedsItsOwnInterlockAndThePosition() {
    start("enable_open: {gocb_ref: in}, enable_close: {gocb_ref: x}, ready: {gocb_ref: x}");
    assertThat(Desk.operate(yard, "B", false).end()).isEqualTo(Hindrance.POSITION_REACHED);
    yard.status("closed", true);
    yard.status("in", false);
    assertThat(close().end()).isEqualTo(Hindrance.POSITION_REACHED);
    assertThat(Desk.operate(yard, "B", false).end()).isEqualTo(Hindrance.INTERLOCKED);
    yard.status("in", true);
    amps = 500;
    Desk.operate(yard, "B", false);
    assertThat(Desk.operate(yard, "B", false).end()).isEqualTo(Hindrance.BUSY);
    pass(0.6);
    assertThat(pulses(yard)).containsExactly("open", "end");
    assertThat(yard.texts()).as("no trip, and no breaker failure").isEmpty();
  }

  @Test
  void anUnknownPositionRefusesBoth() {
    start("");
    yard.networkDown = true;
    pass(1.6);
    assertThat(close().end()).isEqualTo(Hindrance.POSITION_UNKNOWN);
    assertThat(Desk.operate(yard, "B", false).end()).isEqualTo(Hindrance.POSITION_UNKNOWN);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1, 1, 25, ",
    "'', 1, 1, 35, NO_SYNCHRONISM",
    "'', 1, 0.8, 0, NO_SYNCHRONISM",
    "'dead_bus: true, both_dead: true', 1, 0, 0, DEAD_SIDE",
    "dead_line: true, 1, 0, 0, ",
    "dead_line: true, 1, 0.5, 0, DEAD_SIDE",
    "'dead_line: true, both_dead: true', 0, 1, 0, DEAD_SIDE",
    "dead_bus: true, 0, 1, 0, ",
    "dead_bus: true, 0.5, 1, 0, DEAD_SIDE",
    "'dead_line: true, dead_bus: true', 0, 0, 0, DEAD_SIDE",
    "both_dead: true, 0, 0, 0, ",
    "both_dead: true, 0.5, 0, 0, DEAD_SIDE"
  })
  void itClosesOnlyOnTheVoltagesThatAreAllowed(
      String keys, double bus, double line, double degrees, Hindrance why) {
    busShare = bus;
    lineShare = line;
    lineDegrees = degrees;
    start(CHECK.formatted(keys));
    assertThat(close().end()).isEqualTo(why);
    assertThat(pulses(yard)).hasSize(why == null ? 1 : 0);
  }

  @Test
  void aDipIsNoDeadLineAndOldSamplesAreNoProof() {
    start(WAITING);
    lineShare = 0;
    pass(0.1);
    assertThat(close().end()).isEqualTo(Hindrance.VOLTAGES_UNKNOWN);
    pass(0.2);
    yard.silent = (stream, seconds) -> true;
    pass(0.03);
    assertThat(close().end()).isEqualTo(Hindrance.VOLTAGES_UNKNOWN);
    assertThat(pulses(yard)).isEmpty();
  }

  @Test
  void itWaitsForASlippingSystem() {
    lineDegrees = -60;
    slipHertz = 0.08;
    start(WAITING);
    assertThat(close().wasAccepted()).isTrue();
    pass(1);
    // The angle is within 30° from 1.04 s on, and must stay so for 100 ms.
    assertThat(yard.commandStates.get(1).seconds()).isBetween(1.14, 1.18);
    assertThat(pulses(yard)).containsExactly("close", "end");
  }

  @ParameterizedTest
  @CsvSource({
    "STALLED",
    "RELOAD",
    "MODE_CHANGED",
    "TRIP",
    "DEAD_SIDE",
    "CANCELLED",
    "INTERLOCKED",
    "NO_SYNCHRONISM"
  })
  void aCloseThatWaitsSurvivesNothing(Hindrance what) {
    String control = WAITING + ", enable_close: {gocb_ref: in}";
    lineDegrees = 90;
    start(control);
    yard.status("in", true);
    BreakerCommand command = close();
    switch (what) {
      case STALLED -> yard.stalled = true;
      case RELOAD -> yard.reload(settings(control + ", pulse: 100 ms"));
      case MODE_CHANGED -> setMode(Mode.TEST, false);
      case TRIP -> amps = 9000;
      case DEAD_SIDE -> lineShare = 0;
      case CANCELLED -> command.callOff(what);
      case INTERLOCKED -> yard.status("in", false);
      default -> pass(2);
    }
    pass(0.3);
    yard.stalled = false;
    setMode(Mode.ON, false);
    yard.status("in", true);
    amps = 0;
    lineShare = 1;
    lineDegrees = 0;
    pass(0.7);
    assertThat(command.end()).isEqualTo(what);
    assertThat(pulses(yard)).isEmpty();
    assertThat(close().wasSent()).as("a new command").isTrue();
    assertThat(yard.stateNumberJumped).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"STALLED", "MODE_CHANGED", "TRIP"})
  void norDoesASelection(Hindrance what) {
    start("");
    long selectedNanos = Desk.stage(yard, "B").tickNanos();
    yard.stalled = what == Hindrance.STALLED;
    amps = what == Hindrance.TRIP ? 9000 : 0;
    setMode(what == Hindrance.MODE_CHANGED ? Mode.BLOCKED : Mode.ON, false);
    pass(0.12);
    yard.stalled = false;
    amps = 0;
    setMode(Mode.ON, false);
    pass(0.5);
    BreakerCommand late = new BreakerCommand(true, false, false, selectedNanos);
    assertThat(Desk.give(yard, "B", late).end()).isEqualTo(what);
    assertThat(pulses(yard)).isEmpty();
  }

  @Test
  void aTripEndsACloseAtItsOwnSampleAndRefusesTheNext() {
    start("");
    BreakerCommand command = close();
    amps = 9000;
    pass(0.06);
    assertThat(command.end()).isEqualTo(Hindrance.TRIP);
    assertThat(yard.commandStates.get(2).seconds()).isEqualTo(yard.trips("B").get(0).seconds());
    assertThat(close().end()).isEqualTo(Hindrance.TRIP);
    pass(0.4);
    assertThat(close().end()).isEqualTo(Hindrance.BREAKER_FAILURE);
    assertThat(pulses(yard)).containsExactly("close", "end");
  }

  @ParameterizedTest
  @CsvSource({
    "ON, false, true, BLOCKED_BY_MODE",
    "ON, true, false, SIMULATION",
    "BLOCKED, false, false, OUTPUT_BLOCKED",
    "BLOCKED, false, true, BLOCKED_BY_MODE",
    "TEST, false, false, BLOCKED_BY_MODE",
    "TEST, true, true, ",
    "TEST_BLOCKED, false, true, OUTPUT_BLOCKED",
    "OFF, false, false, BLOCKED_BY_MODE"
  })
  void theModeDecidesWhatIsTakenAndSent(
      Mode mode, boolean simulation, boolean test, Hindrance why) {
    start("");
    setMode(mode, simulation);
    long nowNanos = Desk.stage(yard, "B").tickNanos();
    BreakerCommand command = Desk.give(yard, "B", new BreakerCommand(true, test, false, nowNanos));
    assertThat(command.end()).isEqualTo(why);
    setMode(Mode.ON, false);
    assertThat(pulses(yard)).isEqualTo(why == null ? List.of("test close", "test end") : List.of());
  }

  @Test
  void twoBreakersThatLockEachOtherOutNeverCloseTogether() {
    yard =
        new Yard(
            """
            frequency: 50 Hz
            streams: {A: {}, B: {}}
            bays:
              A: {position: {gocb_ref: a}, control: {enable_close: b_open, operate_timeout: 300 ms}}
              B: {position: {gocb_ref: b}, control: {enable_close: a_open}}
            logic: {rules: {a_open: {when: not A.closed}, b_open: {when: not B.closed}}}
            """);
    yard.status("a", false);
    yard.status("b", false);
    yard.runTo(START);
    BreakerCommand first = new BreakerCommand(true, false, false, Long.MAX_VALUE);
    Desk.stage(yard, "A").offer(first);
    BreakerCommand second = close();

    assertThat(first.wasSent()).isTrue();
    assertThat(second.wasSent()).isFalse();
    assertThat(second.end()).isEqualTo(Hindrance.ANOTHER_MOVES);
    pass(0.31);
    assertThat(first.end()).isEqualTo(Hindrance.NO_MOVEMENT);
    assertThat(close().wasSent()).isTrue();
  }
}
