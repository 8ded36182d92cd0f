package org.tripline.logic.onload;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tripline.logic.busbar.BusSettings;
import org.tripline.logic.signal.Complex;
import org.tripline.logic.signal.Triple;

class BusbarCheckTest {
  private static final List<String> NAMES = List.of("G", "F1", "F2", "F3", "Q");

  /** G feeds F1 on section I, and through the coupler F2 and F3 on II. */
  private final Triple[] amps = new Triple[5];

  private final int[] joined = {1, 1, 2, 2, 3};
  private boolean heard = true;

  BusbarCheckTest() {
    Complex[] loads = {Complex.polar(500, -0.2), Complex.polar(300, -0.9), Complex.polar(180, 0.5)};
    Complex coupled = loads[1].plus(loads[2]);
    amps[0] = balanced(loads[0].plus(coupled).times(1.008));
    for (int load = 0; load < 3; load++) {
      amps[1 + load] = balanced(loads[load].times(-1));
    }
    amps[4] = balanced(coupled.times(-0.993));
  }

  private static Triple balanced(Complex amps) {
    return Triple.ofSequences(new Complex[] {Complex.ZERO, amps, Complex.ZERO}, false);
  }

  private Judgement judge() {
    List<BusbarCheck.Bay> bays = new ArrayList<>();
    for (int bay = 0; bay < amps.length; bay++) {
      bays.add(
          new BusbarCheck.Bay(
              new TerminalCheck(Terminal.named(NAMES.get(bay)), 1000, Double.NaN),
              bay == 4 ? BusSettings.Bay.coupler(1000, 0, 1) : BusSettings.Bay.switched(1000, 3),
              heard || bay == 4 ? joined[bay] : 0,
              heard));
    }
    List<EndPhasors> ends = Stream.of(amps).map(set -> EndPhasors.of(set, null)).toList();
    return new BusbarCheck(bays, List.of("I", "II"))
        .judge(new ZoneCheck.Load(ends, 50, Clocks.SHARED));
  }

  private void expect(Finding.Cause cause, int bay, String words) {
    assertThat(judge().fits()).isFalse();
    assertThat(judge().findings())
        .singleElement()
        .satisfies(
            found -> {
              assertThat(found.cause()).as(found.text()).isEqualTo(cause);
              assertThat(found.ends()).as(found.text()).containsExactly(NAMES.get(bay));
              assertThat(found.text()).contains(words);
            });
  }

  @Test
  void passesWhatIsRightAndSaysWhatItCouldNotSee() {
    assertThat(judge().findings()).isEmpty();
    heard = false;
    assertThat(judge().findings()).isEmpty();
    assertThat(judge().notes()).anyMatch(note -> note.contains("were not heard"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void namesEachMistakeOfABay(int bay) {
    Triple right = amps[bay];
    amps[bay] = right.times(new Complex(-1, 0));
    expect(Finding.Cause.POLARITY, bay, "change `reversed`");
    amps[bay] = right.withPhaseTimes(1, -1);
    expect(Finding.Cause.POLARITY, bay, "[IA, -IB, IC]");
    amps[bay] = new Triple(right.a(), right.c(), right.b(), false);
    expect(Finding.Cause.PHASE_ORDER, bay, "[IA, IC, IB]");
    amps[bay] = new Triple(right.b(), right.c(), right.a(), false);
    expect(Finding.Cause.PHASE_ORDER, bay, "[IC, IA, IB]");
    amps[bay] = right.times(new Complex(2, 0));
    expect(Finding.Cause.RATIO, bay, "times the true value");
    amps[bay] = right.withPhaseTimes(2, 0.5);
    expect(Finding.Cause.RATIO, bay, "phase C");
    amps[bay] = right.withPhaseTimes(0, 0);
    expect(Finding.Cause.RATIO, bay, "next to nothing on A");
    amps[bay] = right.times(new Complex(1e-3, 0));
    expect(Finding.Cause.SECONDARY, bay, "secondary value");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void namesAWrongDisconnector(int said) {
    joined[2] = said;
    expect(Finding.Cause.DISCONNECTOR, 2, "show F2 on section II");
  }

  @Test
  void namesTwoReversedBays() {
    amps[1] = amps[1].times(new Complex(-1, 0));
    amps[3] = amps[3].times(new Complex(-1, 0));
    assertThat(judge().findings()).flatExtracting(Finding::ends).containsExactly("F1", "F3");
  }

  @Test
  void doesNotPassABayThatReadsNothingOrABusbarWithNoLoad() {
    amps[2] = balanced(Complex.ZERO);
    assertThat(judge().fits()).isFalse();
    assertThat(judge().findings().get(0).ends()).contains("F2");
    Arrays.fill(amps, amps[2]);
    assertThat(judge().findings())
        .extracting(Finding::cause)
        .containsExactly(Finding.Cause.LOW_LOAD);
  }
}
