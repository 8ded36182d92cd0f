package org.tripline.gateway.station;

/** A new value for the point with this reference. */
public record Change(String reference, double number, boolean valid) {
  public static Change of(String reference, boolean state) {
    return new Change(reference, state ? 1 : 0, true);
  }

  public static Change of(String reference, double number) {
    boolean known = Double.isFinite(number);
    return new Change(reference, known ? number : 0, known);
  }
}
