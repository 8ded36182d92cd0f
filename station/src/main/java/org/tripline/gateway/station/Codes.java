package org.tripline.gateway.station;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The numbers that SCADA gets for elements and fault types. New constants therefore go last. */
@SuppressWarnings("EnumOrdinal")
public final class Codes {
  private Codes() {}

  public static int of(Enum<?> constant) {
    return constant.ordinal() + 1;
  }

  static <T extends Enum<T>> String list(T[] constants, Function<T, String> word) {
    return Arrays.stream(constants)
        .map(constant -> of(constant) + " " + word.apply(constant))
        .collect(Collectors.joining(", "));
  }
}
