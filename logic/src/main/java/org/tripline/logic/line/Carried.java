package org.tripline.logic.line;

import java.util.List;
import java.util.stream.IntStream;
import org.tripline.logic.signal.Complex;

/** An end's three currents and voltages as they arrive at the far end of a healthy line. */
public record Carried(List<Complex> amps, List<Complex> volts) {
  /** The currents flow into the line at the end, and out of it where they arrive. */
  public static Carried along(
      LineModel line, double hertz, List<Complex> amps, List<Complex> volts) {
    Pi aerial = Pi.of(line.positive(), line.lengthKm(), hertz);
    Pi zero = Pi.of(line.zero(), line.lengthKm(), hertz);
    List<Complex> series = less(amps, volts, aerial.shunt(), zero.shunt());
    List<Complex> farVolts = less(volts, series, aerial.series(), zero.series());
    return new Carried(less(series, farVolts, aerial.shunt(), zero.shunt()), farVolts);
  }

  /** a − k·b, with one k for the aerial modes and another for the zero mode. */
  private static List<Complex> less(
      List<Complex> a, List<Complex> b, Complex aerial, Complex zero) {
    Complex extra = b.get(0).plus(b.get(1)).plus(b.get(2)).times(1.0 / 3).times(zero.minus(aerial));
    return IntStream.range(0, 3)
        .mapToObj(phase -> a.get(phase).minus(b.get(phase).times(aerial)).minus(extra))
        .toList();
  }
}
