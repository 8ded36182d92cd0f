package org.tripline.gateway.function;

/**
 * Where a GOOSE status is among the signals: three bits, of which none is set while it is unknown.
 */
public record Input(int first) {
  public static final int ON = 1;
  public static final int OFF = 2;
  public static final int AWAITED = 4;

  /** One that the settings do not have. */
  public static final Input UNWIRED = new Input(-1);

  public boolean isWired() {
    return first >= 0;
  }

  public boolean isOn(Signals io) {
    return isWired() && io.get(first);
  }

  public boolean isOff(Signals io) {
    return isWired() && io.get(first + 1);
  }

  /** Whether it has not had the time to be heard yet, and so may well be on. */
  public boolean isAwaited(Signals io) {
    return isWired() && io.get(first + 2);
  }
}
