package org.tripline.logic.overcurrent;

/** The inverse-time curves of IEC 60255-151: t = TMS · (k / (M^α − 1) + c). */
public enum Curve {
  STANDARD_INVERSE(0.14, 0.02, 0),
  VERY_INVERSE(13.5, 1, 0),
  EXTREMELY_INVERSE(80, 2, 0),
  IEEE_MODERATELY_INVERSE(0.0515, 0.02, 0.114),
  IEEE_VERY_INVERSE(19.61, 2, 0.491),
  IEEE_EXTREMELY_INVERSE(28.2, 2, 0.1217),
  /** One second, so that the multiplier is the delay. */
  DEFINITE_TIME(0, 1, 1);

  /** Above this multiple of pickup the time falls no further. */
  private static final double LARGEST_MULTIPLE = 20;

  private final double k;
  private final double alpha;
  private final double c;

  Curve(double k, double alpha, double c) {
    this.k = k;
    this.alpha = alpha;
    this.c = c;
  }

  /** The time at a multiplier of 1, for a multiple of pickup above 1. */
  public double seconds(double multiple) {
    return k / (Math.pow(Math.min(multiple, LARGEST_MULTIPLE), alpha) - 1) + c;
  }
}
