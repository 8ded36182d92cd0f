package org.tripline.gateway.settings;

import java.util.Map;

/** What the schemes of {@link UnitSettings} have in common. */
interface UnitScheme extends Scheme {
  /** Merging units of one substation send within this of each other. */
  long WAIT_NANOS = 3_000_000;

  @Override
  default long waitNanos() {
    return WAIT_NANOS;
  }

  /** Its trips go out in the messages of the breakers' own zones. */
  @Override
  default Map<String, Addressing> addressing(ZonePlan plan) {
    return Map.of();
  }
}
