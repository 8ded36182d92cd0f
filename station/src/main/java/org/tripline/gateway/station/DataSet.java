package org.tripline.gateway.station;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A data set of a logical device.
 *
 * @param holder the name of the node that has it, and its report blocks
 */
public record DataSet(String name, List<Member> members, String holder) {
  /** One of LLN0. */
  public DataSet(String name, List<Member> members) {
    this(name, members, "LLN0");
  }

  /** A data object under one functional constraint, or one attribute of it. */
  public record Member(
      LogicalNode node, DataObject object, String fc, @Nullable String attribute) {}
}
