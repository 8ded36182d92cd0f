package org.tripline.gateway.engine;

import org.jspecify.annotations.Nullable;

/**
 * Reports the faults of a busbar or a transformer, which no one terminal shows. It reads the zone's
 * tape, off the loop.
 */
interface UnitWatch {
  /** Null for any other zone. */
  static @Nullable UnitWatch of(Zone zone) {
    UnitWatch ofBusbar = BusFaultWatch.of(zone);
    return ofBusbar == null ? TransformerWatch.of(zone) : ofBusbar;
  }

  /** Takes each row in turn, and returns a report a little after a trip. */
  @Nullable Report step(long row);

  /** Returns the report that is awaited, if any, from the rows up to this one. */
  @Nullable Report finish(long row);
}
