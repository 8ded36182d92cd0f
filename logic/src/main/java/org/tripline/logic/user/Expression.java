package org.tripline.logic.user;

import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;

/** A Boolean expression over named signals. Working it out allocates nothing. */
public interface Expression {
  /** The values are by the numbers that its names were given. */
  Truth of(Truth[] values);

  /**
   * Reads one such as "a and not (b or known(c))".
   *
   * @param numberOf is asked for each name, in order
   * @throws IllegalArgumentException with the place and the cure
   */
  static Expression parse(String text, ToIntFunction<String> numberOf) {
    return parse(text, numberOf, number -> false);
  }

  /** The same, where known() is itself unknown while it hangs on a name that is still awaited. */
  static Expression parse(String text, ToIntFunction<String> numberOf, IntPredicate isAwaited) {
    return new Parser(text, numberOf, isAwaited).whole();
  }

  /** Whether it has a meaning of its own, and so cannot name a signal. */
  static boolean isKeyword(String word) {
    return Parser.KEYWORDS.contains(word.toLowerCase(Locale.ROOT));
  }
}
