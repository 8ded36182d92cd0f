package org.tripline.logic.user;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Reads an expression. Keywords are read in either case.
 *
 * <pre>
 * any   = all { "or" all }
 * all   = term { "and" term }
 * term  = "not" term | "known" "(" any ")" | "(" any ")" | name
 * </pre>
 */
final class Parser {
  static final Set<String> KEYWORDS = Set.of("and", "or", "not", "known");

  private static final int LIMIT_CHARACTERS = 2000;
  private static final int LIMIT_DEPTH = 32;
  private static final Pattern TOKEN = Pattern.compile("[\\w.]+|\\S");
  private static final String END = "";

  private final List<String> tokens;
  private final ToIntFunction<String> numberOf;
  private final IntPredicate isAwaited;
  private final List<Integer> read = new ArrayList<>();
  private int at;
  private int depth;

  Parser(String text, ToIntFunction<String> numberOf, IntPredicate isAwaited) {
    if (text.length() > LIMIT_CHARACTERS) {
      throw new IllegalArgumentException(
          "it is longer than " + LIMIT_CHARACTERS + " characters. Split it into several rules.");
    }
    tokens = TOKEN.matcher(text).results().map(MatchResult::group).toList();
    this.numberOf = numberOf;
    this.isAwaited = isAwaited;
  }

  Expression whole() {
    Expression all = any();
    if (!next().equals(END)) {
      throw unexpected("'and', 'or' or the end");
    }
    return all;
  }

  private Expression any() {
    return joined("or", this::all, Truth::or);
  }

  private Expression all() {
    return joined("and", this::term, Truth::and);
  }

  private Expression joined(String word, Supplier<Expression> part, BinaryOperator<Truth> join) {
    List<Expression> found = new ArrayList<>(List.of(part.get()));
    while (takes(word)) {
      found.add(part.get());
    }
    Expression[] parts = found.toArray(Expression[]::new);
    return parts.length == 1
        ? parts[0]
        : values -> {
          Truth result = parts[0].of(values);
          for (int i = 1; i < parts.length; i++) {
            result = join.apply(result, parts[i].of(values));
          }
          return result;
        };
  }

  private Expression term() {
    if (++depth > LIMIT_DEPTH) {
      throw new IllegalArgumentException(
          "it is nested more than " + LIMIT_DEPTH + " deep. Split it into several rules.");
    }
    Expression term;
    if (takes("not")) {
      Expression inner = term();
      term = values -> inner.of(values).not();
    } else if (takes("known")) {
      term = known();
    } else {
      term = next().equals("(") ? bracketed() : name();
    }
    depth--;
    return term;
  }

  private Expression known() {
    int first = read.size();
    Expression inner = bracketed();
    int[] numbers = read.stream().skip(first).mapToInt(Integer::intValue).toArray();
    return values -> {
      if (inner.of(values) != Truth.UNKNOWN) {
        return Truth.ON;
      }
      for (int number : numbers) {
        if (isAwaited.test(number)) {
          return Truth.UNKNOWN;
        }
      }
      return Truth.OFF;
    };
  }

  private Expression bracketed() {
    if (!takes("(")) {
      throw unexpected("'('");
    }
    Expression inner = any();
    if (!takes(")")) {
      throw unexpected("'and', 'or' or ')'");
    }
    return inner;
  }

  private Expression name() {
    if (!next().matches("[\\w.]+") || Expression.isKeyword(next())) {
      throw unexpected("a signal's name, 'not', 'known' or '('");
    }
    int number = numberOf.applyAsInt(tokens.get(at++));
    read.add(number);
    return values -> values[number];
  }

  private boolean takes(String word) {
    boolean there = next().equalsIgnoreCase(word);
    at += there ? 1 : 0;
    return there;
  }

  private String next() {
    return at < tokens.size() ? tokens.get(at) : END;
  }

  private IllegalArgumentException unexpected(String wanted) {
    return new IllegalArgumentException(
        (next().equals(END) ? "it ends" : "it has '" + next() + "'")
            + (at == 0 ? " at its start" : " after '" + tokens.get(at - 1) + "'")
            + ". Write "
            + wanted
            + " there.");
  }
}
