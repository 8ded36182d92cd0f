package org.tripline.gateway.function;

/** Another function's output among the signals. It is off if that function is not set. */
public record Flag(int signal) {
  public static final Flag ABSENT = new Flag(-1);

  public boolean isDeclared() {
    return signal >= 0;
  }

  public boolean isOn(Signals io) {
    return isDeclared() && io.get(signal);
  }
}
