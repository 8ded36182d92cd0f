package org.tripline.gateway.function.busbar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.tripline.gateway.function.busbar.Bus.DOUBLE;
import static org.tripline.gateway.function.busbar.Bus.NOWHERE;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.gateway.engine.Yard;
import org.tripline.gateway.settings.Plausibility;
import org.tripline.input.BadInputException;

/** Busbars of several sections, with positions that cannot be relied on. */
class SectionsTest {
  private static final String STUCK_C =
      DOUBLE.replace("C: {ct: 1000 A}", "C: {ct: 1000 A, overcurrent: {instantaneous: 3 kA}}");

  /** C is a load on II, whatever its disconnectors say. */
  private static Bus loaded(String settings, String... closed) {
    Bus bus = new Bus(settings).load("A", "D", 500).load("B", "C", 400);
    for (String disconnector : closed) {
      bus.yard.status(disconnector.replace("!", ""), !disconnector.startsWith("!"));
    }
    return bus;
  }

  /** The coupler carries it from I to II. */
  private static void feedFromBoth(Bus bus, String to) {
    bus.flow("B", to, 1, 8e3, 0.2, 1)
        .flow("A", to, 1, 8e3, 0.2, 1)
        .flow(NOWHERE, "Q", 1, 8e3, 0.2, 1);
  }

  @ParameterizedTest
  @CsvSource({"!C1 C2, B C Q", "C1 C2, A B C D Q", "C2, B C Q", "!C1, B C Q", "Q0, B Q"})
  void tripsTheFaultedSection(String said, String tripped) {
    Bus bus = loaded(DOUBLE, said.split(" ", -1));
    feedFromBoth(bus, NOWHERE);
    assertThat(bus.trippedBy(0.2)).isEmpty();
    assertThat(bus.trippedBy(0.205)).containsOnly(tripped.split(" ", -1));
  }

