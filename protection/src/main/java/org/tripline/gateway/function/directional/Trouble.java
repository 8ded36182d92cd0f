package org.tripline.gateway.function.directional;

import org.tripline.gateway.function.Condition;

/** One cause of an alarm, while some other stage could still trip and while none could. */
record Trouble(Condition partly, Condition wholly) {
  static Trouble of(String text) {
    return new Trouble(Condition.degraded(text), Condition.blocked(text));
  }

  Condition condition(boolean armed) {
    return armed ? partly : wholly;
  }
}
