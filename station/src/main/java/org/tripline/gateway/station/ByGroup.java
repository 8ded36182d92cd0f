package org.tripline.gateway.station;

import java.util.List;

/**
 * Among a {@link DataObject}'s constants, one that has a value in each setting group.
 *
 * @param active the point with the number of the active group
 */
public record ByGroup(List<Object> values, Point active) {
  /** Its value while that point has this one. */
  public Object at(Value ofActive) {
    return values.get(Math.max(0, Math.min(values.size(), (int) ofActive.number()) - 1));
  }
}