  @Test
  void alarmsForAWrongPositionAndDoesNotTripForAFaultOutside() {
    Bus bus = loaded(DOUBLE, "C1", "!C2").flow("B", "C", 1, 9e3, 1.1, 1.2);
    assertThat(bus.conditionAt(1.1)).contains("section I do not add up");
    assertThat(bus.zone().armed()).isTrue();
    assertThat(bus.trippedBy(1.25)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Q0", "!C1", "!C1 !C2"})
  void takesALoneCurrentInAnUnplacedBayForATestSets(String said) {
    Bus bus = new Bus(DOUBLE).load("A", "D", 500).flow("C", NOWHERE, 1, 5e3, 0.2, 1);
    Stream.of(said.split(" ", -1))
        .forEach(name -> bus.yard.status(name.replace("!", ""), name.equals("Q0")));
    assertThat(bus.trippedBy(0.45)).isEmpty();
  }

  @Test
  void alarmsForAWrongPositionUnderALoadAboveThePickup() {
    Bus bus = new Bus(DOUBLE).load("B", "C", 1150);
    bus.yard.status("C1", true);
    bus.yard.status("C2", false);

    assertThat(bus.conditionAt(1.1)).contains("section I do not add up");
  }

  @Test
  void leavesALoadedCouplerAloneWhileADisconnectedBayIsInjected() {
    Bus bus = new Bus(DOUBLE).load("A", "B", 900).load(NOWHERE, "Q", 900);
    bus.flow("C", NOWHERE, 1, 1500, 0.1, 2);
    bus.yard.status("C1", false);
    bus.yard.status("C2", false);

    assertThat(bus.conditionAt(1.15)).contains("a bay that is in no section");
    assertThat(bus.trippedBy(1.15)).isEmpty();
  }

  @Test
  void tripsAnUnplacedBayThatFedTheLoadAndNowFeedsAFault() {
    Bus bus = new Bus(DOUBLE).load("C", "D", 500).flow("C", NOWHERE, 1, 5e3, 0.2, 1);
    assertThat(bus.conditionAt(0.19)).contains("not known which section C");
    assertThat(bus.trippedBy(0.24)).containsOnly("C");
  }

  @Test
  void goesOnWhenTheMergingUnitOfADisconnectedBayIsSwitchedOff() {
    Bus bus = new Bus(DOUBLE).load("A", "D", 500).flow("A", NOWHERE, 1, 5e3, 0.3, 1);
    bus.yard.status("C1", false);
    bus.yard.status("C2", false);
    bus.yard.silent = (stream, seconds) -> stream.equals("C") && seconds > 0.1;
    assertThat(bus.trippedBy(0.305)).containsOnly("A", "D", "Q");
  }

  @ParameterizedTest
  @ValueSource(strings = {"!C1 C2", "Q0"})
  void freesOnlyTheSectionOfAFailedBreaker(String said) {
    Bus bus = loaded(STUCK_C, said.split(" ", -1));
    feedFromBoth(bus, "C");
    assertThat(bus.trippedBy(0.35)).containsOnly("C");
    assertThat(bus.trippedBy(0.37)).containsOnly("B", "C", "Q");
  }

  @Test
  void keepsACouplerThatSaysOpenAndCarriesLoad() {
    Bus bus = loaded(DOUBLE, "!C1", "C2", "!Q0").load("A", "C", 300).load(NOWHERE, "Q", 300);
    feedFromBoth(bus, NOWHERE);
    assertThat(bus.conditionAt(0.19)).contains("coupler Q says open");
    assertThat(bus.trippedBy(0.25)).containsOnly("B", "C", "Q");
  }

  @Test
  void tripsTheMiddleOfThreeSections() {
    Bus bus =
        new Bus(
            DOUBLE
                .replace("sections: [I, II]", "sections: [I, II, III]")
                .replace(
                    "C: {disconnectors: {I: {gocb_ref: C1}, II: {gocb_ref: C2}}}",
                    "C: {couples: [III, II]}")
                .replace("D: {section: I}", "D: {section: III}"));
    feedFromBoth(bus, NOWHERE);
    bus.flow("D", "C", 1, 6e3, 0.2, 1);
    assertThat(bus.trippedBy(0.25)).containsOnly("B", "C", "Q");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A: {section: I}   | A: {section: III}                | has no section 'III'
          A: {section: I}   | A: {}                            | say where it is joined
          sections: [I, II] | sections: [I, II, i]             | named twice
          sections: [I, II] | sections: [I, II, III]           | no bay can be joined to III
          sections: [I, II] | sections: [I, II, a/b]           | letters, digits
          sections: [I, II] | sections: [a, b, c, d, e, f, g, h, i] | at most 8
          sections: [I, II] | slope: 40 %                      | List its sections
          couples: [I, II]  | couples: [I, I]                  | two different sections
          couples: [I, II]  | couples: [I, II], section: I     | Leave out section
          C: {disc          | C: {section: I, disc             | Keep one of the two
          gocb_ref: C2      | gocb_ref: C1                     | already that of the disconnector of C to I
          """)
  void refusesAnImpossibleLayout(String right, String wrong, String message) {
    assertThatThrownBy(() -> Yard.settings(DOUBLE.replace(right, wrong)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("yard.yaml", message);
  }

  @Test
  void doubtsALowPickupAndACouplerWithNoPosition() {
    assertThat(Plausibility.doubts(new Bus(DOUBLE).zone().plan())).isEmpty();
    String doubtful =
        DOUBLE.replace("pickup: 1000 A", "pickup: 2 A").replace("position: {gocb_ref: Q0}", "");
    assertThat(Plausibility.doubts(new Bus(doubtful).zone().plan()))
        .satisfiesExactly(
            doubt -> assertThat(doubt).startsWith("busbars.Bus.pickup"),
            doubt -> assertThat(doubt).contains("blind spot"));
  }
}
