package org.tripline.logic.onload;

import java.util.List;

/** The on-load check of one kind of zone. */
public interface ZoneCheck {
  /**
   * A zone's steady load.
   *
   * @param ends in the order of the zone's terminals
   * @param hertz as measured
   */
  record Load(List<EndPhasors> ends, double hertz, Clocks clocks) {}

  Judgement judge(Load load);
}
