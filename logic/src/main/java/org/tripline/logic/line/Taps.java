package org.tripline.logic.line;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a line's taps can draw together, by their ratings alone. Currents are RMS.
 *
 * @param all at least one
 */
public record Taps(List<Tap> all, double lineVolts, double lengthKm) {
  /** An emergency overload, with some unbalance. */
  private static final double OVERLOAD = 1.6;

  /** 110 % of the rated voltage, across an impedance that is 12 % under its rated value. */
  private static final double FAULT_MARGIN = 1.25;

  /** Null for a line with none. */
  public static @Nullable Taps of(LineModel model, double lineVolts) {
    return model.taps().isEmpty() ? null : new Taps(model.taps(), lineVolts, model.lengthKm());
  }

  public double ratedAmps() {
    return all.stream().mapToDouble(tap -> tap.ratedAmps(lineVolts)).sum();
  }

  /** The most that passes for their load. */
  public double loadAmps() {
    return OVERLOAD * ratedAmps();
  }

  /** Their impedances in parallel, since their low sides may be joined. */
  public double ohms() {
    return 1 / all.stream().mapToDouble(tap -> 1 / tap.ohms(lineVolts)).sum();
  }

  /** The most that a fault on a low side draws, from the stiffest grid. Inrush is less. */
  public double lowSideAmps() {
    return FAULT_MARGIN * lineVolts / Math.sqrt(3) / ohms();
  }

  /** Whether any passes zero sequence. */
  public boolean earthed() {
    return all.stream().anyMatch(Tap::earthed);
  }

  /** The middle of their rated load, as a fraction of the line from its first end. */
  public double place() {
    return all.stream().mapToDouble(tap -> tap.km() * tap.ratedAmps(lineVolts)).sum()
        / (ratedAmps() * lengthKm);
  }

  /** The fraction of the line between an end and its nearest tap. */
  public double nearest(int end) {
    return all.stream()
        .mapToDouble(tap -> end == 0 ? tap.km() / lengthKm : 1 - tap.km() / lengthKm)
        .min()
        .orElseThrow();
  }
}
