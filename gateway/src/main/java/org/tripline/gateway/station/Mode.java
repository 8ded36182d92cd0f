package org.tripline.gateway.station;

import java.util.Arrays;
import java.util.Optional;

/** The behaviour of the whole gateway, with its IEC 61850-7-4 number. */
public enum Mode {
  ON(1),
  BLOCKED(2),
  TEST(3),
  TEST_BLOCKED(4),
  OFF(5);

  private final int number;

  Mode(int number) {
    this.number = number;
  }

  public int number() {
    return number;
  }

  public static Optional<Mode> numbered(int number) {
    return Arrays.stream(values()).filter(mode -> mode.number == number).findFirst();
  }

  public boolean isTest() {
    return this == TEST || this == TEST_BLOCKED;
  }

  /** Our only output to the process is the trip GOOSE, so that is what blocking holds back. */
  public boolean trips() {
    return this == ON || this == TEST;
  }
}
