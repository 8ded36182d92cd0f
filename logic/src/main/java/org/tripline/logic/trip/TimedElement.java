package org.tripline.logic.trip;

import org.tripline.logic.measure.Measured;
import org.tripline.logic.signal.OperateTimer;

/** An element that operates when a quantity of one terminal has been beyond a pickup for a time. */
public interface TimedElement {
  /** What is compared with the pickup; NaN while it cannot be measured. */
  double quantity(Measured in);

  double pickup();

  /**
   * The whole condition: the time in which it operates on what it measures now, or else {@link
   * OperateTimer#NEVER} or {@link OperateTimer#BLIND}.
   *
   * @param timing whether it has picked up already, and so drops out only at its reset ratio
   */
  double operateSeconds(Measured in, boolean timing);
}
