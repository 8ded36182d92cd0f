package org.tripline.gateway.station;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A data set of a logical device's LLN0. */
public record DataSet(String name, List<Member> members) {
  /** A data object under one functional constraint, or one attribute of it. */
  public record Member(
      LogicalNode node, DataObject object, String fc, @Nullable String attribute) {}
}
