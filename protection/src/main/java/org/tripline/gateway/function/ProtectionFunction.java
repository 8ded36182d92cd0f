package org.tripline.gateway.function;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One function at one place. Everything outside the loop, from the MMS model to the plots, follows
 * from its declaration.
 */
public interface ProtectionFunction {
  Declaration declaration();

  /** Called off the loop, so it may allocate. */
  Stage build(Wiring wiring);

  /**
   * For a function that must have one memory whatever the setting group, a stage that changes its
   * own settings in {@link Stage#obey}. If null, a stage is built for each group's settings.
   *
   * @param byGroup this function, then the same in each further group
   */
  default @Nullable Stage buildForAll(List<ProtectionFunction> byGroup, Wiring wiring) {
    return null;
  }
}
