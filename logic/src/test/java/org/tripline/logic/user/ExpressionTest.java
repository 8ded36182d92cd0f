package org.tripline.logic.user;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionTest {
  private static Expression parse(String text) {
    return Expression.parse(text, "abc"::indexOf);
  }

  private static Truth[] values(String digits) {
    return digits
        .chars()
        .mapToObj(c -> c == '1' ? Truth.ON : c == '0' ? Truth.OFF : Truth.UNKNOWN)
        .toArray(Truth[]::new);
  }

  @Test
  void notBindsBeforeAndAndThatBeforeOrAsInJava() {
    for (int bits = 0; bits < 8; bits++) {
      boolean a = (bits & 4) != 0;
      boolean b = (bits & 2) != 0;
      boolean c = (bits & 1) != 0;
      Truth[] values = {Truth.of(a), Truth.of(b), Truth.of(c)};
      assertThat(parse("a OR Not b and c").of(values)).isEqualTo(Truth.of(a || (!b && c)));
      assertThat(parse("not(a or b)and\n c").of(values)).isEqualTo(Truth.of(!(a || b) && c));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "a and b, 0?, OFF",
    "a and b, 1?, UNKNOWN",
    "a or b, 1?, ON",
    "a or b, 0?, UNKNOWN",
    "not a, ?, UNKNOWN",
    "known(a), ?, OFF",
    "known(a), 0, ON",
    "a or not known(a), ?, ON",
    "a and known(a), ?, OFF"
  })
  void anUnknownCountsOnlyWhereItMatters(String text, String given, Truth result) {
    assertThat(parse(text).of(values(given))).isEqualTo(result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a and | it ends after 'and'",
        "a && b | it has '&' after 'a'",
        "(a or b | Write 'and', 'or' or ')'",
        "or a | it has 'or' at its start",
        "known a | Write '('",
        "a b | it has 'b' after 'a'"
      })
  void aMistakeIsPlaced(String text, String told) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(told);
  }

  @Test
  void lengthAndDepthHaveLimits() {
    assertThatThrownBy(() -> parse("(".repeat(500) + "a"))
        .hasMessageContaining("nested more than 32");
    assertThatThrownBy(() -> parse("a or ".repeat(500) + "a"))
        .hasMessageContaining("longer than 2000");
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0, 0111101100, 0001100000",
    "0, 2, 0110000100, 0111100111",
    "2, 2, 111000, 001110",
    "2, 0, 11?111, 00???1",
    "0, 2, 1?0000, 111?00"
  })
  void timersRunOnWhatIsSureAndOnWhatMayBe(int delay, int dropoff, String given, String result) {
    RuleMemory memory = new RuleMemory();
    assertThat(
            Stream.of(values(given)).map(condition -> memory.timed(condition, 1, delay, dropoff)))
        .containsExactly(values(result));
  }

  @Test
  void aLatchIsMovedOnlyByWhatIsKnownAndItsSetWins() {
    RuleMemory memory = new RuleMemory();
    Truth[] set = values("?01010?00");
    Truth[] reset = values("00001?110");
    assertThat(IntStream.range(0, set.length).mapToObj(i -> memory.latch(set[i], reset[i])))
        .containsExactly(values("?01111100"));
  }
}
