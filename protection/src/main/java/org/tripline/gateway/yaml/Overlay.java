package org.tripline.gateway.yaml;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.nodes.Node;

/**
 * A section that gives only those keys of the whole file that are to differ. It is not yet read.
 */
public final class Overlay {
  /** Says which keys an overlay may give. */
  public interface Limits {
    /** The problem and its cure, or null if that key may differ. A list's items have no step. */
    @Nullable String refusal(List<String> path);
  }

  final Node node;

  Overlay(Node node) {
    this.node = node;
  }

  /** All are equal, since what they mean is compared once they have been laid over the file. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Overlay;
  }

  @Override
  public int hashCode() {
    return 0;
  }

  @Override
  public String toString() {
    return "overlay";
  }
}
