package org.tripline.gateway.settings;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * The Mod and Beh of the gateway or of a zone. Its trip GOOSE counts as the output that "blocked"
 * stops.
 */
public enum Mode {
  ON(1),
  BLOCKED(2),
  TEST(3),
  TEST_BLOCKED(4),
  OFF(5);

  private final int code;

  Mode(int code) {
    this.code = code;
  }

  public static Optional<Mode> ofCode(long code) {
    return Arrays.stream(values()).filter(mode -> mode.code == code).findFirst();
  }

  /** Its number in IEC 61850-7-4. */
  public int code() {
    return code;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '/');
  }

  /** Whether outputs are marked as test, and inputs so marked are used. */
  public boolean isTest() {
    return this == TEST || this == TEST_BLOCKED;
  }

  public boolean isBlocked() {
    return this == BLOCKED || this == TEST_BLOCKED;
  }

  public boolean sendsTrips() {
    return this == ON || this == TEST;
  }

  /** The behaviour of a part in this mode, inside a whole in that one, as in IEC 61850-7-4. */
  public Mode within(Mode whole) {
    if (this == OFF || whole == OFF) {
      return OFF;
    }
    boolean blocked = isBlocked() || whole.isBlocked();
    if (isTest() || whole.isTest()) {
      return blocked ? TEST_BLOCKED : TEST;
    }
    return blocked ? BLOCKED : ON;
  }
}
