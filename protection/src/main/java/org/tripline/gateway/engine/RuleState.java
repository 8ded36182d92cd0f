package org.tripline.gateway.engine;

import org.jspecify.annotations.Nullable;
import org.tripline.gateway.function.Input;
import org.tripline.gateway.settings.LogicSettings;
import org.tripline.goose.GoosePublisher;
import org.tripline.logic.user.RuleMemory;

/**
 * One rule of the user logic as zones read it. Like a GOOSE input, it belongs to the loop and
 * outlives them.
 */
final class RuleState {
  final RuleMemory memory = new RuleMemory();
  final PositionLog log = new PositionLog();

  /**
   * As in {@link Input}. It keeps its last value once its rule is gone, for the zones that are on
   * their way out.
   */
  int bits;

  /** How often it has been worked out with a known result. */
  long knownRuns;

  /** The latch as it last was in service, to which the end of a test returns it. */
  boolean latchedInService;

  LogicSettings.@Nullable Rule settings;
  @Nullable GoosePublisher publisher;
}
