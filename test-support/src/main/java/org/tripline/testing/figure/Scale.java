package org.tripline.testing.figure;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An axis, which runs from its first tick to its last. Its label gives the unit. */
public record Scale(String label, List<Double> ticks, boolean logarithmic) {
  public static Scale linear(String label, double low, double high, double step) {
    int steps = (int) Math.round((high - low) / step);
    return new Scale(
        label, IntStream.rangeClosed(0, steps).mapToObj(n -> low + n * step).toList(), false);
  }

  public static Scale log(String label, double... ticks) {
    return new Scale(label, DoubleStream.of(ticks).boxed().toList(), true);
  }

  double low() {
    return ticks.get(0);
  }

  double high() {
    return ticks.get(ticks.size() - 1);
  }

  /** 0 at its low end, and 1 at its high end. */
  double share(double value) {
    return logarithmic
        ? Math.log(value / low()) / Math.log(high() / low())
        : (value - low()) / (high() - low());
  }
}
