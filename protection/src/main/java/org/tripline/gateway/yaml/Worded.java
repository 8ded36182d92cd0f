package org.tripline.gateway.yaml;

import org.jspecify.annotations.Nullable;

/** A section that may be written as one word instead, which its static {@code parse} reads. */
public interface Worded {
  /** Null unless it is of that form. */
  @Nullable String word();
}
