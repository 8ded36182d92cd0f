package org.tripline.gateway.function;

/**
 * One element's comparison of a quantity with a limit, by which a replay tells how near it came.
 * {@link Stage#read} gives the values.
 *
 * @param terminal whose it is, or {@link Declaration#ZONE}
 * @param element such as "87LP" or "27-1"; no other gauge at its place has it
 * @param quantity in words, such as "residual current"
 * @param limit what the quantity is compared with, such as "pickup" or "restraint"
 * @param rest the quantity's value in a healthy network, from which its way to the limit counts
 */
public record Gauge(
    int terminal, String element, String quantity, String unit, String limit, double rest) {

  /** A current that rises from nothing to a pickup. */
  public static Gauge ofCurrent(int terminal, String element, String quantity) {
    return new Gauge(terminal, element, quantity, "A", "pickup", 0);
  }

  /** 0 at rest, 1 at the limit and more beyond it; NaN while nothing is measured. */
  public double share(Reading reading) {
    return Math.max(0, (reading.value() - rest) / (reading.limit() - rest));
  }
}
