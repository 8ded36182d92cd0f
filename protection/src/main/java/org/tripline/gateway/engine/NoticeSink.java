package org.tripline.gateway.engine;

import org.tripline.gateway.settings.Mode;

/** Takes a loop's events on its thread, in a form that needs no allocation. It must not wait. */
public interface NoticeSink {
  /** {@link Notice#of} puts the three together. */
  void accept(Event event, long packedStamp, Mode mode);
}
