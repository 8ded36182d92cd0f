package org.tripline.logic.trip;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.OperateTimer;

/** An element that operates when a quantity of one terminal has been beyond a pickup for a time. */
public interface TimedElement {
  /** What is compared with the pickup; NaN while it cannot be measured. */
  double quantity(Measured in);

  /** The same in words, such as "lowest phase voltage". */
  String quantityName();

  double pickup();

  /** The pickup, as far as a restraint has raised it. */
  default double threshold(Measured in) {
    return pickup();
  }

  /** In words and in the past tense, what makes it stand down just now; else empty. */
  default String hindrance(Measured in) {
    return "";
  }

  /**
   * The whole condition: the time in which it operates on what it measures now, or else {@link
   * OperateTimer#NEVER} or {@link OperateTimer#BLIND}.
   *
   * @param timing whether it has picked up already, and so drops out only at its reset ratio
   */
  double operateSeconds(Measured in, boolean timing);
}
